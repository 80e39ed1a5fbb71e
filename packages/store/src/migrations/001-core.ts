import { type Kysely, sql } from 'kysely';
import type { ColumnTypes } from './column-types.ts';

export async function up(db: Kysely<unknown>, { serialKey, bytes, name }: ColumnTypes): Promise<void> {
  const statements = [
    `create table record (
      id text primary key, type text not null, name ${name} not null, project text not null, bundle text,
      version integer not null, "sourceId" text, "blobId" text,
      "createdAt" bigint not null, "updatedAt" bigint not null, "deletedAt" bigint,
      "createdBy" text not null, "updatedBy" text not null, source text not null, description text not null,
      sealed text, derived text not null, spec text not null)`,
    'create unique index record_name on record (type, name) where "deletedAt" is null',
    'create index record_project on record (project)',
    'create index record_source on record ("sourceId") where "sourceId" is not null',
    'create index record_blob on record ("blobId") where "blobId" is not null',
    'create index record_trash on record (type, "deletedAt") where "deletedAt" is not null',
    `create table "recordField" (
      "recordId" text not null references record on delete cascade, field text not null, value text not null,
      primary key ("recordId", field, value))`,
    'create index record_field_value on "recordField" (field, value)',
    `create table "recordReference" (
      "recordId" text not null references record on delete cascade, type text not null, name text not null,
      primary key ("recordId", type, name))`,
    'create index record_reference_target on "recordReference" (type, name)',
    `create table "recordVersion" (
      "recordId" text not null references record on delete cascade, version integer not null, content text not null,
      primary key ("recordId", version))`,

    // The large columns come last, so that SQLite reads the others without walking past them.
    `create table execution (
      seq ${serialKey}, id text not null unique, type text not null,
      flow text, "flowVersion" integer, "bundleHash" text, "taskType" text, project text not null,
      "parentId" text, "rootId" text not null, position integer, depth integer not null, detached integer not null,
      status text not null, held integer not null,
      attempt integer not null, owner text, fence integer not null, deadline bigint,
      "keyNumber" integer not null, "uniqueKey" text, "queueKey" text,
      "triggerType" text not null, "triggerId" text not null,
      "createdAt" bigint not null, "startedAt" bigint, "endedAt" bigint,
      name text not null, "statusMessage" text not null, "createdBy" text not null, grants text not null,
      details text not null, sealed text, error text not null, input text not null, output text not null)`,
    'create index execution_parent on execution ("parentId", seq)',
    'create index execution_root on execution ("rootId", seq)',
    'create index execution_status on execution (status, seq)',
    `create index execution_ready on execution (seq) where status = 'QUEUED' and held = 0`,
    'create index execution_flow on execution (flow, seq) where flow is not null',
    'create index execution_queue on execution ("queueKey", seq) where "queueKey" is not null and held = 0 and "endedAt" is null',
    'create index execution_type on execution (type, seq)',
    'create index execution_name on execution (name, seq)',
    'create index execution_project on execution (project, seq)',
    'create index execution_task_type on execution ("taskType", seq) where "taskType" is not null',
    'create index execution_trigger_type on execution ("triggerType", seq)',
    'create index execution_trigger on execution ("triggerId", seq)',
    'create index execution_ended on execution ("endedAt") where "parentId" is null and "endedAt" is not null',
    'create index execution_bundle on execution ("bundleHash") where "bundleHash" is not null',
    'create index execution_created on execution ("createdAt")',
    'create index execution_deadline on execution (deadline) where deadline is not null',
    'create unique index execution_unique_key on execution ("uniqueKey") where "uniqueKey" is not null',
    `create table inbox (
      "executionId" text not null, number integer not null, signalled integer not null, message text not null,
      primary key ("executionId", number))`,
    'create index inbox_unsignalled on inbox ("executionId") where signalled = 0',
    `create table waiter (
      seq ${serialKey}, subject text not null, "executionId" text not null, position integer not null,
      unique ("executionId", position))`,
    'create index waiter_subject on waiter (subject, seq)',
    `create table step (
      id text primary key, "executionId" text not null, position integer not null, "matchedId" text,
      trace text not null, answer text not null)`,
    'create index step_execution on step ("executionId", position)',
    'create index step_matched on step ("matchedId") where "matchedId" is not null',
    `create table "lockClaim" (
      seq ${serialKey}, name text not null, "executionId" text not null, position integer not null,
      capacity integer not null, held integer not null, "createdAt" bigint not null, unique ("executionId", position))`,
    'create index lock_line on "lockClaim" (name, held, seq)',
    `create table event (
      seq ${serialKey}, id text not null unique, "executionId" text not null, name text not null,
      taken integer not null, payload text not null)`,
    'create index event_line on event ("executionId", name, taken, seq)',
    `create table log (
      id ${serialKey}, "executionId" text not null, "rootId" text not null, number integer,
      time bigint not null, level text not null, message text not null)`,
    'create index log_execution on log ("executionId", id)',
    'create index log_root on log ("rootId", id)',
    'create unique index log_number on log ("executionId", number) where number is not null',

    'create table blob (id text primary key, owner text, size bigint, "createdAt" bigint not null)',
    'create index blob_owner on blob (owner)',
    `create table "blobChunk" (
      "blobId" text not null references blob on delete cascade, number integer not null, data ${bytes} not null,
      primary key ("blobId", number))`,
    'create table lease (name text primary key, owner text not null, "expiresAt" bigint not null)',
    `create table token (
      id text primary key, "userId" text not null references record on delete cascade, kind text not null,
      hash text not null unique, name text not null, lifetime bigint, "createdAt" bigint not null, "expiresAt" bigint,
      "madeWith" text references token on delete cascade)`,
    'create index token_made_with on token ("madeWith")',
    'create index token_user on token ("userId")',
    `create table audit (
      id ${serialKey}, time bigint not null, action text not null,
      "actorType" text not null, "actorId" text not null, "actorName" text not null,
      type text, "recordId" text, project text, name text not null, detail text not null)`,
    'create index audit_record on audit ("recordId", id) where "recordId" is not null',
    'create table property (name text primary key, value text not null)',
  ];
  for (const statement of statements) await sql.raw(statement).execute(db);
}
