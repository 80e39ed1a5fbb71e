import {
  type DeploymentMode,
  type Issue,
  type Plan,
  type PlanAction,
  type PlannedNode,
  type PlanSummary,
  SchemaValidationError,
} from '@stepwell/model';
import type { Ledger, Scope } from '@stepwell/workspace';
import { holdsUnknown, UNKNOWN } from '../graph/evaluate.ts';
import { targetsOf } from '../graph/order.ts';
import { refusalOf } from '../graph/problems.ts';
import { reveal, type Values } from '../graph/value.ts';
import { withinTotalTime } from '../readers/time-limit.ts';
import type { Wishes } from '../state/deployments.ts';
import { contextOf, type EnvironmentRecord, variablesOf, whereaboutsOf } from '../state/environments.ts';
import { type Definition, type Resource, resourcesOf } from '../state/resources.ts';
import type { SetContent } from '../state/sets.ts';
import { commonSurroundings } from '../state/surroundings.ts';
import { loadCatalog } from './catalog.ts';
import { type Change, compare } from './compare.ts';
import { expand } from './expand.ts';
import {
  assertNamed,
  definitionOf,
  ignoringDestroyFailures,
  liveInOrder,
  type Phase,
  phasesToDeploy,
  phasesToOperate,
  phasesToPlan,
} from './jobs.ts';
import { type BoundNode, identityOf } from './node.ts';
import { faultsOfReferences } from './references.ts';

export interface Order {
  environment: EnvironmentRecord;
  variables: Values;
  mode: DeploymentMode;
  content: SetContent;
  /** The name of its set, once that is stored. */
  set: string | null;
  wishes: Wishes;
}

export interface Planned {
  plan: Plan;
  phases: Phase[];
  oneAtATime: boolean;
  /** The nodes that have no job, as they are defined now. */
  unchanged: Definition[];
  live: Map<string, Resource>;
}

/** Works out what a deployment does, and changes nothing. It throws all that it finds wrong as one error. */
export async function makePlan(
  scope: Scope,
  { environment, variables, mode, content, wishes, ...order }: Order,
): Promise<Planned> {
  const live = await resourcesOf(scope, environment.name);
  const inUse = [...live.values()].flatMap(({ spec }) => spec.module ?? []);
  const catalog = await loadCatalog(scope, whereaboutsOf(environment), inUse);
  const { graph, upload, warnings = [] } = content;
  const wasOneAtATime = [...live.values()].some(({ spec }) => spec.state.position !== null);
  const oneAtATime = graph.oneAtATime ?? (graph.nodes.length === 0 && wasOneAtATime);
  const planWith = (nodes: PlannedNode[]): Plan => {
    return { environment: environment.name, group: catalog.group, nodes, summary: summaryOf(nodes), warnings };
  };

  if (wishes.operate) {
    const phases = phasesToOperate(wishes.operate, live, catalog);
    const running = new Set(phases.flat().map(({ job }) => job.node.key));
    const nodes = liveInOrder(live).map((node) => shown(node, running.has(node.key) ? 'operate' : 'none'));
    return { plan: planWith(nodes), phases, oneAtATime, unchanged: [], live };
  }

  const nodes = expand(graph, catalog);
  assertNamed([...(wishes.replace ?? []), ...(Array.isArray(wishes.reapply) ? wishes.reapply : [])], nodes);
  const issues: Issue[] = [];
  const ground = {
    environmentId: environment.id,
    context: contextOf(environment, catalog.group),
    variables,
    files: upload?.files,
  };
  const changes = withinTotalTime(upload?.entry, () =>
    compare(nodes, live, commonSurroundings(scope, ground), wishes, issues),
  );
  for (const { node, inputs, action } of changes) {
    if (action !== 'none' && !holdsUnknown(inputs.params ?? null))
      issues.push(...(await faultsOfParams(scope, node, inputs)));
  }
  issues.push(...(await faultsOfReferences(scope, environment.project, nodes, graph)));
  if (issues.length > 0) throw refusalOf(issues);

  const lenient = (phases: Phase[]) => (wishes.ignoreDestroyFailures ? ignoringDestroyFailures(phases) : phases);
  const set = upload ? order.set : null;
  const kept = new Set(nodes.map(({ key }) => key));
  const gone = liveInOrder(live).filter(({ key }) => !kept.has(key));
  return {
    plan: planWith([
      ...changes.map((change) => shown(change.node, change.action, change)),
      ...gone.reverse().map((node) => shown(node, 'destroy', { reasons: ['nothing needs it any longer'] })),
    ]),
    phases:
      mode === 'plan' ? phasesToPlan(changes, graph, set) : lenient(phasesToDeploy(changes, graph, live, catalog, set)),
    unchanged: changes.flatMap(({ node, action }, position) =>
      action === 'none' ? [definitionOf(node, graph, position, set)] : [],
    ),
    oneAtATime,
    live,
  };
}

/** So that what is wrong is told at once. It reads no secret, and the plan that counts is made when its turn comes. */
export async function foreseePlan(scope: Scope, order: Omit<Order, 'variables' | 'set'>): Promise<Planned> {
  return makePlan(scope, { ...order, set: null, variables: await variablesOf(scope, order.environment, UNKNOWN) });
}

export async function faultsOfParams(
  { workspace }: Ledger,
  { binding, at, key }: BoundNode,
  inputs: Values,
): Promise<Issue[]> {
  if (!binding?.paramsSchema) return [];
  try {
    await workspace.schemas.check(binding.paramsSchema, reveal(inputs.params ?? {}), 'The params');
    return [];
  } catch (error) {
    if (!(error instanceof SchemaValidationError)) throw error;
    return (error.issues ?? []).map(({ path, message }) => {
      return { ...at, path: [at?.path ?? key, 'params', path].filter(Boolean).join('.'), message };
    });
  }
}

function shown(node: BoundNode, action: PlanAction, change: Partial<Change> = {}): PlannedNode {
  const { module = null, rule = null, why = null } = node.binding ?? {};
  const { reasons = [], link = [], unlink } = change;
  const conditional = Boolean(change.conditional) && link.length === 0 && !unlink?.steps.length;
  const told = reasons.length > 6 ? [...reasons.slice(0, 5), `and ${reasons.length - 5} more`] : reasons;
  return { ...identityOf(node), action, conditional, reasons: told, module, rule, why, dependsOn: targetsOf(node) };
}

export function summaryOf(nodes: PlannedNode[]): PlanSummary {
  const summary = { create: 0, update: 0, replace: 0, destroy: 0, operate: 0, none: 0 };
  for (const { action } of nodes) summary[action]++;
  return summary;
}
