import { ACTIVE_STATUSES, type ExecutionStatus, isEnded } from '@stepwell/model';
import { type Insertable, sql, type Updateable } from 'kysely';
import type { Schema } from '../schema.ts';
import { type ExecutionQuery, filtersOf } from './execution-filters.ts';
import {
  type ExecutionHead,
  type ExecutionValues,
  fromRow,
  HEAD_COLUMNS,
  type StoredExecution,
  toRow,
} from './execution-row.ts';
import { orderOf, rowsWhere, spanOf, sparsest } from './execution-search.ts';
import { countRun } from './run-counts.ts';
import { Table } from './table.ts';

const STARTED_STATUSES = ACTIVE_STATUSES.filter((status) => status !== 'QUEUED');

/** Each step reads several heads, and building this text costs more than running it. */
const SELECT_HEADS = sql.raw(`select ${HEAD_COLUMNS.map((column) => `"${column}"`).join(', ')} from execution`);

/** A list shows the values up to this size. */
const LISTED_VALUE_LENGTH = 16 * 1024;

export class ExecutionTable extends Table {
  async head(id: string): Promise<ExecutionHead | undefined> {
    const [row] = (await sql<object>`${SELECT_HEADS} where id = ${id}`.execute(this.db)).rows;
    return row && fromRow(row);
  }

  /** Takes the lock under which all executions of one tree change, and gives this one as it then is. */
  async locked(id: string, rootId?: string): Promise<ExecutionHead | undefined> {
    const root = rootId ?? (await this.head(id))?.rootId;
    if (root === undefined) return undefined;
    await this.lock(`tree:${root}`);
    return this.head(id);
  }

  async values<Column extends keyof ExecutionValues>(
    id: string,
    columns: Column[],
  ): Promise<Pick<ExecutionValues, Column>> {
    const row = await this.db
      .selectFrom('execution')
      .select(columns as (keyof ExecutionValues)[])
      .where('id', '=', id)
      .executeTakeFirstOrThrow();
    return fromRow<StoredExecution>(row);
  }

  async get(id: string): Promise<StoredExecution | undefined> {
    const row = await this.db.selectFrom('execution').selectAll().where('id', '=', id).executeTakeFirst();
    return row && fromRow(row);
  }

  async byUniqueKey(key: string): Promise<ExecutionHead | undefined> {
    const row = await this.#heads().where('uniqueKey', '=', key).executeTakeFirst();
    return row && fromRow(row);
  }

  async insert(execution: Omit<StoredExecution, 'seq'>): Promise<StoredExecution> {
    const row = toRow<Insertable<Schema['execution']>>(execution);
    const { seq } = await this.db.insertInto('execution').values(row).returning('seq').executeTakeFirstOrThrow();
    const inserted = { ...execution, seq };
    if (isEnded(inserted.status)) await countRun(this.db, inserted, 1);
    this.#announce('created', inserted, inserted);
    return inserted;
  }

  /** Hold the tree's lock from reading `execution` to here. */
  async update(execution: ExecutionHead, changes: Partial<StoredExecution>): Promise<ExecutionHead> {
    const row = toRow<Updateable<Schema['execution']>>(changes);
    await this.db.updateTable('execution').set(row).where('id', '=', execution.id).execute();
    const updated = { ...execution, ...changes };
    if (isEnded(updated.status) && !isEnded(execution.status)) await countRun(this.db, updated, 1);
    this.#announce('updated', updated, changes);
    return updated;
  }

  /** The children that have not ended and that end with their parent. */
  async attachedChildren(parentId: string): Promise<ExecutionHead[]> {
    const select = this.#heads()
      .where('parentId', '=', parentId)
      .where('endedAt', 'is', null)
      .where('detached', '=', 0);
    return (await select.orderBy('seq').execute()).map(fromRow);
  }

  /** Those that have a workflow of their own and should be started, or have been and have not ended. Oldest first. */
  async withWorkflow(which: 'ready' | 'started', page: { after: number; limit: number }): Promise<ExecutionHead[]> {
    const isReady = sql<boolean>`status = 'QUEUED' and held = 0`;
    const rows = await this.#heads()
      .where((where) => (which === 'ready' ? isReady : where('status', 'in', STARTED_STATUSES)))
      .where((where) => where.or([where('type', '!=', 'TASK'), where('detached', '=', 1)]))
      .where('seq', '>', page.after)
      .orderBy('seq')
      .limit(page.limit)
      .execute();
    return rows.map(fromRow<ExecutionHead>);
  }

