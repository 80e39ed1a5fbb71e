import type { Workspace } from '@stepwell/workspace';

/**
 * A line in the process's own log when it stores or ends an execution. Flows and failures are at `info`, the rest at
 * `debug`. Inputs, outputs and messages stay out: those take a permission to read.
 */
export function logExecutions({ store, logger }: Workspace): () => void {
  return store.feed.subscribe((change, isRemote) => {
    if (isRemote || change.topic !== 'execution' || !change.milestone) return;
    const { id: executionId, rootId, parentId, project, status, milestone } = change;
    const level = milestone.type === 'FLOW' || status === 'ENDED_ERROR' ? 'info' : 'debug';
    const message = milestone.durationMs === undefined ? 'Execution accepted' : 'Execution ended';
    logger[level]({ executionId, rootId, parentId, project, status, ...milestone }, message);
  });
}
