import { type Kysely, sql } from 'kysely';
import type { Backend } from '../backends/backend.ts';
import * as core from './001-core.ts';
import * as triggers from './002-triggers.ts';
import * as runs from './003-runs.ts';
import * as deployments from './004-deployments.ts';
import * as externalIdentities from './005-external-identities.ts';
import type { ColumnTypes } from './column-types.ts';

/** In order. Add to the end, and never change one that has been released. */
const MIGRATIONS: { up(db: Kysely<unknown>, types: ColumnTypes): Promise<void> }[] = [
  core,
  triggers,
  runs,
  deployments,
  externalIdentities,
];

export const MIGRATION_COUNT = MIGRATIONS.length;

/**
 * Brings the tables up to date in one transaction, so that a crash leaves the old ones and two servers take turns.
 * Kysely's own migrator uses no transaction on SQLite.
 */
export async function migrate(backend: Backend, upTo = MIGRATION_COUNT): Promise<void> {
  await backend.transaction(async ({ db, lock }) => {
    await lock('migrations');
    await sql`create table if not exists migration (number integer primary key, "appliedAt" bigint not null)`.execute(
      db,
    );
    const applied = (await sql`select number from migration`.execute(db)).rows.length;
    if (applied > MIGRATIONS.length) {
      throw new Error(
        `The database was made by a newer Stepwell: it has ${applied} migrations, and this release knows ` +
          `${MIGRATIONS.length}. Upgrade Stepwell, or restore a backup from before the upgrade`,
      );
    }
    for (const [index, migration] of [...MIGRATIONS.entries()].slice(applied, upTo)) {
      await migration.up(db as Kysely<unknown>, backend.columnTypes);
      await sql`insert into migration values (${index + 1}, ${Date.now()})`.execute(db);
    }
  });
}
