import { drop, send } from './commands.ts';
import { subscribe } from './promises.ts';

type Callback = (...args: unknown[]) => unknown;

/** `setTimeout` and `setInterval` on durable timers. An error in a callback goes to `onError`, as it would end Node. */
export function installTimers(onError: (thrown: unknown) => void): void {
  const positions = new Map<number, number>();
  let lastId = 0;

  function start(repeats: boolean, callback: Callback, delay: unknown, args: unknown[]): number {
    if (typeof callback !== 'function') throw new TypeError('A timer takes a function to call');
    const id = ++lastId;
    const milliseconds = Number.isFinite(Number(delay)) ? Math.max(0, Number(delay)) : 0;
    const fire = async () => {
      if (repeats) arm();
      else positions.delete(id);
      await callback(...args);
    };
    const arm = () => {
      const { position, result } = send({ kind: 'timer', due: Date.now() + milliseconds });
      positions.set(id, position);
      subscribe(
        result,
        () => subscribe(fire(), () => undefined, onError),
        () => positions.delete(id),
      );
    };
    arm();
    return id;
  }

  function clear(id: number): void {
    const position = positions.get(id);
    positions.delete(id);
    if (position !== undefined) drop(position);
  }

  Object.assign(globalThis, {
    setTimeout: (callback: Callback, delay: unknown, ...args: unknown[]) => start(false, callback, delay, args),
    setInterval: (callback: Callback, delay: unknown, ...args: unknown[]) => start(true, callback, delay, args),
    clearTimeout: clear,
    clearInterval: clear,
  });
}
