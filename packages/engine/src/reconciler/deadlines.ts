import { formatDuration, isEnded, type Outcome } from '@stepwell/model';
import { cancelled, forceEnd, reconsider, requestStop, type Workspace } from '@stepwell/workspace';

/** Acts on an execution whose deadline has passed: its start, the end of the time it may run, or of a grace period. */
export function enforceDeadline(workspace: Workspace, id: string): Promise<void> {
  return workspace.store.transaction(async (tables) => {
    const ledger = { tables, workspace };
    const execution = await tables.executions.locked(id);
    if (!execution || isEnded(execution.status) || (execution.deadline ?? Infinity) > Date.now()) return;

    if (execution.held) return reconsider(tables, id);

    const { stop = cancelled('Cancelled'), timeoutMs = 0 } = execution.details;
    if (execution.status === 'CANCELLING') {
      const message = `${stop.message ?? stop.error?.message}. Its grace period ran out, so it was ended by force`;
      return forceEnd(ledger, execution, { ...stop, message });
    }
    const message = `${execution.name} timed out after ${formatDuration(timeoutMs)}`;
    const timedOut: Outcome = { status: 'ENDED_ERROR', message, error: { name: 'TimeoutExceededError', message } };
    await requestStop(ledger, execution, timedOut);
  });
}
