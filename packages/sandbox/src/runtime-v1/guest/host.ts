import type { ErrorRecord } from '@stepwell/model';
import type { HostMethods } from '../protocol.ts';

const callHost: (method: string, argument: string) => string = Reflect.get(globalThis, '__host');
Reflect.deleteProperty(globalThis, '__host');

// Kept from before the flow's own code ran, which may replace them.
const { parse, stringify } = JSON;

let revive = ({ name, message }: ErrorRecord): Error =>
  Object.assign(name === 'RangeError' ? new RangeError(message) : new TypeError(message), { name });

/** Lets the flow library turn the host's refusals into its own error classes. */
export function reviveErrorsWith(reviver: typeof revive): void {
  revive = reviver;
}

/** The guest's only way out. Both directions carry JSON text and nothing else. */
export function host<Method extends keyof HostMethods>(
  method: Method,
  argument: Parameters<HostMethods[Method]>[0],
): ReturnType<HostMethods[Method]> {
  const reply = parse(callHost(method, serialise(argument)));
  if (reply.error) throw revive(reply.error);
  return reply.value;
}

function serialise(value: unknown): string {
  try {
    return stringify(value) ?? 'null';
  } catch (error) {
    if (!(error instanceof TypeError) || !/BigInt/i.test(error.message)) throw error;
    // As with large integers from outside, the digits are kept as text.
    return stringify(value, (_key, inner) => (typeof inner === 'bigint' ? String(inner) : inner));
  }
}
