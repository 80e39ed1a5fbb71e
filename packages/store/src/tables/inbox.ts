import type { InboxMessage } from '@stepwell/model';
import { sql } from 'kysely';
import { decode, encode } from '../schema.ts';
import { Table } from './table.ts';

const MOST_BYTES_IN_A_READ = 32 * 1024 * 1024;

/** What has reached each flow from outside, numbered in the order in which the flow must see it. */
export class InboxTable extends Table {
  async append(executionId: string, message: InboxMessage): Promise<void> {
    await this.lock(`inbox:${executionId}`);
    const number = sql<number>`(select coalesce(max(number), 0) + 1 from inbox where "executionId" = ${executionId})`;
    await this.db
      .insertInto('inbox')
      .values({ executionId, number, signalled: 0, message: encode(message) })
      .execute();
    this.publish({ topic: 'inbox', id: executionId });
  }

  /** The next messages. `more` says that others are waiting behind them. */
  async read(executionId: string, after: number, limit = 200): Promise<{ messages: InboxMessage[]; more: boolean }> {
    const unread = this.db
      .selectFrom('inbox')
      .where('executionId', '=', executionId)
      .where('number', '>', after)
      .orderBy('number');
    const sizes = await unread
      .select(sql<number>`octet_length(message)`.as('bytes'))
      .limit(limit + 1)
      .execute();
    let count = 0;
    for (let bytes = 0; count < Math.min(limit, sizes.length) && bytes < MOST_BYTES_IN_A_READ; count++) {
      bytes += sizes[count]?.bytes ?? 0;
    }
    const rows = count > 0 ? await unread.select('message').limit(count).execute() : [];
    return { messages: rows.map(({ message }) => decode(message)), more: count < sizes.length };
  }

  /** The flows that have not been woken for their latest message, with that message's number. */
  async unsignalled(options: {
    executionId?: string;
    limit: number;
  }): Promise<{ executionId: string; number: number }[]> {
    const all = this.db.selectFrom('inbox').where('signalled', '=', sql.lit(0));
    return (options.executionId ? all.where('executionId', '=', options.executionId) : all)
      .select(({ fn }) => ['executionId', fn.max('number').as('number')])
      .groupBy('executionId')
      .limit(options.limit)
      .execute();
  }

  async markSignalled(executionId: string, upTo: number): Promise<void> {
    await this.db
      .updateTable('inbox')
      .set({ signalled: 1 })
      .where('executionId', '=', executionId)
      .where('signalled', '=', sql.lit(0))
      .where('number', '<=', upTo)
      .execute();
  }

  async clear(executionId: string): Promise<void> {
    await this.db.deleteFrom('inbox').where('executionId', '=', executionId).execute();
  }
}
