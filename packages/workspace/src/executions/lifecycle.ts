import { type ChildResult, type EndedStatus, isEnded, type Json, type Outcome } from '@stepwell/model';
import type { ExecutionHead } from '@stepwell/store';
import type { Ledger } from '../scope.ts';
import { dropWaits } from '../waits/waits.ts';
import { admitSuccessors } from './admission.ts';
import { reissueReferences } from './signatures.ts';

/*
 * How executions stop and end. No rights are checked here, and the caller holds the lock of the execution's tree.
 */

export const cancelled = (message: string): Outcome => ({ status: 'ENDED_CANCELLED', message });

export function hasWorkflow({ type, detached }: ExecutionHead): boolean {
  return type !== 'TASK' || detached;
}

/**
 * Asks an execution to stop, and gives it `graceMs` to clean up. One that has nothing to clean up ends at once.
 * A flow passes the request on to its children itself, so that it hears of its own stop before it hears of theirs.
 */
export async function requestStop(
  ledger: Ledger,
  execution: ExecutionHead,
  outcome: Outcome,
  graceMs = ledger.workspace.graceMs,
) {
  const { tables } = ledger;
  if (isEnded(execution.status)) return;
  const isIdle = execution.status === 'QUEUED' || (execution.type === 'TASK' && execution.status === 'WAITING');
  if (isIdle) return endExecution(ledger, execution, outcome, 'outside');

  const deadline = Date.now() + graceMs;
  if (execution.status === 'CANCELLING') {
    if (deadline < (execution.deadline ?? Infinity)) await tables.executions.update(execution, { deadline });
    return;
  }
  const details = { ...execution.details, stop: outcome, paused: false };
  await tables.executions.update(execution, {
    status: 'CANCELLING',
    statusMessage: outcome.message ?? null,
    deadline,
    details,
  });
  if (execution.type !== 'TASK') await tables.inbox.append(execution.id, { kind: 'stop', outcome });
}

/** Stops the children that a flow started before a position, and lets none of those start later. */
export async function stopChildren(ledger: Ledger, parent: ExecutionHead, before: number): Promise<void> {
  const { tables } = ledger;
  await tables.executions.update(parent, { fence: Math.max(parent.fence, before) });
  await dropWaits(ledger, parent.id, 'cancel', { from: 0, before });
  const reason = cancelled(parent.status === 'CANCELLING' ? 'Its parent was cancelled' : 'Its parent ended');
  // A longer grace period is meant for the children's clean-up too. A shorter one ends them with their parent.
  const left = parent.status === 'CANCELLING' ? (parent.deadline ?? 0) - Date.now() : 0;
  const graceMs = Math.max(ledger.workspace.graceMs, left);
  for (const child of await tables.executions.attachedChildren(parent.id)) {
    if ((child.position ?? 0) < before) await requestStop(ledger, child, reason, graceMs);
  }
}

/** Ends an execution and all that it has not detached, now. No `finally` block runs. */
export async function forceEnd(ledger: Ledger, execution: ExecutionHead, outcome: Outcome): Promise<void> {
  if (!isEnded(execution.status)) await endExecution(ledger, execution, outcome, 'force');
}

/**
 * Writes the end of an execution, and tells all who wait for it.
 * `by` is `itself` for its own workflow or attempt; otherwise those are still to be stopped.
 */
export async function endExecution(
  ledger: Ledger,
  execution: ExecutionHead,
  outcome: Outcome,
  by: 'itself' | 'outside' | 'force',
): Promise<void> {
  const { tables, workspace } = ledger;
  const { status, error = null, output } = outcome;
  const ended = await tables.executions.update(execution, {
    status,
    error,
    statusMessage: outcome.message ?? (error && `${error.name}: ${error.message}`),
    startedAt: execution.startedAt,
    endedAt: Date.now(),
    deadline: null,
    owner: null,
    sealed: null,
    ...(output !== undefined && { output: output as Json }),
  });

  if (execution.type !== 'TASK') await releaseFlow(ledger, execution, by);
  // The reconciler ends the workflow of an ended execution that has something in its inbox.
  if (by !== 'itself' && hasWorkflow(execution) && !execution.held)
    await tables.inbox.append(execution.id, { kind: 'stop', outcome });

  const waiters = await tables.waiters.take(`execution:${execution.id}`);
  const { parentId, position } = execution;
  // A task's own attempt answers its parent as the activity's result.
  const tellsParent = !execution.detached && (execution.type !== 'TASK' || by !== 'itself');
  if (tellsParent && parentId !== null && position !== null) waiters.push({ executionId: parentId, position });
  for (const waiter of waiters) {
    const flow = await tables.executions.head(waiter.executionId);
    if (!flow || isEnded(flow.status)) continue;
    const value = await resultFor(ledger, ended, flow);
    await tables.inbox.append(flow.id, { kind: 'result', position: waiter.position, result: { value } });
  }
  if (execution.type !== 'TASK') await admitSuccessors(tables, ended);
  for (const { onEnded } of workspace.features) await onEnded?.(ledger, ended);
}

/** How an ended execution looks to a flow that waited for it. */
export async function resultFor(
  { tables, workspace }: Ledger,
  ended: ExecutionHead,
  flow?: ExecutionHead,
): Promise<ChildResult> {
  const { output, error } = await tables.executions.values(ended.id, ['output', 'error']);
  const { id, name, type, statusMessage } = ended;
  const isForParent = type !== 'TASK' && flow?.id === ended.parentId;
  return {
    id,
    name,
    type,
    status: ended.status as EndedStatus,
    message: statusMessage ?? undefined,
    error: error ?? undefined,
    output: isForParent ? reissueReferences(workspace.keys, output, ended, flow) : output,
  };
}

async function releaseFlow(ledger: Ledger, flow: ExecutionHead, by: string): Promise<void> {
  await dropWaits(ledger, flow.id, 'cancel');
  await ledger.tables.inbox.clear(flow.id);
  for (const child of await ledger.tables.executions.attachedChildren(flow.id)) {
    if (by === 'force') await forceEnd(ledger, child, cancelled('Its parent was ended by force'));
    else await requestStop(ledger, child, cancelled('Its parent ended'));
  }
}
