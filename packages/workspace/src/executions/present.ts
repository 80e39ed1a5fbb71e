import { type Execution, type Fields, looksLikeId, type Operation, withoutSignatures } from '@stepwell/model';
import type { ExecutionHead, ExecutionValues } from '@stepwell/store';
import { type Actor, assertAllowed } from '../access/actor.ts';
import { audit } from '../audit.ts';
import { notFound } from '../records/read.ts';
import type { Scope } from '../scope.ts';

export function presentExecution(execution: ExecutionHead & Partial<ExecutionValues>): Execution {
  const { id, name, type, flow, flowVersion, taskType, project, parentId, rootId, detached, status, details } =
    execution;
  const { statusMessage, attempt, input, output, error, createdBy } = execution;
  const time = (milliseconds: number | null) => (milliseconds === null ? null : new Date(milliseconds).toISOString());
  return {
    id,
    name,
    type,
    flow,
    flowVersion,
    commit: details.commit ?? null,
    taskType,
    project,
    parentId,
    rootId,
    key: details.key ?? null,
    detached,
    attempt,
    calledFrom: details.calledFrom ?? null,
    ...withoutSignatures({ statusMessage, input, output, error }),
    status: status === 'QUEUED' && details.paused ? 'PAUSED' : status,
    retryOf: details.retry?.of ?? null,
    reusedFrom: details.reusedFrom ?? null,
    roles: execution.grants.map((grant) => ({ name: grant.name, propagate: grant.propagate })),
    trigger: { type: execution.triggerType, id: execution.triggerId, ...details.tick },
    createdBy,
    createdAt: new Date(execution.createdAt).toISOString(),
    startedAt: time(execution.startedAt),
    endedAt: time(execution.endedAt),
  };
}

/** Its whole record, with no check of rights. */
export async function loadExecution({ tables }: Pick<Scope, 'tables'>, id: string): Promise<Execution> {
  const execution = await tables.executions.get(id);
  if (!execution) throw notFound('execution', id);
  return presentExecution(execution);
}

/** The reply to a change. The right to make one does not show the execution's values. */
export async function loadChanged(scope: Scope, head: ExecutionHead): Promise<Execution> {
  const execution = await loadExecution(scope, head.id);
  if (isOwn(scope.actor, head) || scope.actor.rights.allows('read', { ...head, type: 'execution' })) return execution;
  return { ...execution, input: null, output: null, error: null, statusMessage: null };
}

export async function requireExecution(
  { actor, tables }: Scope,
  id: string,
  operation: Operation,
): Promise<ExecutionHead> {
  const execution = looksLikeId(id) ? await tables.executions.head(id.toLowerCase()) : undefined;
  if (!execution) throw notFound('execution', id);
  if (!isOwn(actor, execution))
    assertAllowed(actor, operation, { type: 'execution', project: execution.project, name: id });
  return execution;
}

export function auditExecution(scope: Scope, action: string, execution: ExecutionHead, detail?: Fields) {
  return audit(scope, action, { ...execution, type: 'execution' }, detail);
}

/** An execution needs no permission for itself and its children. */
function isOwn(actor: Actor, { id, parentId }: ExecutionHead): boolean {
  return actor.id === id || actor.id === parentId;
}
