import type { Untyped } from '@stepwell/flow';
import type { Step, StepResult } from '@stepwell/model';
import type { FlowExecution } from '../flow-execution.ts';
import type { World } from '../world.ts';

/** Returned by a call that is answered later. */
export const DEFERRED = Symbol('deferred');

export interface CallScope {
  world: World;
  /** The caller. */
  flow: FlowExecution;
  step: Pick<Step, 'id' | 'position'>;
}

export interface Call {
  /** Keeps it out of the result's `calls`: it lists itself, or is nothing that the flow's author wrote. */
  unlisted?: boolean;
  /** An error of Stepwell's goes to the flow. Any other fails the test. */
  run(args: Untyped, scope: CallScope): unknown;
}

/** Leaves a call open. `begin` is given what answers it, and gives what to do if the flow stops waiting first. */
export function wait(
  { flow, step: { position } }: CallScope,
  begin: (answer: (result: StepResult) => void) => (() => void) | undefined,
): typeof DEFERRED {
  let withdraw: (() => void) | undefined;
  flow.waits.set(position, () => withdraw?.());
  withdraw = begin((result) => flow.answer(position, result));
  return DEFERRED;
}
