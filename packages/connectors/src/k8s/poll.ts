import { type TaskContext, TaskError } from '@stepwell/model';
import { pause } from '../network/abortable.ts';

const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 2000;

/**
 * Calls `look` until it gives a result in place of a line that says what is lacking; each new line is logged.
 * A passing failure, such as a restart of the API server, is waited out.
 */
export async function poll<Result extends object>(
  context: TaskContext,
  look: () => Promise<Result | string>,
): Promise<Result> {
  let logged = '';
  for (let pauseMs = FIRST_PAUSE_MS; ; pauseMs = Math.min(pauseMs * 1.5, LONGEST_PAUSE_MS)) {
    let askedMs = 0;
    const seen = await look().catch((error: unknown) => {
      if (context.signal.aborted || !(error instanceof TaskError && error.retryable)) throw error;
      askedMs = error.retryAfterMs ?? 0;
      return error.message;
    });
    if (typeof seen !== 'string') return seen;
    if (seen !== logged) context.log('info', `Waiting: ${seen}`);
    logged = seen;
    await pause(Math.max(pauseMs, Math.min(askedMs, 60_000)), context.signal);
  }
}
