import type { ErrorRecord } from './error-record.ts';
import type { LogLevel, Outcome, RoleAssignment } from './execution.ts';
import type { Fields } from './json.ts';

/*
 * What a flow can ask for. Running executions hold these in their histories and snapshots, so a field may be added
 * but never changed. A new feature is a new `op` of a call, not a new kind.
 */

export interface RetryPolicy {
  tries: number;
  delayMs: number;
  backoff: number;
  maxDelayMs: number;
}

/** What a caller says about a child execution. */
export interface ChildOptions {
  name?: string;
  key?: string;
  retry?: RetryPolicy;
  timeoutMs?: number;
  roles?: RoleAssignment[];
  group?: string;
  /** The caller's stack, in the lines of its bundle. */
  stack?: string;
}

export interface TaskRequest {
  /** Null when the connector decides. */
  type: string | null;
  input: Fields;
  options: ChildOptions;
}

interface Provenance {
  /** It was sent while a `finally` block was open: one of its own branch, or only those of another. */
  inFinally?: 'own' | 'another';
}

/** Runs a task as a child execution. Its result is a ChildResult. */
export interface TaskCommand extends TaskRequest, Provenance {
  kind: 'task';
  /** Says that it probably only reads, which lets it take a faster path. The worker checks. */
  reads?: boolean;
}

/** Asks the workspace for something. Calls are served in the order in which they were made. */
export interface CallCommand extends Provenance {
  kind: 'call';
  op: string;
  args: Fields;
  /** Says that the call changes nothing, which lets it take a faster path. That path serves no other call. */
  reads?: boolean;
  /** Says that the result is the end of a child, which a stopping flow has to wait for. */
  child?: boolean;
  /** Shown as the status message while the flow has nothing else to do. */
  waitsFor?: string;
}

export interface TimerCommand {
  kind: 'timer';
  /** Milliseconds since the epoch. */
  due: number;
  waitsFor?: string;
}

export type Command = TaskCommand | CallCommand | TimerCommand;

/** A command with the identity that the host gave it. */
export interface Step<Kind extends Command = Command> {
  /** Derived from the execution's id, the position and the command, so a repeat has the same one. */
  id: string;
  position: number;
  command: Kind;
}

export type StepResult = { value?: unknown } | { error: ErrorRecord };

export interface ChildResult extends Outcome {
  id: string;
  name: string;
  type: string;
}

/** What reaches a waiting flow from outside. */
export type InboxMessage =
  | { kind: 'result'; position: number; result: StepResult }
  | { kind: 'stop'; outcome: Outcome }
  | { kind: 'pause' }
  | { kind: 'resume' };

/** The call that the host makes to stop the children that were started before `args.before`. */
export const STOP_CHILDREN = 'children.stop';

export interface FlowStart {
  id: string;
  input: unknown;
}

/** What the sandbox offers to the flow library, as `globalThis.__stepwell`. */
export interface Bridge {
  /** The promise rejects only with the signal that ends the execution. */
  send(command: Command): { id: string; position: number; result: Promise<StepResult> };
  /** Drops a timer. Its promise never settles. */
  drop(position: number): void;
  log(level: LogLevel, values: unknown[]): void;
  setOutput(key: string, value: unknown): void;
  /** Fixes the outcome, and throws the signal that unwinds the flow. */
  end(outcome: Outcome): never;
  /** A signature that is valid in this execution alone. */
  sign(text: string): string;
  /** Names the function that the host runs, and how errors cross the boundary in both directions. */
  register(program: {
    main(start: FlowStart): Promise<unknown>;
    describeError(thrown: unknown): ErrorRecord;
    reviveError(record: ErrorRecord): Error;
  }): void;
}
