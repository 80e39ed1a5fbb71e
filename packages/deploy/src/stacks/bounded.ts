import { runInNewContext } from 'node:vm';

const LONGEST_MS = 5000;
const LONGEST_TEXT = 4 * 1024 * 1024;

/** Users' loops and patterns run on the server's own thread, and only V8's time-out can stop one from outside. */
export function withinTime<Result>(work: () => Result): Result {
  try {
    return runInNewContext('work()', { work }, { timeout: LONGEST_MS });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new Error(`It takes more than ${LONGEST_MS / 1000} seconds to work out`);
  }
}

export function assertLength(length: number): void {
  if (length > LONGEST_TEXT) throw new Error(`It makes a text of more than ${LONGEST_TEXT} characters`);
}
