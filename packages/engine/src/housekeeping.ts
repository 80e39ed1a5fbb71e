import { type RetentionPolicy, tidy, type Workspace } from '@stepwell/workspace';
import { schedule } from 'node-cron';

const LEASE_MS = 5 * 60_000;

/** Tidies the store every minute, on one server at a time. Gives the function that stops it. */
export function startHousekeeping(
  workspace: Workspace,
  policy: RetentionPolicy,
  processId: string,
  onRemoved?: (id: string) => Promise<void>,
): () => Promise<void> {
  const { store, logger } = workspace;
  const stopping = new AbortController();
  let running: Promise<void> | undefined;

  async function run(): Promise<void> {
    const isMine =
      !store.isShared || (await store.transaction(({ leases }) => leases.acquire('housekeeping', processId, LEASE_MS)));
    if (isMine) await tidy(workspace, policy, { signal: stopping.signal, onRemoved });
  }
  const task = schedule(
    policy.executionsMs < 10 * 60_000 ? '* * * * * *' : '* * * * *',
    () => {
      running ??= run()
        .catch((error) => logger.warn({ error }, 'Housekeeping failed; it will be tried again'))
        .finally(() => {
          running = undefined;
        });
    },
    { suppressMissedWarning: true },
  );
  return async () => {
    stopping.abort();
    await task.destroy();
    await running;
  };
}
