import type { Bridge, StepResult } from '@stepwell/model';
import { assertMayAct, finallyDepth, isInFinally, resumeAt, SIGNAL } from './ending.ts';
import { host } from './host.ts';
import { NativePromise } from './promises.ts';

const waiting = new Map<number, { resolve(result: StepResult): void; reject(signal: unknown): void; depth: number }>();

export const send: Bridge['send'] = (command) => {
  assertMayAct();
  const depth = finallyDepth();
  const { id, position } = host(
    'send',
    isInFinally() && command.kind !== 'timer' ? { ...command, inFinally: depth > 0 ? 'own' : 'another' } : command,
  );
  const result = new NativePromise<StepResult>((resolve, reject) => waiting.set(position, { resolve, reject, depth }));
  return { id, position, result };
};

export function drop(position: number): void {
  if (waiting.delete(position)) host('drop', position);
}

export function settle(position: number, result: StepResult): void {
  const sender = waiting.get(position);
  resumeAt(sender?.depth ?? 0);
  sender?.resolve(result);
  waiting.delete(position);
}

/** Throws the ending signal into all that waits for a command from before `position`. */
export function unwindBefore(position: number): void {
  for (const [earlier, { reject }] of waiting) {
    if (earlier >= position) continue;
    waiting.delete(earlier);
    reject(SIGNAL);
  }
}
