import { tooSlow, watched } from '../readers/time-limit.ts';

const LONGEST_MS = 5000;
export const LONGEST_TEXT = 4 * 1024 * 1024;
export const TOO_LONG = `It makes a text of more than ${LONGEST_TEXT} characters`;

/** Users' loops and patterns run on the server's own thread, and only V8's time-out can stop one from outside. */
export function withinTime<Result>(work: () => Result): Result {
  return watched(LONGEST_MS, () => new Error(tooSlow(LONGEST_MS)), work);
}

export function assertLength(length: number): void {
  if (length > LONGEST_TEXT) throw new Error(TOO_LONG);
}
