import { createContext, Script } from 'node:vm';

const script = new Script('work()');
const context = createContext({});

/**
 * Runs synchronous work that users' input could make endless, and throws `onTimeout()` if it takes too long.
 * Only V8's watchdog can stop a regular expression or WebAssembly from outside, and `node:vm` is the way to it.
 */
export function withDeadline<Result>(milliseconds: number, onTimeout: () => Error, work: () => Result): Result {
  context.work = work;
  try {
    return script.runInContext(context, { timeout: milliseconds });
  } catch (error) {
    throw Reflect.get(Object(error), 'code') === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? onTimeout() : error;
  } finally {
    context.work = undefined;
  }
}
