import Sqlite from 'better-sqlite3';
import { MIGRATION_COUNT } from '../migrations/migrate.ts';
import type { StoreLocation } from '../store.ts';
import { connectAlone, migrationsIn } from './postgres-client.ts';

export interface StoreCondition {
  /** Of the database's software. */
  version: string;
  /** How many migrations it lacks. Below zero if a newer release made it. */
  behind: number;
  isEmpty: boolean;
  /** What SQLite's own check has found. */
  damage?: string;
  /** How far this machine's clock is ahead of PostgreSQL's. */
  clockAheadMs?: number;
}

export function examine(location: StoreLocation): Promise<StoreCondition> {
  return 'file' in location ? examineSqlite(location.file) : examinePostgres(location.url);
}

async function examineSqlite(file: string): Promise<StoreCondition> {
  const db = new Sqlite(file, { fileMustExist: true });
  const value = (query: string) => db.prepare(query).pluck().get();
  try {
    const hasTables = value("select 1 from sqlite_master where name = 'migration'");
    const applied = hasTables ? Number(value('select count(*) from migration')) : 0;
    const verdict = String(value('pragma quick_check(1)'));
    return {
      version: `SQLite ${value('select sqlite_version()')}`,
      behind: MIGRATION_COUNT - applied,
      isEmpty: applied === 0,
      damage: verdict === 'ok' ? undefined : verdict,
    };
  } finally {
    db.close();
  }
}

async function examinePostgres(url: string): Promise<StoreCondition> {
  const client = await connectAlone(url);
  try {
    const applied = await migrationsIn(client);
    const before = Date.now();
    const { rows } = await client.query("select current_setting('server_version') as version, now()");
    // The database read its clock at some time between the two readings of ours.
    const theirs = rows[0].now.getTime();
    const clockAheadMs = Math.min(Math.max(theirs, before), Date.now()) - theirs;
    const version = `PostgreSQL ${rows[0].version.split(' ')[0]}`;
    return { version, behind: MIGRATION_COUNT - applied, isEmpty: applied === 0, clockAheadMs };
  } finally {
    await client.end();
  }
}
