import { setTimeout as sleep } from 'node:timers/promises';

/** Repeats a write through an outage of the store, until it works or `signal` aborts. */
export async function persist<Result>(write: () => Promise<Result>, signal: AbortSignal): Promise<Result> {
  for (let delay = 100; ; delay = Math.min(2 * delay, 2000)) {
    try {
      return await write();
    } catch (error) {
      if (signal.aborted) throw error;
    }
    await sleep(delay, undefined, { signal }).catch(() => undefined);
  }
}
