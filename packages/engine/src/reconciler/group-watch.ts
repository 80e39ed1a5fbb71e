import { setTimeout as sleep } from 'node:timers/promises';
import type { ExecutionHead, ExecutionQuery } from '@stepwell/store';
import type { Workspace } from '@stepwell/workspace';
import { DEFAULT_GROUP, waitingForGroup } from '../task-queues.ts';

const LOOK_EVERY_MS = 2000;
const PAGE = 200;
/** A task that was being queued while the workers changed shows only in the second pass. */
const PASSES_AFTER_A_CHANGE = 2;

type Workers = { name: string; owner: string }[];

/** Keeps true what the tasks of worker groups say of their workers, as those come and go. Gives what stops it. */
export function watchGroups(workspace: Workspace): () => Promise<void> {
  const { store, logger } = workspace;
  const stopping = new AbortController();
  const { signal } = stopping;
  let seen: string | undefined;
  let passesDue = 0;

  async function look(): Promise<void> {
    const workers = await store.read.leases.held('group/');
    const names = String(workers.map(({ name }) => name).sort());
    if (names !== seen) [seen, passesDue] = [names, PASSES_AFTER_A_CHANGE];
    if (passesDue === 0) return;
    await correctMessages(workspace, workers, signal);
    passesDue--;
  }
  const running = (async () => {
    while (store.isShared && !signal.aborted) {
      await look().catch((error) => logger.warn({ error }, 'Could not look at the worker groups'));
      await sleep(LOOK_EVERY_MS, undefined, { signal }).catch(() => undefined);
    }
  })();
  return () => {
    stopping.abort();
    return running;
  };
}

async function correctMessages({ store }: Workspace, workers: Workers, signal: AbortSignal): Promise<void> {
  const query: ExecutionQuery = { where: { type: ['TASK'], status: ['QUEUED', 'RUNNING'] }, limit: PAGE };
  do {
    const page = await store.read.executions.list(query);
    for (const { id, rootId } of page.filter((task) => messageOf(task, workers) !== task.statusMessage)) {
      await store.transaction(async ({ executions, leases }) => {
        const task = await executions.locked(id, rootId);
        if (!task) return;
        const statusMessage = messageOf(task, await leases.held('group/'));
        if (statusMessage !== task.statusMessage) await executions.update(task, { statusMessage });
      });
    }
    query.after = page[PAGE - 1]?.seq;
  } while (query.after !== undefined && !signal.aborted);
}

function messageOf({ status, statusMessage, owner, held, details }: ExecutionHead, workers: Workers): string | null {
  const { group = DEFAULT_GROUP } = details;
  if (group === DEFAULT_GROUP || held || (status !== 'QUEUED' && status !== 'RUNNING')) return statusMessage;
  const members = workers.filter(({ name }) => name.startsWith(`group/${group}/`));
  const waiting = waitingForGroup(group, members.length > 0);
  if (status === 'QUEUED') return waiting;
  return members.some((worker) => worker.owner === owner) ? null : `Its worker has gone. ${waiting}`;
}
