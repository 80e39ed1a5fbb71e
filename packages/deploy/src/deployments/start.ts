import { ConflictError, type DeploymentMode, InvalidInputError, isEnded } from '@stepwell/model';
import type { ExecutionHead } from '@stepwell/store';
import { assertAllowed, audit, type Lineage, requireRecord, type Scope, startFlow } from '@stepwell/workspace';
import { assertMayPassPipelines } from '../pipelines/route-deployment.ts';
import { foreseePlan } from '../plan/plan.ts';
import {
  type DeploymentRecord,
  type DeploymentSpec,
  deploymentById,
  historyOf,
  saveDeployment,
  type Wishes,
} from '../state/deployments.ts';
import type { EnvironmentRecord } from '../state/environments.ts';
import { lockEnvironment } from '../state/resources.ts';
import { newRecord } from '../state/server-records.ts';
import { loadSet, type SetContent, storeSet } from '../state/sets.ts';
import { programFor } from '../walk/programs.ts';
import type { DeployRequest, DestroyRequest, OperateRequest } from './requests.ts';
import { headSetOf, resolveSource } from './source.ts';

/*
 * Accepting a deployment. The scope is a transaction, and the caller has checked that its actor may `use` the
 * environment. With a lineage, the deployment is a child of that flow.
 */

interface Acceptance extends Pick<DeployRequest, 'comment' | 'whenBusy'> {
  mode: DeploymentMode;
  content?: SetContent;
  delta?: string;
  wishes: Wishes;
}

/** For a deployment that is not offered to the pipelines, as `requestDeployment` would. */
export async function startDeployment(scope: Scope, environment: EnvironmentRecord, request: DeployRequest) {
  await assertMayPassPipelines(scope, environment, 'change it in this way');
  return startClearedDeployment(scope, environment, request);
}

/** For one that no pipeline takes, or that has been through its own. */
export async function startClearedDeployment(
  scope: Scope,
  environment: EnvironmentRecord,
  request: DeployRequest,
  lineage?: Lineage,
) {
  const { comment, whenBusy, planOnly, reapply, replace, mayDestroy, ignoreDestroyFailures } = request;
  // Before the source is read, so that each of two changes to what the environment has builds on the other.
  await lockEnvironment(scope, environment.name);
  const content = await resolveSource(scope, environment, request);
  const delta = typeof request.delta === 'string' ? request.delta : undefined;
  const wishes = { reapply, replace, mayDestroy, ignoreDestroyFailures };
  return accept(
    scope,
    environment,
    { mode: planOnly ? 'plan' : 'deploy', content, delta, comment, whenBusy, wishes },
    lineage,
  );
}

export async function startOperation(
  scope: Scope,
  environment: EnvironmentRecord,
  { comment, whenBusy, resumes, flowInput, ...operate }: OperateRequest & Pick<Wishes, 'resumes' | 'flowInput'>,
  lineage?: Lineage,
) {
  if ((operate.operation === undefined) === (operate.flow === undefined))
    throw new InvalidInputError('Give one of operation and flow');
  if (operate.flow !== undefined) await requireRecord(scope, 'flow', operate.flow, 'read');
  await lockEnvironment(scope, environment.name);
  return accept(
    scope,
    environment,
    {
      mode: 'operate',
      comment: comment || String(operate.operation ?? operate.flow),
      whenBusy,
      wishes: { operate, resumes, flowInput },
    },
    lineage,
  );
}

export async function startDestruction(
  scope: Scope,
  environment: EnvironmentRecord,
  { delete: deletes, mayDestroy, ...request }: DestroyRequest,
) {
  if (deletes) assertAllowed(scope.actor, 'delete', environment);
  await assertMayPassPipelines(scope, environment, 'destroy it');
  await lockEnvironment(scope, environment.name);
  return accept(scope, environment, {
    ...request,
    mode: 'destroy',
    wishes: { deletesEnvironment: deletes, mayDestroy },
  });
}

