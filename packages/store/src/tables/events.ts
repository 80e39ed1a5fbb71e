import { decode, encode } from '../schema.ts';
import { Table } from './table.ts';

export interface SentEvent {
  id: string;
  /** The execution that it is for; its retries take it too. */
  executionId: string;
  name: string;
  payload: unknown;
}

/** Events for flows, kept until a flow waits for them. */
export class EventTable extends Table {
  /** Says whether its id is new. */
  async add({ name, payload, ...event }: SentEvent): Promise<boolean> {
    const row = { ...event, name: encode(name), payload: encode(payload), taken: 0 };
    const insert = this.db
      .insertInto('event')
      .values(row)
      .onConflict((conflict) => conflict.doNothing());
    return (await insert.returning('id').executeTakeFirst()) !== undefined;
  }

  /** Takes the oldest of that name. Its id stays known. */
  async take(executionId: string, name: string): Promise<{ payload: unknown } | undefined> {
    const row = await this.db
      .selectFrom('event')
      .select(['id', 'payload'])
      .where((all) => all.and({ executionId, name: encode(name), taken: 0 }))
      .orderBy('seq')
      .limit(1)
      .executeTakeFirst();
    if (!row) return undefined;
    await this.db.updateTable('event').set({ taken: 1, payload: 'null' }).where('id', '=', row.id).execute();
    return { payload: decode(row.payload) };
  }
}
