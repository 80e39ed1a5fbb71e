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
}

export interface Backend {
  kind: 'sqlite' | 'postgres';
  columnTypes: ColumnTypes;
  /** Where the database listens, if it is a server. */
  endpoints: Endpoint[];
  /** Sees what has been committed. */
  reader: Database;
  /** Resolves once the work is durable. `work` may run more than once, and must not open another transaction. */
  transaction<Result>(work: (connection: Connection) => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
}
