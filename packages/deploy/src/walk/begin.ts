import {
  ConflictError,
  type DeploymentResult,
  describeSummary,
  type Fields,
  isEnded,
  type PlanSummary,
} from '@stepwell/model';
import {
  type CallScope,
  deleteRecord,
  markRunning,
  notFound,
  openRecord,
  presentRecord,
  type Scope,
  SYSTEM,
} from '@stepwell/workspace';
import { evaluateAll } from '../graph/evaluate.ts';
import { type Expression, literal, mapValues, partsOf } from '../graph/expression.ts';
import { masked, pack, type Values } from '../graph/value.ts';
import { makePlan, type Planned } from '../plan/plan.ts';
import { type DeploymentRecord, type Setting, saveDeployment } from '../state/deployments.ts';
import { contextOf, type EnvironmentRecord, variablesOf } from '../state/environments.ts';
import { addJobs, progressOf } from '../state/jobs.ts';
import { findResource, isRedefined, lockEnvironment, redefine, resourcesOf } from '../state/resources.ts';
import { putSealed } from '../state/server-records.ts';
import { loadSet } from '../state/sets.ts';
import { liveSurroundings } from '../state/surroundings.ts';
import type { Walk, WalkJob } from './flows/protocol.ts';
import { deploymentOf } from './node-run.ts';

/** Plans, now that it is this deployment's turn. A repeat after a crash finds the plan. */
export async function begin(scope: CallScope): Promise<Walk> {
  const queued = await deploymentOf(scope, scope.execution, 'walk');
  const { spec, id } = queued.spec.summary ? queued : await planAndStore(scope, queued);
  const phases: WalkJob[][] = [];
  for (const { phase, number, key, after, optional } of await progressOf(scope, id)) {
    phases[phase] ??= [];
    phases[phase].push({ number, key, after, optional });
  }
  const walk = { summary: describeSummary(spec.summary as PlanSummary), phases: phases.filter(Boolean) };
  const { operate, resumes, flowInput } = spec.hidden.wishes;
  if (operate?.flow === undefined) return walk;

  const type = scope.workspace.resource('active_resource').recordType;
  const resources = [...(await resourcesOf(scope, spec.environment)).values()];
  const named = new Set(operate.nodes);
  const chosen = resources.filter(
    ({ spec: { key, resourceId } }) => !operate.nodes || named.has(key) || named.has(resourceId),
  );
  const nodes = type && chosen.map((resource) => presentRecord(scope, type, resource));
  return {
    ...walk,
    flow: {
      name: operate.flow,
      isResumed: resumes !== undefined,
      input: { ...flowInput, environment: spec.environment, nodes, arguments: operate.arguments },
    },
  };
}

async function planAndStore(scope: CallScope, deployment: DeploymentRecord): Promise<DeploymentRecord> {
  const { mode, set, hidden } = deployment.spec;
  const stored = await scope.tables.records.byName('environment', deployment.spec.environment);
  if (!stored) throw notFound('environment', deployment.spec.environment);
  const environment: EnvironmentRecord = openRecord(scope, stored);
  const variables = await variablesOf(scope, environment);
  const content = await loadSet(scope, mode === 'operate' ? null : set);
  const planned = await makePlan(scope, { environment, variables, mode, content, set, wishes: hidden.wishes });
  assertConfirmed(planned, hidden.wishes.mayDestroy);
  const setting = {
    environmentId: environment.id,
    context: contextOf(environment, planned.plan.group),
    variables: pack(variables),
  };
  return scope.workspace.write(scope.actor, (writing) => store({ ...scope, ...writing }, planned, setting));
}

function assertConfirmed({ plan }: Planned, mayDestroy: string[] | undefined): void {
  if (!mayDestroy) return;
  const confirmed = new Set(mayDestroy);
  const lost = plan.nodes.filter(({ action, key }) => ['destroy', 'replace'].includes(action) && !confirmed.has(key));
  if (lost.length === 0) return;
  const keys = lost.slice(0, 10).map(({ key }) => key);
  throw new ConflictError(
    `Nothing was changed, since it would now destroy ${keys.join(', ')}, which was not confirmed. Deploy again`,
  );
}

async function store(scope: CallScope, { plan, phases, oneAtATime, unchanged, live }: Planned, setting: Setting) {
  const execution = await scope.tables.executions.locked(scope.execution.id, scope.execution.rootId);
  if (!execution || isEnded(execution.status)) throw new ConflictError('The deployment has ended');
  const deployment = await deploymentOf(scope, execution, 'walk');
  const { environment, mode, summary, hidden } = deployment.spec;
  if (summary) return deployment;
  await markRunning(scope, execution);
  await lockEnvironment(scope, environment);
  await addJobs(scope, deployment.id, phases, oneAtATime);
  for (const definition of mode === 'plan' ? [] : unchanged) {
    const { key } = definition.node;
    const known = live.get(key);
    // Read again only if there is something to write, which for most nodes there is not.
    const resource = known && isRedefined(known, definition) ? await findResource(scope, environment, key) : undefined;
    if (resource) await redefine(scope, resource, definition);
  }
  const blobId = await putSealed(scope, JSON.stringify(plan));
  const startedAt = new Date().toISOString();
  return saveDeployment(
    scope,
    { ...deployment, blobId },
    { status: 'RUNNING', startedAt, summary: plan.summary, hidden: { ...hidden, setting } },
  );
}

/** Once every job has succeeded. */
export async function finish(scope: CallScope): Promise<DeploymentResult> {
  const deployment = await deploymentOf(scope, scope.execution, 'walk');
  const { environment, mode, set, summary, hidden } = deployment.spec;
  const expressions = mode === 'deploy' ? ((await loadSet(scope, set)).graph.outputs ?? {}) : {};
  const values = await evaluateOutputs(scope, deployment, expressions);
  const outputs = masked<Fields>(values);
  await saveDeployment(scope, deployment, { outputs, hidden: { ...hidden, outputs: pack(values) } });
  if (hidden.wishes.deletesEnvironment) {
    // The right to was checked when the deployment was accepted.
    const entitled = { ...scope, actor: { ...scope.actor, rights: SYSTEM.rights } };
    await deleteRecord(entitled, scope.workspace.recordType('environment'), environment);
  }
  return { id: deployment.id, name: deployment.name, set, summary: summary as PlanSummary, outputs };
}

/** One that needs an optional node which failed is null. */
async function evaluateOutputs(
  scope: Scope,
  deployment: DeploymentRecord,
  expressions: Record<string, Expression>,
): Promise<Values> {
  const around = await liveSurroundings(scope, deployment, deployment.spec.set, partsOf(...Object.values(expressions)));
  const failed = new Set(
    (await progressOf(scope, deployment.id)).flatMap(({ status, key }) => (status === 'ENDED_ERROR' ? [key] : [])),
  );
  const isLost = (expression: Expression) =>
    partsOf(expression).some((part) => part.kind === 'output' && !part.otherwise && failed.has(part.node ?? ''));
  return evaluateAll(
    mapValues(expressions, (expression) => (isLost(expression) ? literal(null) : expression)),
    around,
  );
}
