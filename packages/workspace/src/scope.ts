import type { Tables } from '@stepwell/store';
import type { Actor } from './access/actor.ts';
import type { Workspace } from './workspace.ts';

/** Who is acting, and on which view of the store. All that reads or changes records takes one. */
export interface Scope {
  actor: Actor;
  /** Inside `Workspace.write`, the transaction. */
  tables: Tables;
  workspace: Workspace;
}

/** A transaction in which Stepwell acts for nobody, as when it ends an execution. */
export type Ledger = Pick<Scope, 'tables' | 'workspace'>;
