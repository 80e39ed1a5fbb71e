import type { Endpoint } from '@stepwell/model';
import type { Change } from '../change-feed.ts';
import type { ColumnTypes } from '../migrations/column-types.ts';
import type { Database } from '../schema.ts';

export interface Connection {
  db: Database;
  /** Waits until no other transaction holds this name, and holds it to the end of this one. */
  lock(name: string): Promise<void>;
  /** Goes to the change feed if the transaction commits. */
  publish(change: Change): void;
  /** If `work` throws, all that it did is undone, and the transaction can go on. */
  allOrNothing<Result>(work: () => Promise<Result>): Promise<Result>;
}

/**
 * When a commit must have reached the disk. `later` is by the next commit of the other kind, or the next `sync`. Until
 * then it outlasts the process but not the machine, so it is only for what is harmless to do again.
 */
export type Synced = 'now' | 'later';

export interface Backend {
  kind: 'sqlite' | 'postgres';
  columnTypes: ColumnTypes;
  /** Where the database listens, if it is a server. */
  endpoints: Endpoint[];
  /** Sees what has been committed. */
  reader: Database;
  transaction<Result>(work: (connection: Connection) => Promise<Result>, synced?: Synced): Promise<Result>;
  sync(): Promise<void>;
  close(): Promise<void>;
}
