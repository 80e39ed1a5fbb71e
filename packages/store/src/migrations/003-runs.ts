import { type Kysely, sql } from 'kysely';

/** The condition is that of `IS_RUN`, word for word, since SQLite uses a partial index only then. */
export async function up(db: Kysely<unknown>): Promise<void> {
  const isRun = `type = 'FLOW' and ("parentId" is null or detached = 1)`;
  const statements = [
    `create index execution_runs on execution (seq) where ${isRun}`,
    // It holds all that the counts ask about, so they read no row.
    `create index execution_run_counts on execution (status, "createdAt", project, flow, type, "parentId", detached)
      where ${isRun}`,
    `create table "runCount" (
      status text not null, hour bigint not null, project text not null, flow text not null,
      count integer not null, last bigint not null, primary key (status, hour, project, flow))`,
  ];
  for (const statement of statements) await sql.raw(statement).execute(db);
}
