import type { ExecutionHead, StoredRecord } from '@stepwell/store';
import type { Call } from './calls/call.ts';
import type { Action, RecordType } from './records/record-type.ts';
import type { Ledger, Scope } from './scope.ts';
import type { Workspace } from './workspace.ts';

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
  /** Runs in the transaction that ends any execution, however it ends. */
  onEnded?(ledger: Ledger, execution: ExecutionHead): Promise<void>;
  /** Runs when a flow no longer waits for a subject, because its time is up or it is stopping. */
  onWaitDropped?(
    ledger: Ledger,
    wait: { subject: string; executionId: string; end: 'timeout' | 'cancel' },
  ): Promise<void>;
}
