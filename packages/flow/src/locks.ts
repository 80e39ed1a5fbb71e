import { type Duration, InvalidInputError } from '@stepwell/model';
import { call } from './bridge.ts';
import { assertKnownOptions } from './options.ts';
import { startWait } from './waits.ts';

export interface LockOptions {
  /** Throws LockTimeoutError if it is not free within this time. */
  timeout?: Duration;
  /** How many may hold it at once, which makes it a semaphore. Default: 1. */
  limit?: number;
}

/** A named lock, or a setting's. */
export type LockTarget = { name: string } | { setting: string };

export function acquire(target: LockTarget, options: LockOptions): { position: number; answer: Promise<void> } {
  assertKnownOptions(options, ['timeout', 'limit'], 'lock option');
  const { timeout, limit } = options;
  const what = 'name' in target ? `the lock "${target.name}"` : `the lock on the setting "${target.setting}"`;
  const expired = { name: 'LockTimeoutError', message: `Could not get ${what} within ${timeout}` };
  return startWait({
    op: 'lock.acquire',
    args: { ...target, limit },
    waitsFor: `Waiting for ${what}`,
    timeout,
    expired,
  });
}

export function lock<Result>(name: string, work: () => Result | Promise<Result>): Promise<Result>;
export function lock<Result>(name: string, options: LockOptions, work: () => Result | Promise<Result>): Promise<Result>;
export async function lock(
  name: string,
  second: LockOptions | (() => unknown),
  third?: () => unknown,
): Promise<unknown> {
  const [options, work] = typeof second === 'function' ? [{}, second] : [second ?? {}, third];
  if (typeof work !== 'function') throw new InvalidInputError('lock takes a function to run while it is held');
  const { position, answer } = acquire({ name }, options);
  // The library is not compiled as flows are, so it uses the `finally` that the sandbox knows to let act.
  return answer.then(() => work()).finally(() => call('lock.release', { position }));
}
