import type { EndedStatus, ExecutionStatus } from '@stepwell/model';
import { sql } from 'kysely';
import { type ExecutionHead, fromRow, HEAD_COLUMNS } from './execution-row.ts';
import { HOUR_MS, IS_RUN } from './run-counts.ts';
import { Table } from './table.ts';

const FOREVER = HOUR_MS * 1e9;

export type Projects = 'all' | string[];

export interface FlowFailures {
  flow: string;
  failures: number;
  /** The `seq` of the latest. */
  last: number;
}

/** Questions about many executions at once. */
export class RunTable extends Table {
  /** How many runs have this status, which is one of those that have not ended. */
  async countActive(projects: Projects, status: ExecutionStatus): Promise<number> {
    const select = this.#visible(projects).where(IS_RUN).where('status', '=', status);
    return (await select.select(sql<number>`count(*)`.as('count')).executeTakeFirstOrThrow()).count;
  }

  /** How many runs that were created from `from` until before `to` have ended with this status. */
  async countEnded(projects: Projects, status: EndedStatus, from: number, to: number): Promise<number> {
    const { rows } = await sql<{ count: number | null }>`
      select sum(count) as count from (${ended(projects, status, from, to)}) as ended`.execute(this.db);
    return rows[0]?.count ?? 0;
  }

  /** The flows with failed runs since `from`, the one that failed last first. */
  async failures(projects: Projects, from: number, limit: number): Promise<FlowFailures[]> {
    const { rows } = await sql<FlowFailures>`
      select flow, sum(count) as failures, max(last) as last from (${ended(projects, 'ENDED_ERROR', from, FOREVER)}) as ended
      group by flow order by last desc limit ${limit}`.execute(this.db);
    return rows;
  }

  async bySeq(seq: number): Promise<ExecutionHead | undefined> {
    const row = await this.#visible('all').select(HEAD_COLUMNS).where('seq', '=', seq).executeTakeFirst();
    return row && fromRow(row);
  }

  /** The latest executions of a flow, also those as a step of another, newest first. */
  async latestOf(projects: Projects, flow: string, limit: number): Promise<ExecutionHead[]> {
    const select = this.#visible(projects).select(HEAD_COLUMNS).where('flow', '=', flow);
    return (await select.orderBy('seq', 'desc').limit(limit).execute()).map(fromRow<ExecutionHead>);
  }

  /** Newest first. With `openAt`, only those that had not ended by that time. */
  async childrenOf(projects: Projects, parentIds: string[], limit: number, openAt?: number): Promise<ExecutionHead[]> {
    let select = this.#visible(projects).select(HEAD_COLUMNS).where('parentId', 'in', parentIds);
    if (openAt !== undefined)
      select = select.where((where) => where.or([where('endedAt', 'is', null), where('endedAt', '>=', openAt)]));
    return (await select.orderBy('seq', 'desc').limit(limit).execute()).map(fromRow<ExecutionHead>);
  }

  #visible(projects: Projects) {
    return this.db.selectFrom('execution').where(isIn(projects));
  }
}

function isIn(projects: Projects) {
  if (projects === 'all' || projects.length === 0) return sql.lit(projects === 'all');
  return sql<boolean>`project in (${sql.join(projects)})`;
}

/** Rows of `flow`, `count` and `last`. Whole hours come from their counts, and only the minutes around them from runs. */
function ended(projects: Projects, status: EndedStatus, from: number, to: number) {
  const firstHour = Math.min(to, Math.ceil(from / HOUR_MS) * HOUR_MS);
  const lastHour = Math.max(firstHour, Math.floor(to / HOUR_MS) * HOUR_MS);
  const isWanted = sql`status = ${status} and ${isIn(projects)}`;
  const hours = sql`select flow, count, last from "runCount" where ${isWanted} and hour >= ${firstHour} and hour < ${lastHour}`;
  const runs = (start: number, end: number) => sql`
    select coalesce(flow, ''), 1, seq from execution
    where ${IS_RUN} and ${isWanted} and "createdAt" >= ${start} and "createdAt" < ${end}`;
  const parts = [hours];
  if (from < firstHour) parts.push(runs(from, firstHour));
  if (lastHour < to) parts.push(runs(lastHour, to));
  return sql.join(parts, sql` union all `);
}
