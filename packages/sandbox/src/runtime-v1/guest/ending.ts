import { ENDS_WITH, type EndedStatus, type Outcome } from '@stepwell/model';
import { host } from './host.ts';

/*
 * An execution ends by throwing one signal through all of the flow's branches. The compiler makes each `catch` call
 * `pass` and each `finally` call `enterFinally` and `leaveFinally`; promises.ts does the same for promises.
 */

export const SIGNAL = Object.freeze({ name: 'LifecycleSignal', message: 'The execution is ending' });

let ending = false;
let openFinallyBlocks = 0;
/** How many of them belong to the branch that runs now. */
let ownFinallyBlocks = 0;

export function beginEnding(): void {
  ending = true;
}

export function isEnding(): boolean {
  return ending;
}

/** Once the execution is ending, only `finally` blocks may act. */
export function assertMayAct(): void {
  if (ending && openFinallyBlocks === 0) throw SIGNAL;
}

export function isInFinally(): boolean {
  return openFinallyBlocks > 0;
}

/** In how many `finally` blocks the running code is. Those that other branches have open do not count. */
export function finallyDepth(): number {
  return ending ? openFinallyBlocks : Math.min(ownFinallyBlocks, openFinallyBlocks);
}

/** The code that a result wakes is taken to be that which sent its command. */
export function resumeAt(depth: number): void {
  ownFinallyBlocks = depth;
}

export function enterFinally(): void {
  openFinallyBlocks++;
  ownFinallyBlocks++;
}

export function leaveFinally(): void {
  openFinallyBlocks--;
  ownFinallyBlocks = Math.max(0, ownFinallyBlocks - 1);
}

export function fixOutcome(outcome: Outcome): void {
  host('end', outcome);
  ending = true;
}

/** Whether a thrown value ends the execution. A flow may also throw an ExecutionSuccess or its like by hand. */
export function isSignal(thrown: unknown): boolean {
  if (thrown === SIGNAL) return true;
  const status: EndedStatus | undefined = thrown instanceof Error ? Reflect.get(thrown, ENDS_WITH) : undefined;
  if (!status) return false;
  const { name, message, stack } = thrown as Error;
  fixOutcome({ status, message, error: status === 'ENDED_ERROR' ? { name, message, stack } : undefined });
  return true;
}
