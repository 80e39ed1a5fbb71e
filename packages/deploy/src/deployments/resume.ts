import { ConflictError } from '@stepwell/model';
import { openRecord, type Scope } from '@stepwell/workspace';
import { type DeploymentRecord, planOf } from '../state/deployments.ts';
import type { EnvironmentRecord } from '../state/environments.ts';
import { isThrough, progressOf } from '../state/jobs.ts';
import { lockEnvironment } from '../state/resources.ts';
import { deployInput, type ResumeRequest } from './requests.ts';
import { startClearedDeployment, startDestruction, startOperation } from './start.ts';

/** Starts a deployment that does what the last one left undone. */
export async function resume(scope: Scope, environment: EnvironmentRecord, { whenBusy, comment }: ResumeRequest) {
  await lockEnvironment(scope, environment.name);
  const last = await lastOf(scope, environment);
  if (!last || !['ENDED_ERROR', 'ENDED_CANCELLED'].includes(last.spec.status)) {
    const why = last ? `its last deployment, ${last.name}, has the status ${last.spec.status}` : 'it has no deployment';
    throw new ConflictError(`There is nothing to resume in "${environment.name}": ${why}`);
  }
  const { mode, set, summary, hidden } = last.spec;
  const { operate, flowInput, resumes, mayDestroy, deletesEnvironment = false, ...wishes } = hidden.wishes;
  const start = { whenBusy, comment: comment || `resumes ${last.name}` };
  if (mode === 'destroy')
    return startDestruction(scope, environment, { ...start, mayDestroy, delete: deletesEnvironment });
  if (operate?.flow !== undefined)
    return startOperation(scope, environment, {
      ...operate,
      ...start,
      flowInput,
      resumes: (await flowOf(scope, last)) ?? resumes,
    });

  const undone = summary && (await undoneOf(scope, last));
  if (operate)
    return startOperation(scope, environment, { ...operate, ...start, nodes: undone?.('operate') ?? operate.nodes });
  const asked = undone ? { replace: undone('replace'), reapply: wishes.reapply && undone('update') } : {};
  const request = { ...wishes, ...asked, ...start, mayDestroy, from: `set://${set}` };
  return startClearedDeployment(scope, environment, deployInput.parse(request));
}

/** The last to end, and not the newest: those that a flow starts while it holds the environment are only its steps. */
async function lastOf(scope: Scope, { name }: EnvironmentRecord): Promise<DeploymentRecord | undefined> {
  const fields = Object.entries({ environment: [name], mode: ['deploy', 'destroy', 'operate'] });
  const query = { type: 'deployment', fields, order: 'updatedAt', descending: true, limit: 1 } as const;
  const [record] = await scope.tables.records.list(query);
  return record && openRecord(scope, record);
}

/** Gives the nodes of a planned action whose first job did not succeed. So one that was destroyed is not replaced twice. */
async function undoneOf(scope: Scope, deployment: DeploymentRecord) {
  const jobs = (await progressOf(scope, deployment.id)).toSorted((a, b) => b.number - a.number);
  const first = new Map(jobs.map(({ key, status }) => [key, status]));
  const { nodes = [] } = (await planOf(scope, deployment)) ?? {};
  const left = nodes.filter(({ key, conditional }) => !conditional && !isThrough(first.get(key)));
  return (wanted: string) => left.filter(({ action }) => action === wanted).map(({ key }) => key);
}

/** The execution of its flow, unless it never came so far or that has been removed. */
async function flowOf({ tables }: Scope, { id }: DeploymentRecord): Promise<string | undefined> {
  return (await tables.executions.list({ where: { parentId: [id] }, limit: 1 }))[0]?.id;
}
