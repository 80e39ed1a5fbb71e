import type { ActorReference, Fields, Outcome, TaskContext } from '@stepwell/model';
import type { ExecutionHead, StoredRecord } from '@stepwell/store';
import type { Call } from './calls/call.ts';
import type { Action, RecordType } from './records/record-type.ts';
import type { Ledger, Scope } from './scope.ts';
import type { SecretUse } from './secrets/secret-use.ts';
import type { Workspace } from './workspace.ts';

/** One attempt of a task, on its worker. The actor is the task. */
export interface TaskRun extends Scope {
  /** The flow that calls it. */
  caller: ExecutionHead;
  /** The name of its connector, if it has one. */
  connector?: string;
  secrets: SecretUse;
  /** Valid, and with the values of its secrets. */
  input: unknown;
  context: TaskContext;
}

/** Runs a task, and gives its output before any masking. */
export type RunTask = (input: unknown, context: TaskContext) => Promise<unknown>;

/** What a package adds to the workspace. */
export interface Feature {
  recordTypes?: RecordType[];
  /** What flows can ask for, by `op`. */
  calls?: Record<string, Call>;
  executionActions?: Record<string, Action<ExecutionHead>>;
  /** Checks the password of a name that no local user has. Gives the user that it signs in, if any. */
  checkPassword?(workspace: Workspace, name: string, password: string): Promise<StoredRecord | undefined>;
  /** Runs in the transaction that has just stored a new execution of a flow or a scheduler. */
  onAccepted?(scope: Scope, execution: ExecutionHead): Promise<void>;
  /** Runs in the transaction that ends a flow, before anything is written, and gives the outcome that counts. */
  beforeFlowEnds?(ledger: Ledger, execution: ExecutionHead, outcome: Outcome): Promise<Outcome>;
  /** Stands between a worker and each task that it runs. */
  aroundTask?(run: TaskRun, next: RunTask): Promise<unknown>;
  /** The values behind a secret reference that is the feature's own, if this flow may use them. */
  secretValues?(ledger: Ledger, name: string, caller: ExecutionHead): Promise<Fields | undefined>;
  /** Who set an execution off, if its trigger is the feature's own and only stands between. */
  starterOf?(ledger: Ledger, execution: ExecutionHead): Promise<ActorReference | undefined>;
  /** Runs in the transaction that ends any execution, however it ends. */
  onEnded?(ledger: Ledger, execution: ExecutionHead): Promise<void>;
  /** Runs when a flow no longer waits for a subject, because its time is up or it is stopping. */
  onWaitDropped?(
    ledger: Ledger,
    wait: { subject: string; executionId: string; end: 'timeout' | 'cancel' },
  ): Promise<void>;
}
