import type { RetentionPolicy, Workspace } from '@stepwell/workspace';
import { startHousekeeping } from './housekeeping.ts';
import { watchGroups } from './reconciler/group-watch.ts';
import { Reconciler } from './reconciler/reconciler.ts';
import type { Workflows } from './reconciler/workflows.ts';

export interface UpkeepOptions {
  retention: RetentionPolicy;
  /** How long Temporal keeps the history of a workflow that has ended. */
  historyMs: number;
  processId: string;
}

/** What servers do in the background, and workers do not. Gives the function that stops it. */
export function startUpkeep(
  workspace: Workspace,
  workflows: Workflows,
  options: UpkeepOptions,
): () => Promise<unknown> {
  const { retention, historyMs, processId } = options;
  const reconciler = new Reconciler(workspace, workflows);
  reconciler.start();
  // Temporal removes histories itself, unless it would keep them for longer than their executions.
  const outlives = historyMs > retention.executionsMs;
  const erase = (id: string) =>
    workflows.erase(id).catch((error) => workspace.logger.warn({ error }, 'Could not remove a history'));
  const stopHousekeeping = startHousekeeping(workspace, retention, processId, outlives ? erase : undefined);
  const stopWatching = watchGroups(workspace);
  return () => Promise.all([stopHousekeeping(), stopWatching(), reconciler.stop()]);
}