async function accept(
  scope: Scope,
  environment: EnvironmentRecord,
  acceptance: Acceptance,
  lineage?: Lineage,
): Promise<DeploymentRecord> {
  const { mode, content, comment, whenBusy, wishes, delta = null } = acceptance;
  const { project } = environment;
  const { phases } = await foreseePlan(scope, {
    environment,
    mode,
    content: content ?? (await loadSet(scope, null)),
    wishes,
  });
  // A module record lists what may be run by name. An inline module offers all that it has, its `destroy` too.
  if (mode === 'operate' && phases.flat().some(({ job }) => !job.node.binding))
    await assertMayPassPipelines(scope, environment, 'run an operation of an uploaded folder');
  const set = content
    ? (await storeSet(scope, project, content)).name
    : mode === 'operate'
      ? await headSetOf(scope, environment)
      : null;

  const [last] = await historyOf(scope, environment.name, 1, false);
  const number = (last?.spec.number ?? 0) + 1;
  const name = `${environment.name}/${number}`;
  const isHeld = await isHeldFor(scope, environment, lineage?.parent);
  if (whenBusy === 'refuse' && !isHeld) await assertIdle(scope, environment.name);
  const program = await programFor(scope, 'walk', `${mode} ${environment.name}`.slice(0, 255), project);
  const { execution } = await startFlow(scope, {
    // The queue is the environment's own, by its id.
    flow: isHeld ? program : { ...program, id: environment.id, concurrency: { limit: 1, whenFull: 'queue' } },
    input: { environment: environment.name, deployment: name, mode, set, comment },
    force: whenBusy === 'force',
    lineage,
    adjust: (row) => ({ ...row, details: { ...row.details, deployment: { id: row.id, part: 'walk' } } }),
  });

  const spec: DeploymentSpec = {
    environment: environment.name,
    number,
    mode,
    set,
    delta,
    comment,
    status: 'QUEUED',
    statusMessage: null,
    changesEnvironment: false,
    summary: null,
    outputs: null,
    startedAt: null,
    endedAt: null,
    hidden: { wishes },
  };
  const record = newRecord(scope.actor, 'deployment', name, project, spec);
  await audit(scope, mode, environment, { deployment: name, set });
  // History is ordered by this, so two in one millisecond, or on servers whose clocks differ, must not change places.
  return saveDeployment(scope, {
    ...record,
    id: execution.id,
    createdAt: Math.max(record.createdAt, (last?.createdAt ?? 0) + 1),
  });
}

/** `except` is the id of the one that asks. */
export async function assertIdle({ tables }: Scope, environment: string, except?: string): Promise<void> {
  const fields: [string, string[]][] = [
    ['environment', [environment]],
    ['status', ['QUEUED', 'RUNNING']],
  ];
  const busy = (await tables.records.list({ type: 'deployment', fields, limit: 2 })).find(({ id }) => id !== except);
  if (busy)
    throw new ConflictError(
      `The environment "${environment}" is busy with the deployment ${busy.name}. Wait for its end, or cancel it`,
    );
}

/** Whether a flow runs while a deployment holds the environment for it. Any other below a deployment would wait for ever. */
async function isHeldFor(
  scope: Scope,
  environment: EnvironmentRecord,
  caller: ExecutionHead | undefined,
): Promise<boolean> {
  for (let flow = caller; flow && !isEnded(flow.status); ) {
    const mark = flow.details.deployment;
    const outer = mark && (await deploymentById(scope, mark.id));
    if (outer?.spec.environment === environment.name) {
      if (mark?.part === 'walk') return true;
      throw new ConflictError(`An operation cannot deploy to "${environment.name}", whose deployment it is a part of`);
    }
    flow = flow.parentId === null || flow.detached ? undefined : await scope.tables.executions.head(flow.parentId);
  }
  return false;
}
