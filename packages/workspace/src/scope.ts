import type { Tables } from '@stepwell/store';
import type { Actor } from './access/actor.ts';
import type { Approval } from './guardrails/approval-spec.ts';
import type { Asking } from './guardrails/guardrail.ts';
import type { Workspace } from './workspace.ts';

/** Who is acting, and on which view of the store. All that reads or changes records takes one. */
export interface Scope {
  actor: Actor;
  /** Inside `Workspace.write`, the transaction. */
  tables: Tables;
  workspace: Workspace;
  /** Nothing that it does will be kept, so nobody is asked for an approval. */
  isDryRun?: boolean;
  /** The action that this is a part of. */
  action?: { actorId: string; asking: Asking };
  /** The arguments of the flow's call that this is a part of. */
  callArgs?: unknown;
  /** The approvals to store once the transaction is over, whether it commits or not. */
  asked?: Approval[];
}

/** A transaction in which Stepwell acts for nobody, as when it ends an execution. */
export type Ledger = Pick<Scope, 'tables' | 'workspace'>;
