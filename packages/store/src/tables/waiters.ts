import { Table } from './table.ts';

export interface Waiter {
  executionId: string;
  /** The position of the call that waits, or below 0 for the execution itself: -1 while it waits to start. */
  position: number;
}

/** Which flows wait for what. A subject is a text such as `execution:ID`. */
export class WaiterTable extends Table {
  /** One that waits already keeps its place in the line. */
  async add(subject: string, { executionId, position }: Waiter): Promise<void> {
    await this.db
      .insertInto('waiter')
      .values({ subject, executionId, position })
      .onConflict((conflict) => conflict.columns(['executionId', 'position']).doUpdateSet({ subject }))
      .execute();
  }

  /** In the order in which they came. */
  async list(subject: string, limit = 2 ** 31 - 1): Promise<Waiter[]> {
    const select = this.db.selectFrom('waiter').select(['executionId', 'position']).where('subject', '=', subject);
    return select.orderBy('seq').limit(limit).execute();
  }

  /** Removes and gives all who wait for the subject, in the order in which they came. */
  async take(subject: string): Promise<Waiter[]> {
    const rows = await this.db.deleteFrom('waiter').where('subject', '=', subject).returningAll().execute();
    return rows.sort((a, b) => a.seq - b.seq).map(({ executionId, position }) => ({ executionId, position }));
  }

  /** Forgets an execution's waits, or those at the positions from `from` up to `before`, and gives their subjects. */
  async drop(executionId: string, { from = -(2 ** 31), before = 2 ** 31 - 1 } = {}): Promise<string[]> {
    const rows = await this.db
      .deleteFrom('waiter')
      .where('executionId', '=', executionId)
      .where('position', '>=', from)
      .where('position', '<', before)
      .returning('subject')
      .execute();
    return rows.map(({ subject }) => subject);
  }
}
