/** Settles as `work` does, or rejects with the reason of the first signal to abort. The work itself goes on. */
export function untilAborted<T>(work: Promise<T>, ...signals: AbortSignal[]): Promise<T> {
  return new Promise((resolve, reject) => {
    const forget = () => {
      for (const signal of signals) signal.removeEventListener('abort', check);
    };
    const check = () => {
      const aborted = signals.find((signal) => signal.aborted);
      if (!aborted) return;
      forget();
      reject(aborted.reason);
    };
    for (const signal of signals) signal.addEventListener('abort', check);
    check();
    work.finally(forget).then(resolve, reject);
  });
}

/** Waits, or rejects with the signal's own reason. */
export async function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const elapsed = new Promise((resolve) => {
    timer = setTimeout(resolve, milliseconds);
  });
  await untilAborted(elapsed, signal).finally(() => clearTimeout(timer));
}
