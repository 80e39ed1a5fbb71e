import type { Step } from '@stepwell/model';
import type { ExecutionHead } from '@stepwell/store';
import type { z } from 'zod';
import type { EarlierStep } from '../retry/earlier-steps.ts';
import type { StepIdentity } from '../retry/trace.ts';
import type { Scope } from '../scope.ts';
import type { Workspace } from '../workspace.ts';

/** Returned by a call whose result will come through the flow's inbox, at the step's position. */
export const DEFERRED = Symbol('deferred');

type CallMode = 'read' | 'write' | 'slow';

export interface CallScope extends Scope {
  /** The calling flow. It is also the actor. */
  execution: ExecutionHead;
  step: Pick<Step, 'id' | 'position'>;
  /** In a retry, the step of the earlier execution that this one is. */
  earlier?: EarlierStep;
}

/** One thing that a flow can ask of the workspace. A feature adds these, and the sandbox stays as it is. */
export interface Call<Args extends z.ZodType = z.ZodType> {
  args: Args;
  /**
   * - `read`: changes nothing.
   * - `write`: commits together with its step's id, so it happens once.
   * - `slow`: runs outside a transaction, and may be repeated after a crash.
   */
  mode: CallMode | ((args: z.output<Args>, workspace: Workspace) => CallMode);
  /**
   * Sent just as a pause lands, it waits for the resume, unless it only reads. A cancel then drops it, so this is not
   * for a call whose child the flow waits for: such a child starts paused.
   */
  isHeldByPause?: boolean;
  /** What the call is. With it, a retry gives the earlier answer in place of running the call again. */
  identity?(args: z.output<Args>): StepIdentity;
  run(scope: CallScope, args: z.output<Args>): Promise<unknown>;
}

export function defineCall<Args extends z.ZodType>(call: Call<Args>): Call {
  return call as Call;
}
