import { createWatchdog, type Watchdog } from '@stepwell/sandbox';
import { refusalOf } from '../graph/problems.ts';

const LONGEST_MS = 15_000;

let watchdog: Watchdog | undefined;

/** One watchdog serves all readers, since each has a V8 context of its own. */
export const watched: Watchdog = (...args) => {
  watchdog ??= createWatchdog(process);
  return watchdog(...args);
};

export const tooSlow = (milliseconds: number) => `It takes more than ${milliseconds / 1000} seconds to work out`;

/** Users' files are worked out on the server's own thread, where many slow parts add up. This bounds their sum. */
export function withinTotalTime<Result>(file: string | undefined, work: () => Result, limit = LONGEST_MS): Result {
  const refusal = (message: string) => refusalOf([{ file, message }]);
  try {
    return watched(limit, () => refusal(tooSlow(limit)), work);
  } catch (error) {
    throw error instanceof RangeError && error.message.includes('call stack')
      ? refusal('It is nested too deeply')
      : error;
  }
}
