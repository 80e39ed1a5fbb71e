import type { Duration } from '@stepwell/model';
import { call, type Untyped } from './bridge.ts';
import { assertKnownOptions } from './options.ts';
import { startWait } from './waits.ts';

export interface EventOptions {
  /** Throws TimeoutExceededError after this long. */
  timeout?: Duration;
}

/** A URL for another system to call, once and with no token. */
export interface Callback<Body = Untyped> {
  url: string;
  /** Gives what was posted to it, also if that was before this call. */
  wait(options?: EventOptions): Promise<{ body: Body; query: Record<string, string | string[]> }>;
}

export function waitForEvent<Payload = Untyped>(name: string, options: EventOptions = {}): Promise<Payload> {
  return wait(name, `the event "${name}"`, options);
}

export async function callback<Body = Untyped>(): Promise<Callback<Body>> {
  const { url, event } = await call<{ url: string; event: string }>('callback.create', {});
  return { url, wait: (options = {}) => wait(event, 'a callback', options) };
}

async function wait<Payload>(name: string, what: string, options: EventOptions): Promise<Payload> {
  assertKnownOptions(options, ['timeout'], 'option');
  const { timeout } = options;
  const expired = { name: 'TimeoutExceededError', message: `The wait for ${what} ran out after ${timeout}` };
  return startWait<Payload>({ op: 'event.wait', args: { name }, waitsFor: `Waiting for ${what}`, timeout, expired })
    .answer;
}
