import { type Kysely, sql } from 'kysely';
import type { ColumnTypes } from './column-types.ts';

export async function up(db: Kysely<unknown>, { serialKey, bytes }: ColumnTypes): Promise<void> {
  const statements = [
    `create table delivery (
      seq ${serialKey}, id text not null unique, "webhookId" text not null references record on delete cascade,
      refused integer not null, "keptBytes" integer not null, summary text not null, request text not null,
      body ${bytes})`,
    'create index delivery_webhook on delivery ("webhookId", seq)',
    `create table "rateWindow" (
      "webhookId" text primary key references record on delete cascade,
      "startedAt" bigint not null, calls integer not null)`,
    `create table "scheduleState" (
      "scheduleId" text primary key references record on delete cascade,
      enabled integer not null, "executionId" text, state text not null)`,
    `create table tick (
      "scheduleId" text not null references record on delete cascade, number bigint not null, content text not null,
      primary key ("scheduleId", number))`,
    `create index execution_scheduled on execution ("triggerId", seq) where "triggerType" = 'schedule' and "endedAt" is null`,
  ];
  for (const statement of statements) await sql.raw(statement).execute(db);
}
