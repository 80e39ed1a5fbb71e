import { closeSync, openSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { Kysely, SqliteDialect } from 'kysely';
import type { Change, ChangeFeed } from '../change-feed.ts';
import type { Database } from '../schema.ts';
import type { Backend, Connection, Synced } from './backend.ts';
import { inSavepoint } from './savepoint.ts';

interface Job {
  work(connection: Connection): Promise<unknown>;
  synced: Synced;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

const JOBS_IN_A_COMMIT = 64;
const CACHED_STATEMENTS = 300;

export class SqliteBackend implements Backend {
  readonly kind = 'sqlite';
  readonly columnTypes = { serialKey: 'integer primary key autoincrement', bytes: 'blob', name: 'text' };
  readonly endpoints = [];
  readonly reader: Database;
  readonly #writer: Database;
  readonly #writing: Sqlite.Database;
  readonly #reading: Sqlite.Database;
  readonly #feed: ChangeFeed;
  readonly #queue: Job[] = [];
  #draining?: Promise<void>;
  #synced: Synced = 'now';
  #hasUnsynced = false;
  readonly #totalChanges: Sqlite.Statement;

  constructor(file: string, feed: ChangeFeed) {
    // SQLite gives its journal files the mode of the database.
    closeSync(openSync(file, 'a', 0o600));
    this.#feed = feed;
    this.#writing = new Sqlite(file, { timeout: 10_000 });
    for (const pragma of ['journal_mode = WAL', 'synchronous = FULL', 'foreign_keys = ON'])
      this.#writing.pragma(pragma);
    this.#writing.pragma(`journal_size_limit = ${64 * 1024 * 1024}`);
    this.#totalChanges = this.#writing.prepare('select total_changes()').pluck();
    this.#reading = new Sqlite(file, { readonly: true });
    this.#writer = kyselyOn(this.#writing);
    this.reader = kyselyOn(this.#reading);
  }

  transaction<Result>(work: (connection: Connection) => Promise<Result>, synced: Synced = 'now'): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#queue.push({ work, synced, resolve, reject });
      this.#draining ??= this.#drain();
    });
  }

  async sync(): Promise<void> {
    if (this.#hasUnsynced) await this.transaction(async () => {});
  }

  async close(): Promise<void> {
    await this.#draining;
    this.#reading.close();
    this.#writing.close();
  }

  /** Transactions that arrive together share one commit, whose fsync is most of their cost. */
  async #drain(): Promise<void> {
    while (this.#queue.length > 0) {
      await new Promise(setImmediate);
      const jobs = this.#queue.splice(0, JOBS_IN_A_COMMIT);
      try {
        for (const announce of await this.#commit(jobs)) announce();
      } catch (error) {
        if (this.#writing.inTransaction) this.#writing.exec('rollback');
        for (const job of jobs) job.reject(error);
      }
    }
    this.#draining = undefined;
  }

  async #commit(jobs: Job[]): Promise<(() => void)[]> {
    const announcements: (() => void)[] = [];
    this.#setSynced(jobs.every(({ synced }) => synced === 'later') ? 'later' : 'now');
    const changesBefore = this.#totalChanges.get();
    this.#writing.exec('begin immediate');
    for (const job of jobs) announcements.push(await this.#runInSavepoint(job));
    this.#writing.exec('commit');
    if (this.#totalChanges.get() !== changesBefore) this.#hasUnsynced = this.#synced === 'later';
    if (this.#hasUnsynced && jobs.some(({ synced }) => synced === 'now')) this.#syncLog();
    return announcements;
  }

  #setSynced(synced: Synced): void {
    if (synced !== this.#synced) this.#writing.exec(`pragma synchronous = ${synced === 'now' ? 'FULL' : 'NORMAL'}`);
    this.#synced = synced;
  }

  /** A commit syncs the whole log, but only if it writes something. */
  #syncLog(): void {
    this.#setSynced('now');
    this.#writing.exec('pragma user_version = 0');
    this.#hasUnsynced = false;
  }

  async #runInSavepoint(job: Job): Promise<() => void> {
    const { work, resolve, reject } = job;
    const changes: Change[] = [];
    this.#writing.exec('savepoint job');
    try {
      const result = await work({
        db: this.#writer,
        // There is one writer at a time, so every lock is held already.
        lock: async () => {},
        publish: (change) => changes.push(change),
        allOrNothing: (part) => inSavepoint(this.#writer, changes, part),
      });
      this.#writing.exec('release job');
      // A flow counts the messages that it has read, so one that vanished would make it skip the next.
      if (changes.some(({ topic }) => topic === 'inbox')) job.synced = 'now';
      return () => {
        resolve(result);
        for (const change of changes) this.#feed.emit(change);
      };
    } catch (error) {
      // A full disk rolls back the whole transaction, and with it the other jobs.
      if (!this.#writing.inTransaction) throw error;
      this.#writing.exec('rollback to job; release job');
      return () => reject(error);
    }
  }
}

/** Kysely prepares each statement anew, which costs more than running it. */
function kyselyOn(connection: Sqlite.Database): Database {
  // SQLite's own knows only ASCII, so a search for "über" would miss "Über".
  connection.function('lower', { deterministic: true }, (text: string | null) => text?.toLowerCase() ?? null);
  const statements = new Map<string, Sqlite.Statement>();
  function prepare(text: string): Sqlite.Statement {
    const statement = statements.get(text) ?? connection.prepare(text);
    if (statements.size >= CACHED_STATEMENTS) statements.clear();
    statements.set(text, statement);
    return statement;
  }
  return new Kysely({ dialect: new SqliteDialect({ database: { prepare, close: () => connection.close() } }) });
}
