import { type Kysely, sql } from 'kysely';

export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`create table "deploymentJob" (
    "deploymentId" text not null references record on delete cascade, number integer not null,
    content text not null, sealed text, primary key ("deploymentId", number))`.execute(db);
}
