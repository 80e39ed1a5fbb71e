import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import type pg from 'pg';
import { SqliteBackend } from '../backends/sqlite.ts';
import { ChangeFeed } from '../change-feed.ts';
import { MIGRATION_COUNT, migrate } from '../migrations/migrate.ts';
import { layoutOf, quoted } from './layout.ts';
import { connectAlone, migrationsIn } from './postgres-client.ts';
import type { Snapshot } from './sqlite-snapshot.ts';

/** A row may hold several megabytes. */
const ROWS_IN_A_FETCH = 100;
const LOCK_TRIES = 100;
const LOCK_NOT_AVAILABLE = '55P03';

export async function snapshotOfPostgres(url: string, whileStill?: () => void): Promise<Snapshot> {
  const client = await connectAlone(url);
  let applied = 0;
  async function takeView(): Promise<void> {
    await client.query('begin isolation level repeatable read, read only');
    applied = await migrationsIn(client);
    if (applied === 0) throw new Error('There is no Stepwell data in this database');
    if (applied > MIGRATION_COUNT) throw new Error('The database was made by a newer Stepwell. Back it up with that');
    whileStill?.();
  }
  try {
    await (whileStill && (await migrationsIn(client)) > 0 ? withWritersHeld(url, takeView) : takeView());
  } catch (error) {
    await client.end();
    throw error;
  }
  return { saveAs: (file) => save(client, applied, file), close: () => client.end() };
}

async function withWritersHeld(url: string, work: () => Promise<void>): Promise<void> {
  const client = await connectAlone(url);
  try {
    const { rows } = await client.query('select tablename from pg_tables where schemaname = current_schema()');
    const tables = rows.map(({ tablename }) => quoted(tablename));
    for (let tried = 1; ; tried++) {
      try {
        // Writers take tables in any order. Giving way early keeps PostgreSQL from ending one of them for a deadlock.
        await client.query(`begin; set local lock_timeout = 200; lock table ${tables} in share mode`);
        return await work();
      } catch (error) {
        if ((error as pg.DatabaseError).code !== LOCK_NOT_AVAILABLE || tried === LOCK_TRIES) throw error;
        await client.query('rollback');
        await sleep(50);
      }
    }
  } finally {
    await client.end();
  }
}

async function save(client: pg.Client, migrations: number, file: string): Promise<void> {
  const backend = new SqliteBackend(file, new ChangeFeed());
  await migrate(backend, migrations).finally(() => backend.close());
  const db = new Sqlite(file);
  try {
    db.exec('begin');
    for (const { table, columns } of layoutOf(db)) {
      // Whatever a migration has put there.
      db.exec(`delete from ${table}`);
      const insert = db.prepare(`insert into ${table} (${columns}) values (${columns.map(() => '?')})`);
      await client.query(`declare copied no scroll cursor for select ${columns} from ${table}`);
      for (let isDone = false; !isDone; ) {
        const { rows } = await client.query({ text: `fetch ${ROWS_IN_A_FETCH} from copied`, rowMode: 'array' });
        for (const row of rows) insert.run(row);
        isDone = rows.length < ROWS_IN_A_FETCH;
      }
      await client.query('close copied');
    }
    db.exec('commit');
  } finally {
    db.close();
  }
}
