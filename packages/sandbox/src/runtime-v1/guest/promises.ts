import { enterFinally, isEnding, isSignal, leaveFinally, SIGNAL } from './ending.ts';
import { explainMissingGlobal } from './missing-globals.ts';

export const NativePromise = Promise;
const nativeThen = Promise.prototype.then;
const sourceOf = Function.prototype.toString;

type Reject = (reason: unknown) => void;

/** The flow's own `new Promise`s that are still open. Nothing else would take the signal to what awaits them. */
const openPromises = new Set<Reject>();

export function rejectOpenPromises(): void {
  for (const reject of [...openPromises]) reject(SIGNAL);
}

export function subscribe<Value>(promise: Promise<Value>, onValue: (value: Value) => unknown, onError: Reject) {
  return nativeThen.call(promise, onValue, onError);
}

/** Makes `.catch()`, `allSettled` and `any` pass the ending signal on, as the compiler makes `catch` do. */
export function installPromises(): void {
  Object.assign(NativePromise.prototype, { then, finally: runFinally });
  Object.assign(NativePromise, {
    allSettled: passingSignalOn(NativePromise.allSettled),
    any: passingSignalOn(NativePromise.any),
  });
  globalThis.Promise = new Proxy(NativePromise, {
    construct: (target, [executor], subclass) => Reflect.construct(target, [tracked(executor)], subclass),
    // Called on the proxy, these would make every promise through the trap above.
    get(target, key, receiver) {
      const value = Reflect.get(target, key);
      const isOwnMethod = receiver === Promise && key !== 'withResolvers' && Object.hasOwn(target, key);
      return isOwnMethod && typeof value === 'function' ? value.bind(target) : value;
    },
  });
}

function then(this: Promise<unknown>, onValue?: (value: unknown) => unknown, onError?: Reject) {
  if (typeof onError !== 'function') return nativeThen.call(this, onValue);
  return nativeThen.call(this, onValue, (reason) => {
    if (isSignal(reason) && !isRejectFunction(onError)) throw SIGNAL;
    explainMissingGlobal(reason);
    return onError(reason);
  });
}

/** The functions by which one promise follows another. They only hand the signal on, so they must get it. */
function isRejectFunction(handler: Reject): boolean {
  return openPromises.has(handler) || (handler.name === '' && sourceOf.call(handler).includes('[native code]'));
}

function runFinally(this: Promise<unknown>, block?: () => unknown) {
  const run = async () => {
    enterFinally();
    try {
      await block?.();
    } finally {
      leaveFinally();
    }
  };
  return nativeThen.call(
    this,
    (value) => nativeThen.call(run(), () => value),
    (reason) => nativeThen.call(run(), () => NativePromise.reject(reason)),
  );
}

function passingSignalOn(combine: (promises: Promise<unknown>[]) => Promise<unknown>) {
  return (values: Iterable<unknown>) =>
    new NativePromise((resolve, reject) => {
      const promises = Array.from(values, (value) => NativePromise.resolve(value));
      let signalled = false;
      for (const promise of promises) {
        nativeThen.call(promise, undefined, (reason) => {
          signalled ||= isSignal(reason);
        });
      }
      const unlessSignalled = (settle: Reject) => (result: unknown) => (signalled ? reject(SIGNAL) : settle(result));
      subscribe(combine.call(NativePromise, promises), unlessSignalled(resolve), unlessSignalled(reject));
    });
}

function tracked(executor: (resolve: Reject, reject: Reject) => void) {
  if (typeof executor !== 'function' || isEnding()) return executor;
  return (resolve: Reject, reject: Reject) => {
    const closing = (settle: Reject) => (result: unknown) => {
      openPromises.delete(rejectOnce);
      settle(result);
    };
    const rejectOnce = closing(reject);
    openPromises.add(rejectOnce);
    executor(closing(resolve), rejectOnce);
  };
}
