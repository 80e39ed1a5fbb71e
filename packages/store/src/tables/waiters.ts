import { Table } from './table.ts';

export interface Waiter {
  executionId: string;
  /** The position of the call that waits. */
  position: number;
}

/** Which flows wait for what. A subject is a text such as `execution:ID`. */
export class WaiterTable extends Table {
  async add(subject: string, { executionId, position }: Waiter): Promise<void> {
    await this.db.insertInto('waiter').values({ subject, executionId, position }).execute();
  }

  /** Removes and gives all who wait for the subject. */
  async take(subject: string): Promise<Waiter[]> {
    return this.db.deleteFrom('waiter').where('subject', '=', subject).returning(['executionId', 'position']).execute();
  }

  /** Forgets an execution's waits from before a position. */
  async drop(executionId: string, before = 2 ** 31 - 1): Promise<void> {
    await this.db.deleteFrom('waiter').where('executionId', '=', executionId).where('position', '<', before).execute();
  }
}
