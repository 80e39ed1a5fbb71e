import { setTimeout } from 'node:timers/promises';

/** Settles as `work` does, or rejects with the reason of the first signal to abort. The work itself goes on. */
export function abortable<T>(work: Promise<T>, ...signals: (AbortSignal | undefined)[]): Promise<T> {
  return new Promise((resolve, reject) => {
    const forget = () => {
      for (const signal of signals) signal?.removeEventListener('abort', check);
    };
    const check = () => {
      const aborted = signals.find((signal) => signal?.aborted);
      if (!aborted) return;
      forget();
      reject(aborted.reason);
    };
    for (const signal of signals) signal?.addEventListener('abort', check);
    check();
    work.then(resolve, reject).finally(forget);
  });
}

/** Waits, or rejects with the signal's own reason. */
export async function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  await setTimeout(milliseconds, undefined, { signal }).catch(() => signal.throwIfAborted());
}
