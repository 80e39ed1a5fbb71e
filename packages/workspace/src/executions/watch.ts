import { isEnded } from '@stepwell/model';
import type { ExecutionHead, Store } from '@stepwell/store';

/** Looks again this often in any case, since the change feed is only a hint. */
const RECHECK_MS = 2000;

/** Resolves with the execution once `isDone` holds for it or it has ended, or as it is when `signal` aborts. */
export async function watchExecution(
  store: Store,
  id: string,
  signal: AbortSignal,
  isDone: (execution: ExecutionHead) => boolean | Promise<boolean> = () => false,
): Promise<ExecutionHead | undefined> {
  let changed = false;
  let resume = () => {};
  const wake = () => {
    changed = true;
    resume();
  };
  const unwatch = store.feed.watch(id, ({ topic }) => ['execution', 'reset'].includes(topic) && wake());
  const timer = setInterval(wake, RECHECK_MS);
  signal.addEventListener('abort', wake);
  try {
    for (;;) {
      changed = false;
      const execution = await store.read.executions.head(id);
      if (!execution || isEnded(execution.status) || signal.aborted || (await isDone(execution))) return execution;
      if (!changed)
        await new Promise<void>((resolve) => {
          resume = resolve;
        });
    }
  } finally {
    unwatch();
    clearInterval(timer);
    signal.removeEventListener('abort', wake);
  }
}
