import type { RetryPolicy } from './commands.ts';

/** The wait after the given try, which counts from 1. */
export function retryDelay({ delayMs, backoff, maxDelayMs }: RetryPolicy, failedTry: number): number {
  return delayMs === 0 ? 0 : Math.round(Math.min(delayMs * backoff ** (failedTry - 1), maxDelayMs));
}
