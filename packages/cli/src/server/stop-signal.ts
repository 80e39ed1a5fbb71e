const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** npm and pnpm pass on the Ctrl-C that the terminal has sent to all of them, so one press arrives several times. */
const SAME_PRESS_MS = 1000;

/** Resolves at the first signal to stop. A later Ctrl-C ends the process at once. */
export function stopRequested(): Promise<void> {
  return new Promise((resolve) => {
    let firstAt: number | undefined;
    for (const signal of SIGNALS) {
      process.on(signal, () => {
        firstAt ??= Date.now();
        if (signal === 'SIGINT' && Date.now() - firstAt > SAME_PRESS_MS) process.exit(130);
        resolve();
      });
    }
  });
}
