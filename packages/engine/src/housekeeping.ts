import type { Workspace } from '@stepwell/workspace';
import { schedule } from 'node-cron';

const HOUR = 3_600_000;
const TRASH_MS = 30 * 24 * HOUR;

/** Tidies the store every ten minutes, on one server at a time. Gives the function that stops it. */
export function startHousekeeping(workspace: Workspace, processId: string): () => Promise<void> {
  const { store, logger } = workspace;
  const task = schedule(
    '*/10 * * * *',
    async () => {
      try {
        if (await store.transaction(({ leases }) => leases.acquire('housekeeping', processId, HOUR / 12)))
          await tidy(workspace);
      } catch (error) {
        logger.warn({ error }, 'Housekeeping failed; it will be tried again');
      }
    },
    { noOverlap: true, suppressMissedWarning: true },
  );
  return async () => task.destroy();
}

/** Empties the old trash, and removes what has expired or what nothing needs any more. */
export async function tidy({ store }: Workspace, now = Date.now()): Promise<void> {
  await store.transaction(async ({ tokens, leases }) => {
    await tokens.removeExpired(now - 24 * HOUR);
    await leases.clear(now - HOUR);
  });
  while ((await store.transaction(({ records }) => records.purgeDeletedBefore(now - TRASH_MS, 100))) > 0);
  // An upload that is under way has no record yet either, hence the age.
  for (const id of await store.read.blobs.orphans(now - HOUR, 10_000))
    await store.transaction(({ blobs }) => blobs.remove(id));
}
