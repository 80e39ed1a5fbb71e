import { type Kysely, sql } from 'kysely';

export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`create table "externalIdentity" (
    "userId" text primary key references record on delete cascade,
    "providerId" text not null references record on delete cascade,
    subject text not null, "groups" text not null, renewal text, "confirmedAt" bigint, "checkedAt" bigint not null,
    unique ("providerId", subject))`.execute(db);
}
