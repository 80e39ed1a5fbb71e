import { sql } from 'kysely';
import { countRun } from './run-counts.ts';
import { Table } from './table.ts';

/** The tables whose rows belong to one execution, by `executionId`. */
const OF_AN_EXECUTION = ['log', 'step', 'inbox', 'waiter', 'event'] as const;

const LINES_AT_ONCE = 5000;

/** Removing what is old. Each call does a bounded amount. */
export class RetentionTable extends Table {
  /** Roots whose whole tree ended before `time`, and which no running retry needs. Oldest first. */
  async expiredRoots(time: number, limit: number): Promise<string[]> {
    const rows = await this.db
      .selectFrom('execution as root')
      .select('root.id')
      .where('root.parentId', 'is', null)
      .where('root.endedAt', '<', time)
      .where(({ not, exists, selectFrom }) =>
        not(
          exists(
            selectFrom('execution')
              .select('seq')
              .whereRef('execution.rootId', '=', 'root.id')
              .where((row) => row.or([row('execution.endedAt', 'is', null), row('execution.endedAt', '>=', time)])),
          ),
        ),
      )
      .where(({ not, exists, selectFrom }) =>
        not(exists(selectFrom('waiter').select('seq').where('subject', '=', sql<string>`'retains:' || root.id`))),
      )
      .orderBy('root.endedAt')
      .limit(limit)
      .execute();
    return rows.map(({ id }) => id);
  }

  /**
   * Removes up to `limit` executions of a tree with all that they own, the root last.
   * Gives those that are gone; none, if this call went on log lines.
   */
  async removePartOf(
    rootId: string,
    limit: number,
  ): Promise<{ removed: { id: string; hadWorkflow: boolean }[]; isDone: boolean }> {
    await this.lock(`tree:${rootId}`);
    const lines = this.db.selectFrom('log').select('id').where('rootId', '=', rootId).limit(LINES_AT_ONCE);
    const { numDeletedRows } = await this.db.deleteFrom('log').where('id', 'in', lines).executeTakeFirstOrThrow();
    if (numDeletedRows >= LINES_AT_ONCE) return { removed: [], isDone: false };

    const tree = this.db.selectFrom('execution').where('rootId', '=', rootId);
    const columns = ['seq', 'id', 'type', 'parentId', 'detached', 'project', 'flow', 'status', 'createdAt'] as const;
    const rows = await tree.select(columns).orderBy('seq', 'desc').limit(limit).execute();
    const ids = rows.map(({ id }) => id);
    if (ids.length === 0) return { removed: [], isDone: true };
    for (const table of OF_AN_EXECUTION) await this.db.deleteFrom(table).where('executionId', 'in', ids).execute();
    await this.db.deleteFrom('blob').where('owner', 'in', ids).execute();
    await this.db.deleteFrom('execution').where('id', 'in', ids).execute();
    for (const row of rows) await countRun(this.db, row, -1);
    const isDone = ids.includes(rootId);
    // Its messages and scratch files.
    if (isDone) await this.db.deleteFrom('record').where('sourceId', '=', rootId).execute();
    return {
      removed: rows.map(({ id, type, detached }) => ({ id, hadWorkflow: type !== 'TASK' || detached === 1 })),
      isDone,
    };
  }

  /** Says whether any were removed. */
  async removeAuditBefore(time: number): Promise<boolean> {
    const oldest = this.db.selectFrom('audit').select('id').orderBy('id').limit(LINES_AT_ONCE);
    const remove = this.db.deleteFrom('audit').where('id', 'in', oldest).where('time', '<', time);
    return (await remove.executeTakeFirstOrThrow()).numDeletedRows > 0;
  }
}
