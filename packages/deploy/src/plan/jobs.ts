import { ConflictError, InvalidInputError, type Issue, suggestion } from '@stepwell/model';
import { holdsUnknown } from '../graph/evaluate.ts';
import type { Graph } from '../graph/graph.ts';
import { consumersIn, inOrder, targetsOf } from '../graph/order.ts';
import { refusalOf } from '../graph/problems.ts';
import type { Wishes } from '../state/deployments.ts';
import type { Definition, Resource } from '../state/resources.ts';
import { bind, propertiesOf } from './bind.ts';
import type { Catalog } from './catalog.ts';
import type { Change } from './compare.ts';
import { bindingOf } from './expand.ts';
import { type BoundNode, own, type Step, stepsOf } from './node.ts';

/** What one child execution does to one node. */
export interface Job extends Definition {
  kind: 'create' | 'update' | 'destroy' | 'unlink' | 'operate' | 'plan';
  steps: Step[];
  /** In place of `steps`, if the inputs are as they were. With none, the job is skipped. */
  ifUnchanged?: Step[];
  /** The edges that an `unlink` ends. */
  unlinks?: string[];
}

/** Jobs that run side by side, each after the nodes that it names. A phase begins once the one before has succeeded. */
export type Phase = { job: Job; after: string[] }[];

type Live = Map<string, Resource>;

export function definitionOf(node: BoundNode, graph: Graph, position: number, set: string | null): Definition {
  return { node, set, position: graph.oneAtATime ? position : null };
}

/** `set` is null for one that has no files. */
export function phasesToDeploy(
  changes: Change[],
  graph: Graph,
  live: Live,
  catalog: Catalog,
  set: string | null,
): Phase[] {
  const actions = new Map(changes.map(({ node, action }) => [node.key, action]));
  const unlinks = new Map<string, Job>();
  const applies = new Map<string, Job>();
  for (const [position, { node, action, conditional, link, unlink }] of changes.entries()) {
    const resource = live.get(node.key);
    if (resource && unlink.steps.length > 0)
      unlinks.set(node.key, {
        ...standing(resource, catalog),
        kind: 'unlink',
        steps: unlink.steps,
        unlinks: unlink.edges,
      });
    if (action === 'none') continue;
    const { create, update = create } = node.module.lifecycle ?? {};
    const isUpdate = action === 'update';
    const steps = stepsOf(node.module, node.edges, isUpdate ? (update === 'replace' ? [] : update) : create);
    applies.set(node.key, {
      ...definitionOf(node, graph, position, set),
      kind: isUpdate ? 'update' : 'create',
      steps: [...steps, ...link.filter(({ id }) => !steps.some((step) => step.id === id))],
      ifUnchanged: conditional ? link : undefined,
    });
  }

  // What is replaced goes first, and before it whatever is gone and stood on it.
  const [early, late] = [new Map<string, Job>(), new Map<string, Job>()];
  const old = liveInOrder(live);
  const standsOnReplaced = new Set<string>();
  for (const node of old) {
    const action = actions.get(node.key);
    if (action === 'replace' || targetsOf(node).some((key) => standsOnReplaced.has(key)))
      standsOnReplaced.add(node.key);
    if (action !== undefined && action !== 'replace') continue;
    const definition = standing(live.get(node.key) as Resource, catalog);
    const { module, edges } = definition.node;
    const job: Job = { ...definition, kind: 'destroy', steps: stepsOf(module, edges, module.lifecycle?.destroy) };
    (graph.removeFirst || standsOnReplaced.has(node.key) ? early : late).set(node.key, job);
  }
  const forward = phaseOf(
    changes.map(({ node }) => node),
    applies,
    'forward',
  );
  return [phaseOf(old, unlinks, 'backward'), phaseOf(old, early, 'backward'), forward, phaseOf(old, late, 'backward')];
}

/** For nodes that are too broken to come down cleanly. No step that takes one down is tried twice, or holds it up. */
export function ignoringDestroyFailures(phases: Phase[]): Phase[] {
  const lenient = (step: Step) => ({
    ...step,
    operation: { ...step.operation, ignoreFailure: true, retry: undefined },
  });
  return phases.map((phase) =>
    phase.map(({ job, after }) => ({
      after,
      job: ['destroy', 'unlink'].includes(job.kind) ? { ...job, steps: job.steps.map(lenient) } : job,
    })),
  );
}

