import { InterruptedError, isEnded, type Json, type Outcome, toErrorRecord } from '@stepwell/model';
import type { ExecutionHead } from '@stepwell/store';
import {
  cancelled,
  endExecution,
  insertReused,
  markRunning,
  type NewExecution,
  newTaskRow,
  resultFor,
  type Scope,
  taskIdentity,
  traceOf,
} from '@stepwell/workspace';
import type { Presence } from '../presence.ts';
import type { TaskAnswer } from '../runtime-v1/contract.ts';
import { taskQueueOf, waitingForGroup } from '../task-queues.ts';
import type { PreparedTask } from './prepare.ts';

/** A task that takes its worker down each time must not do so for ever. */
const MOST_INTERRUPTIONS = 25;
const PAUSE_HEARD_MS = 250;

export interface Claim {
  row: ExecutionHead;
  /** It takes up an attempt that was cut off. */
  resumed: boolean;
}

/**
 * Decides whether the task may act now, and if so claims its row for one attempt.
 * Gives `changed` if the row is no longer as it was `seen` when the task was prepared.
 */
export async function claimTask(
  scope: Scope,
  prepared: PreparedTask,
  seen: ExecutionHead | undefined,
  presence: Presence,
): Promise<Claim | TaskAnswer | 'changed'> {
  const { tables } = scope;
  const { lineage, request, admitted, elsewhere } = prepared;
  const found = await tables.executions.locked(lineage.id, lineage.parent.rootId);
  if (found?.attempt !== seen?.attempt || found?.status !== seen?.status || found?.owner !== seen?.owner)
    return 'changed';

  const wasCutOff = found?.status === 'RUNNING' || found?.status === 'CANCELLING';
  const fresh = await newTaskRow(scope, lineage, request, admitted);
  const { name, taskType, grants, input } = fresh;
  const details = { ...found?.details, ...fresh.details, retryAt: undefined };
  const save = (changes: Partial<ExecutionHead>) =>
    found
      ? tables.executions.update(found, { name, taskType, details, ...(admitted && { grants, input }), ...changes })
      : tables.executions.insert({ ...fresh, ...changes });
  const end = async (outcome: Outcome): Promise<TaskAnswer> => {
    const row = found ?? (await save({}));
    await endExecution(scope, row, outcome, 'itself');
    return { result: await resultFor(scope, (await tables.executions.head(row.id)) as ExecutionHead) };
  };

  if (!lineage.detached && !wasCutOff) {
    const parent = (await tables.executions.head(lineage.parent.id)) as ExecutionHead;
    if (isEnded(parent.status) || lineage.position < parent.fence)
      return end(cancelled('Its parent no longer needed it'));
    // The flow sent it before it heard of its pause. By the next try it has, and holds the task back itself.
    if (parent.details.paused) return { retryAt: Date.now() + PAUSE_HEARD_MS };
    await markRunning(scope, parent);
    const reused =
      admitted && !found?.attempt && !found?.details.group
        ? await traceStep(scope, prepared, parent, fresh)
        : undefined;
    if (reused) return { result: await resultFor(scope, reused) };
  }
  if (elsewhere !== undefined) {
    const statusMessage = waitingForGroup(elsewhere, await presence.hasWorkerIn(elsewhere));
    if (!wasCutOff) await save({ status: 'QUEUED', statusMessage });
    return { taskQueue: taskQueueOf(elsewhere) };
  }

  const resumed = wasCutOff && canResume(prepared, found);
  if (found?.status === 'CANCELLING' && !(resumed && prepared.sealed.state))
    return end(found.details.stop ?? cancelled('Cancelled'));
  if (wasCutOff && !resumed) {
    details.failures = (details.failures ?? 0) + 1;
    if (details.failures >= (request.options.retry?.tries ?? 1)) return end(interrupted(found));
  }
  const row = await save({
    ...(found?.status !== 'CANCELLING' && { status: 'RUNNING', statusMessage: null }),
    attempt: (found?.attempt ?? 0) + 1,
    owner: presence.id,
    startedAt: found?.startedAt ?? Date.now(),
  });
  if (!prepared.refusal) await prepared.secrets.audit(scope, { task: row.id });
  return { row, resumed };
}

/** Notes what the step is, for a later retry. In a retry, gives the row if an earlier result stands for the task. */
async function traceStep(scope: Scope, { request, lineage }: PreparedTask, parent: ExecutionHead, row: NewExecution) {
  const { tables, workspace } = scope;
  const trace = await traceOf(workspace, parent, taskIdentity(request), request.inFinally);
  const earlier = await workspace.stepMatcher.match(tables, parent, trace);
  await tables.steps.add({
    id: row.id,
    executionId: parent.id,
    position: lineage.position,
    trace,
    matchedId: earlier?.id,
  });
  return earlier?.plan === 'reuse' ? insertReused(scope, row, earlier.id) : undefined;
}

function canResume({ admitted, input, refusal, sealed }: PreparedTask, row: ExecutionHead): boolean {
  if (refusal || !admitted || row.attempt - (row.details.failures ?? 0) > MOST_INTERRUPTIONS) return false;
  return admitted.task.isRepeatable(input, (sealed.state ?? null) as Json);
}

function interrupted({ name }: ExecutionHead): Outcome {
  const error = new InterruptedError(
    `The worker stopped while ${name} was running, so its effect may or may not have happened. ` +
      'If the task is safe to repeat, give it a `retry` option',
  );
  return { status: 'ENDED_ERROR', error: toErrorRecord(error) };
}
