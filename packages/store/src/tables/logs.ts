import type { LogLevel, LogLine } from '@stepwell/model';
import { decode, encode, inBatches } from '../schema.ts';
import { Table } from './table.ts';

export interface NewLogLine {
  /** A line with a number that the execution has used already is dropped as a repeat. */
  number?: number;
  time: number;
  level: LogLevel;
  message: string;
}

export interface LogQuery {
  /** One execution's lines, or those of a whole tree. */
  of: { executionId: string } | { rootId: string };
  after?: number;
  limit: number;
}

export class LogTable extends Table {
  async append({ id: executionId, rootId }: { id: string; rootId: string }, lines: NewLogLine[]): Promise<void> {
    if (lines.length === 0) return;
    // Lines of one tree commit in the order of their ids, or a reader that follows the ids could miss one.
    await this.lock(`tree:${rootId}`);
    for (const batch of inBatches(lines)) {
      const rows = batch.map(({ number = null, time, level, message }) => {
        return { executionId, rootId, number, time: Math.round(time), level, message: encode(message) };
      });
      await this.db
        .insertInto('log')
        .values(rows)
        .onConflict((conflict) => conflict.doNothing())
        .execute();
    }
    this.publish({ topic: 'log', id: executionId, rootId });
  }

  async list({ of, after = 0, limit }: LogQuery): Promise<LogLine[]> {
    const all = this.db.selectFrom('log').select(['id', 'executionId', 'time', 'level', 'message']);
    const select = 'rootId' in of ? all.where('rootId', '=', of.rootId) : all.where('executionId', '=', of.executionId);
    const rows = await select.where('id', '>', after).orderBy('id').limit(limit).execute();
    return rows.map(({ time, ...row }) => ({
      ...row,
      at: new Date(time).toISOString(),
      level: row.level as LogLevel,
      message: decode(row.message),
    }));
  }
}
