import type { Workspace } from '@stepwell/workspace';
import { advance } from './advance.ts';
import { DUE_FIELD } from './object-type.ts';

const BATCH = 50;
/** The change feed is only a hint. */
const LONGEST_SLEEP_MS = 10_000;
const SHORTEST_SLEEP_MS = 100;

/** Gives objects their turn when they expire or are to be observed. Every server may. Gives the function that stops it. */
export function keepObjects(workspace: Workspace): () => Promise<void> {
  const { store, logger } = workspace;
  let [isStopped, hasNews] = [false, false];
  let wake = () => {};
  const unsubscribe = store.feed.subscribe((change) => {
    if (change.topic === 'record' && change.type === 'object') hasNews = true;
    if (hasNews) wake();
  });
  const sleep = (milliseconds: number) =>
    new Promise<void>((resolve) => {
      let timer = setTimeout(resolve, milliseconds);
      wake = () => {
        wake = () => {};
        clearTimeout(timer);
        timer = setTimeout(resolve, SHORTEST_SLEEP_MS);
      };
      if (hasNews || isStopped) wake();
    });

  const running = (async () => {
    while (!isStopped) {
      hasNews = false;
      const next = await advanceDue(workspace, () => isStopped).catch((error) => {
        logger.warn({ error }, 'Could not look for objects that are due; it will be tried again');
        return Infinity;
      });
      await sleep(Math.min(next - Date.now(), LONGEST_SLEEP_MS));
    }
  })();
  return () => {
    isStopped = true;
    unsubscribe();
    wake();
    return running;
  };
}

/** Gives the time of the first that is not due yet. Those that were due change, which the feed tells. */
export async function advanceDue(workspace: Workspace, isStopped = () => false): Promise<number> {
  const { store, logger } = workspace;
  for (const { id, value } of await store.read.records.lowest(DUE_FIELD, BATCH)) {
    const time = Date.parse(value);
    if (time > Date.now() || isStopped()) return time;
    await store
      .transaction((tables) => advance({ tables, workspace }, id))
      .catch((error) => logger.warn({ error, object: id }, 'Could not see to an object; it will be tried again'));
  }
  return Infinity;
}
