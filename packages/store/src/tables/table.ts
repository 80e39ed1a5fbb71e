import type { Connection } from '../backends/backend.ts';
import type { Database } from '../schema.ts';

/** The queries of one table. Those that write work only inside `Store.transaction`. */
export abstract class Table {
  protected readonly db: Database;
  protected readonly publish: Connection['publish'];
  protected readonly lock: Connection['lock'];

  constructor({ db, publish, lock }: Connection) {
    this.db = db;
    this.publish = publish;
    this.lock = lock;
  }
}

/** Which rows a caller may see: all, or those that match any of the parts. */
export type Visibility = 'all' | { projects: string[]; bundled?: boolean; ids?: string[]; audience?: string[] };
