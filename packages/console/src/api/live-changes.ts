import { type QueryClient, type QueryKey, useQueryClient } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import { listen } from './event-source.ts';
import { SESSION_KEY } from './query-client.ts';

const SHORTEST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 5000;
const EVERYTHING = '*';

/** Reads again what the server says has changed. Gives whether the server is there. */
export function useLiveChanges(): boolean {
  const client = useQueryClient();
  const [isConnected, setConnected] = useState(true);
  useEffect(() => {
    const changed = refresher(client);
    return listen(() => '/events', {
      events: {
        execution: ({ id, rootId }: { id: string; rootId: string }) =>
          changed('execution/', `execution/${id}`, `execution/${rootId}`),
        record: ({ type }: { type: string }) =>
          changed(type, 'catalog', ...(['user', 'team', 'role'].includes(type) ? SESSION_KEY : [])),
        reset: () => changed(EVERYTHING),
      },
      onOpen() {
        setConnected(true);
        changed(EVERYTHING);
      },
      onLost() {
        setConnected(false);
        // The stream also ends with the session, and cannot say so.
        void client.invalidateQueries({ queryKey: SESSION_KEY }, { cancelRefetch: false });
      },
    });
  }, [client]);
  return isConnected;
}

/** Gathers changes, and pauses for longer the longer a round of reading takes, so that a busy server is not made busier. */
function refresher(client: QueryClient): (...topics: string[]) => void {
  let pending = new Set<string>();
  let isRunning = false;

  async function run() {
    isRunning = true;
    while (pending.size > 0) {
      await ownChanges(client);
      const topics = pending;
      pending = new Set();
      const predicate = ({ queryKey: [type, name] }: { queryKey: QueryKey }) =>
        topics.has(EVERYTHING) || topics.has(String(type)) || topics.has(`${type}/${name}`);
      const start = performance.now();
      // A read that is under way may be from before the change.
      const underWay = client.getQueryCache().findAll({ predicate, fetchStatus: 'fetching' });
      await Promise.allSettled(underWay.map((query) => query.promise));
      await client.invalidateQueries({ predicate });
      await sleep(Math.min(LONGEST_PAUSE_MS, Math.max(SHORTEST_PAUSE_MS, 2 * (performance.now() - start))));
    }
    isRunning = false;
  }
  return (...topics) => {
    for (const topic of topics) pending.add(topic);
    if (!isRunning) void run();
  };
}

/** Waits a little for the user's own change, which may leave the page. What it deleted or renamed is then not read again. */
async function ownChanges(client: QueryClient): Promise<void> {
  const deadline = performance.now() + LONGEST_PAUSE_MS;
  while (client.isMutating() > 0 && performance.now() < deadline) await sleep(50);
}

function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
