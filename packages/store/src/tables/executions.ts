import { ACTIVE_STATUSES, type ExecutionStatus } from '@stepwell/model';
import { type Insertable, type SelectQueryBuilder, sql, type Updateable } from 'kysely';
import { encode, type Schema } from '../schema.ts';
import {
  type ExecutionHead,
  type ExecutionValues,
  fromRow,
  HEAD_COLUMNS,
  type StoredExecution,
  toRow,
} from './execution-row.ts';
import { type Alternatives, orderOf, rowsWhere, spanOf, sparsest } from './execution-search.ts';
import { IS_RUN } from './runs.ts';
import { Table, type Visibility } from './table.ts';

export const EXECUTION_FILTERS = [
  'id',
  'type',
  'status',
  'flow',
  'taskType',
  'project',
  'parentId',
  'rootId',
  'triggerType',
  'triggerId',
  'name',
] as const;

export interface ExecutionQuery {
  visibility?: Visibility;
  /** Each column must have one of its values. Null matches none, as in a root's `parentId`. */
  where?: Partial<Record<(typeof EXECUTION_FILTERS)[number], (string | null)[]>>;
  /** Only flows that are no step of another. */
  onlyRuns?: boolean;
  createdAfter?: number;
  createdBefore?: number;
  /** Leaves out the schedulers that ended well and have no children, of which there is one for each scheduled run. */
  withoutSpentSchedulers?: boolean;
  oldestFirst?: boolean;
  /** The `seq` of the last one seen. */
  after?: number;
  limit: number;
}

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
    this.#announce('created', inserted, inserted);
    return inserted;
  }

  /** Hold the tree's lock from reading `execution` to here. */
  async update(execution: ExecutionHead, changes: Partial<StoredExecution>): Promise<ExecutionHead> {
    const row = toRow<Updateable<Schema['execution']>>(changes);
    await this.db.updateTable('execution').set(row).where('id', '=', execution.id).execute();
    const updated = { ...execution, ...changes };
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
    const alternatives = (await sparsest(this.db, indexedFilters(query), span)) ?? [sql<boolean>`true`];
    if (alternatives.length === 0) return [];
    // As a subquery that gives a value, the other filters cannot talk a planner into walking another index.
    const match = filtered(this.db.selectFrom('execution').select('seq'), query).where(sql<boolean>`seq = found`);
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

/** Those parts of a query that an index can serve. */
function indexedFilters({ visibility = 'all', where = {}, onlyRuns }: ExecutionQuery): Alternatives[] {
  const equals = (column: string) => (value: string | null) => {
    if (value === null) return sql<boolean>`${sql.ref(column)} is null`;
    return sql<boolean>`${sql.ref(column)} = ${column === 'name' ? encode(value) : value}`;
  };
  const filters = EXECUTION_FILTERS.flatMap((column) => {
    const values = where[column];
    // Only the index of parents holds its nulls.
    return values && (column === 'parentId' || !values.includes(null)) ? [values.map(equals(column))] : [];
  });
  if (onlyRuns) filters.push([IS_RUN]);
  if (visibility === 'all') return filters;
  const { projects, ids = [] } = visibility;
  return [...filters, [...projects.map(equals('project')), ...ids.map(equals('id')), ...ids.map(equals('parentId'))]];
}

function filtered<Row>(all: SelectQueryBuilder<Schema, 'execution', Row>, query: Omit<ExecutionQuery, 'limit'>) {
  const { visibility = 'all', where: wanted = {}, createdAfter, createdBefore } = query;
  let select = all;
  if (visibility !== 'all') {
    const { projects, ids = [] } = visibility;
    select = select.where((where) =>
      where.or([
        ...projects.map((project) => where('project', '=', project)),
        ...ids.flatMap((id) => [where('id', '=', id), where('parentId', '=', id)]),
      ]),
    );
  }
  for (const column of EXECUTION_FILTERS) {
    const values = wanted[column]?.map((value) => (column === 'name' ? encode(value) : value));
    if (!values) continue;
    select = select.where((where) =>
      where.or(values.map((value) => where(column, value === null ? 'is' : '=', value))),
    );
  }
  if (query.withoutSpentSchedulers) {
    select = select.where(sql<boolean>`not (type = 'SCHEDULER' and status = 'ENDED_SUCCESS'
      and not exists (select 1 from execution as child where child."parentId" = execution.id))`);
  }
  if (query.onlyRuns) select = select.where(IS_RUN);
  if (createdAfter !== undefined) select = select.where('createdAt', '>=', createdAfter);
  if (createdBefore !== undefined) select = select.where('createdAt', '<', createdBefore);
  return select;
}
