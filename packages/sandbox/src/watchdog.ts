/** The work ran out of time because the machine stood still, not because it computed. Trying it again is fair. */
export class StalledError extends Error {
  override name = 'StalledError';
}

/** Runs synchronous work that users' input could make endless, and throws `onTimeout()` if it takes too long. */
export type Watchdog = <Result>(milliseconds: number, onTimeout: () => Error, work: () => Result) => Result;

/**
 * Only V8 can stop a regular expression or WebAssembly from outside, and `node:vm` is the way to that.
 * `node` is passed in, since a workflow has no `process` and imports none of Node's modules.
 */
export function createWatchdog(node: NodeJS.Process): Watchdog {
  const { createContext, Script } = node.getBuiltinModule('node:vm');
  const script = new Script('work()');
  const context = createContext({});

  return (milliseconds, onTimeout, work) => {
    const before = node.cpuUsage();
    context.work = work;
    try {
      return script.runInContext(context, { timeout: milliseconds, displayErrors: false });
    } catch (error) {
      if (Reflect.get(Object(error), 'code') !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      const { user, system } = node.cpuUsage(before);
      throw (user + system) / 1000 < milliseconds / 20 ? new StalledError('The process was not running') : onTimeout();
    } finally {
      context.work = undefined;
    }
  };
}
