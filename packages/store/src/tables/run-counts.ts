import { sql } from 'kysely';
import type { Database } from '../schema.ts';

export const HOUR_MS = 3_600_000;

/** A run is an execution of a flow that is no step of another: one that a person, a webhook or a schedule started. */
export const IS_RUN = sql<boolean>`type = 'FLOW' and ("parentId" is null or detached = 1)`;
const isRun = ({ type, parentId, detached }: Counted) => type === 'FLOW' && (parentId === null || Boolean(detached));

interface Counted {
  seq: number;
  type: string;
  parentId: string | null;
  detached: boolean | number;
  project: string;
  flow: string | null;
  status: string;
  createdAt: number;
}

/**
 * Keeps the count of ended runs for each hour, so that an overview costs the same however many there are.
 * `change` is 1 when an execution ends, and -1 when it is removed.
 */
export async function countRun(db: Database, execution: Counted, change: 1 | -1): Promise<void> {
  if (!isRun(execution)) return;
  const { seq, project, status, createdAt } = execution;
  // Only failures are shown by flow.
  const flow = status === 'ENDED_ERROR' ? (execution.flow ?? '') : '';
  const key = { status, hour: createdAt - (createdAt % HOUR_MS), project, flow };
  const { count } = await db
    .insertInto('runCount')
    .values({ ...key, count: change, last: seq })
    .onConflict((conflict) =>
      conflict.columns(['status', 'hour', 'project', 'flow']).doUpdateSet({
        count: sql`"runCount".count + excluded.count`,
        last: sql`case when excluded.last > "runCount".last then excluded.last else "runCount".last end`,
      }),
    )
    .returning('count')
    .executeTakeFirstOrThrow();
  if (count <= 0) {
    await db
      .deleteFrom('runCount')
      .where((row) => row.and(key))
      .execute();
  }
}