  /** How many flows are due and have not begun, counted no further than `most`. */
  async countReady(most: number): Promise<number> {
    const ready = sql`select 1 from execution where status = 'QUEUED' and held = 0 and type = 'FLOW' limit ${most}`;
    const { rows } = await sql<{ count: number }>`select count(*) as count from (${ready}) as ready`.execute(this.db);
    return rows[0]?.count ?? 0;
  }

  async countActive(): Promise<Partial<Record<ExecutionStatus, number>>> {
    const rows = await this.db
      .selectFrom('execution')
      .select(({ fn }) => ['status', fn.countAll<number>().as('count')])
      .where('status', 'in', ACTIVE_STATUSES)
      .groupBy('status')
      .execute();
    return Object.fromEntries(rows.map(({ status, count }) => [status, count]));
  }

  /** Those with this queue key that are no longer held and have not ended, oldest first. */
  async admittedTo(queueKey: string): Promise<ExecutionHead[]> {
    const select = this.#heads()
      .where('queueKey', '=', queueKey)
      .where('held', '=', sql.lit(0))
      .where('endedAt', 'is', null);
    return (await select.orderBy('seq').execute()).map(fromRow<ExecutionHead>);
  }

  async pastDeadline(now: number, limit: number): Promise<ExecutionHead[]> {
    return (await this.#heads().where('deadline', '<=', now).orderBy('deadline').limit(limit).execute()).map(fromRow);
  }

  /** Values that are too large for a list are undefined. */
  async list(query: ExecutionQuery): Promise<(ExecutionHead & Partial<ExecutionValues>)[]> {
    const small = (column: 'input' | 'output' | 'error') =>
      sql<
        string | null
      >`case when octet_length(${sql.ref(column)}) <= ${sql.lit(LISTED_VALUE_LENGTH)} then ${sql.ref(column)} end`.as(
        column,
      );
    const span = await spanOf(this.db, query);
    const filters = filtersOf(query);
    const indexed = filters.flatMap(({ anyOf, isIndexed }) => (isIndexed ? [anyOf] : []));
    const alternatives = (await sparsest(this.db, indexed, span)) ?? [sql<boolean>`true`];
    if (alternatives.length === 0) return [];
    // As a subquery that gives a value, the other filters cannot talk a planner into walking another index.
    const match = this.db
      .selectFrom('execution')
      .select('seq')
      .where(sql<boolean>`seq = found`)
      .where(({ and, or }) => and(filters.map(({ anyOf }) => or(anyOf))));
    const pages = alternatives.map(
      (condition) => sql`select found from (select found from (${rowsWhere(condition, span)}) as walked
        where ${match} is not null order by found ${orderOf(span)} limit ${query.limit}) as page`,
    );
    const select = this.#heads()
      .select([small('input'), small('output'), small('error')])
      .where(sql<boolean>`seq in (${sql.join(pages, sql` union all `)})`);
    return (
      await select
        .orderBy('seq', query.oldestFirst ? 'asc' : 'desc')
        .limit(query.limit)
        .execute()
    ).map(fromRow);
  }

  #heads() {
    return this.db.selectFrom('execution').select(HEAD_COLUMNS);
  }

  #announce(action: 'created' | 'updated', execution: ExecutionHead, changes: Partial<StoredExecution>): void {
    const { id, rootId, parentId, project, status, type, flow, taskType, createdAt } = execution;
    const { endedAt, error } = changes;
    const end = endedAt ? { errorName: error?.name.slice(0, 100), durationMs: endedAt - createdAt } : undefined;
    const kind = { type, flow: flow ?? undefined, taskType: taskType ?? undefined };
    const milestone = action === 'created' || end ? { ...kind, ...end } : undefined;
    this.publish({ topic: 'execution', action, id, rootId, parentId, project, status, milestone });
  }
}