/** A module can say what it would do only if its inputs are known. */
export function phasesToPlan(changes: Change[], graph: Graph, set: string | null): Phase[] {
  const jobs = changes.flatMap(({ node, inputs, action }, position) => {
    const steps = stepsOf(node.module, node.edges, node.module.lifecycle?.plan);
    const job: Job = { ...definitionOf(node, graph, position, set), kind: 'plan', steps };
    return steps.length > 0 && action !== 'replace' && !holdsUnknown(inputs) ? [{ job, after: [] }] : [];
  });
  return [jobs];
}

export function phasesToOperate(
  { operation, nodes: wanted, order }: NonNullable<Wishes['operate']>,
  live: Live,
  catalog: Catalog,
): Phase[] {
  const all = liveInOrder(live);
  assertNamed(wanted ?? [], all);
  if (operation === undefined) return [];
  const jobs = new Map<string, Job>();
  const known = new Set<string>();
  const named = new Set(wanted);
  for (const { key } of all.filter(({ key, id }) => !wanted || named.has(key) || named.has(id))) {
    const definition = standing(live.get(key) as Resource, catalog);
    const { module, edges, binding } = definition.node;
    // A module record offers only what it lists: its create and destroy are for the planner alone.
    const offered = {
      ...(!binding && Object.fromEntries(Object.keys(module.operations ?? {}).map((name) => [name, [name]]))),
      ...module.verbs,
    };
    for (const name of Object.keys(offered)) known.add(name);
    const steps = stepsOf(module, edges, own(offered, operation));
    if (steps.length > 0) jobs.set(key, { ...definition, kind: 'operate', steps });
  }
  if (jobs.size === 0)
    throw new InvalidInputError(`None of the nodes has an operation "${operation}"${suggestion(operation, known)}`);
  return [phaseOf(all, jobs, order)];
}

export function assertNamed(names: string[], nodes: BoundNode[]): void {
  const known = new Set(nodes.flatMap(({ key, id }) => [key, id]));
  const stray = names.find((name) => !known.has(name));
  if (stray !== undefined) throw new InvalidInputError(`There is no node "${stray}"${suggestion(stray, known)}`);
}

/** After a deployment that failed, old and new edges may form a cycle, which must not keep anything from being destroyed. */
export function liveInOrder(live: Live): BoundNode[] {
  function nodeOf(key: string): BoundNode {
    const { node, formerNeeds = [] } = (live.get(key) as Resource).spec.state;
    return { ...node, edges: [...node.edges, ...formerNeeds.map((to) => ({ to }))] };
  }
  return inOrder([...live.keys()], (key) => targetsOf(nodeOf(key))).map(nodeOf);
}

/** A live node, with its module record as that is now: the roles that it has now were given to that, and not to the old one. */
function standing({ spec: { state } }: Resource, catalog: Catalog): Definition {
  const { node, set, position } = state;
  if (!node.binding) return { node, set, position };
  const offer = catalog.offers.get(node.binding.module);
  if (!offer) throw new ConflictError(`The module "${node.binding.module}" of ${node.key} is gone`);
  const issues: Issue[] = [];
  const { module, inputs } = bind(offer, node, Object.keys(propertiesOf(offer.module.spec.params)), issues);
  if (issues.length > 0) throw refusalOf(issues);
  const binding = bindingOf(offer, node.binding.rule, node.binding.why);
  return { node: { ...node, module, binding, inputs: { ...node.inputs, ...inputs } }, set, position };
}

/** A job also waits for those that it reaches through nodes which have none. */
function phaseOf(nodes: BoundNode[], jobs: Map<string, Job>, order: 'forward' | 'backward' | 'any'): Phase {
  if (jobs.size === 0) return [];
  const consumersOf = consumersIn(nodes);
  const nearest = new Map<string, string[]>();
  return (order === 'backward' ? nodes.toReversed() : nodes).flatMap((node) => {
    const needs = order === 'any' ? [] : order === 'forward' ? targetsOf(node) : consumersOf(node.key);
    const after = [...new Set(needs.flatMap((key) => nearest.get(key) ?? []))];
    const job = jobs.get(node.key);
    nearest.set(node.key, job ? [node.key] : after);
    return job ? [{ job, after }] : [];
  });
}
