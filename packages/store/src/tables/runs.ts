import type { ExecutionStatus } from '@stepwell/model';
import { sql } from 'kysely';
import { type ExecutionHead, fromRow, HEAD_COLUMNS } from './execution-row.ts';
import { Table } from './table.ts';

/** A run is an execution of a flow that is no step of another: one that a person, a webhook or a schedule started. */
export const IS_RUN = sql<boolean>`type = 'FLOW' and ("parentId" is null or detached = 1)`;

export type Projects = 'all' | string[];

export interface FlowFailures {
  flow: string;
  failures: number;
  /** The `seq` of the latest. */
  last: number;
}

/** Questions about many executions at once. */
export class RunTable extends Table {
  /** How many runs with this status were created from `from` until before `to`. */
  async count(projects: Projects, status: ExecutionStatus, from = 0, to = Number.MAX_SAFE_INTEGER): Promise<number> {
    const select = this.#runs(projects, status, from).where('createdAt', '<', to);
    return Number((await select.select(sql<number>`count(*)`.as('count')).executeTakeFirstOrThrow()).count);
  }

  /** The flows with failed runs since `from`, the one that failed last first. */
  async failures(projects: Projects, from: number, limit: number): Promise<FlowFailures[]> {
    const rows = await this.#runs(projects, 'ENDED_ERROR', from)
      // As an expression, so that no planner walks the index of flows, and with it every execution, to group them.
      .select([sql<string>`coalesce(flow, '')`.as('name'), sql<number>`count(*)`.as('failures')])
      .select(sql<number>`max(seq)`.as('last'))
      .groupBy(sql`1`)
      .orderBy('last', 'desc')
      .limit(limit)
      .execute();
    return rows.map(({ name, failures, last }) => ({ flow: name, failures: Number(failures), last: Number(last) }));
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

  #runs(projects: Projects, status: ExecutionStatus, from: number) {
    return this.#visible(projects).where(IS_RUN).where('status', '=', status).where('createdAt', '>=', from);
  }

  #visible(projects: Projects) {
    const all = this.db.selectFrom('execution');
    return projects === 'all' ? all : all.where((where) => where.or(projects.map((one) => where('project', '=', one))));
  }
}
