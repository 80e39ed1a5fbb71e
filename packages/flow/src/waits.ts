import { type Duration, type ErrorRecord, type Fields, parseDuration } from '@stepwell/model';
import { bridge, callSite, timer, unwrap } from './bridge.ts';

export interface Wait {
  op: string;
  args: Fields;
  waitsFor: string;
  timeout?: Duration;
  /** What is thrown when the time is up. */
  expired: ErrorRecord;
}

/**
 * Makes a call whose answer may take any time. When the time is up the server decides, so an answer that was given at
 * the last moment is never lost and a lock is never granted to a flow that has given up.
 */
export function startWait<Value>({ op, args, waitsFor, timeout, expired }: Wait): {
  position: number;
  answer: Promise<Value>;
} {
  const stack = callSite();
  const milliseconds = timeout === undefined ? undefined : parseDuration(timeout, 'The timeout');
  const { position, result } = bridge().send({ kind: 'call', op, args, waitsFor });
  const limit = milliseconds === undefined ? undefined : timer(Date.now() + milliseconds);
  limit?.elapsed.then(() => bridge().send({ kind: 'call', op: 'wait.giveUp', args: { position, error: expired } }));
  const answer = result.then((given) => {
    limit?.drop();
    return unwrap<Value>(given, stack);
  });
  return { position, answer };
}
