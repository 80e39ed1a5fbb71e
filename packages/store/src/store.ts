import { randomUUID } from 'node:crypto';
import { type Endpoint, InternalError, type Logger } from '@stepwell/model';
import type { Backend, Connection, Synced } from './backends/backend.ts';
import { ChangeFeed } from './change-feed.ts';
import { migrate } from './migrations/migrate.ts';
import { AuditTable } from './tables/audit.ts';
import { BlobTable, CHUNK_BYTES } from './tables/blobs.ts';
import { DeliveryTable } from './tables/deliveries.ts';
import { DeploymentJobTable } from './tables/deployment-jobs.ts';
import { EventTable } from './tables/events.ts';
import { ExecutionTable } from './tables/executions.ts';
import { ExternalIdentityTable } from './tables/external-identities.ts';
import { InboxTable } from './tables/inbox.ts';
import { LeaseTable } from './tables/leases.ts';
import { LockTable } from './tables/locks.ts';
import { LogTable } from './tables/logs.ts';
import { PropertyTable } from './tables/properties.ts';
import { RecordTable } from './tables/records.ts';
import { RetentionTable } from './tables/retention.ts';
import { RunTable } from './tables/runs.ts';
import { ScheduleTable } from './tables/schedules.ts';
import { StepTable } from './tables/steps.ts';
import { TokenTable } from './tables/tokens.ts';
import { WaiterTable } from './tables/waiters.ts';

export type Tables = ReturnType<typeof tablesOn>;

export type StoreLocation = { file: string } | { url: string };

function tablesOn(connection: Connection) {
  return {
    lock: connection.lock,
    allOrNothing: connection.allOrNothing,
    records: new RecordTable(connection),
    executions: new ExecutionTable(connection),
    runs: new RunTable(connection),
    inbox: new InboxTable(connection),
    waiters: new WaiterTable(connection),
    steps: new StepTable(connection),
    locks: new LockTable(connection),
    events: new EventTable(connection),
    retention: new RetentionTable(connection),
    logs: new LogTable(connection),
    blobs: new BlobTable(connection),
    leases: new LeaseTable(connection),
    tokens: new TokenTable(connection),
    externalIdentities: new ExternalIdentityTable(connection),
    deliveries: new DeliveryTable(connection),
    schedules: new ScheduleTable(connection),
    deploymentJobs: new DeploymentJobTable(connection),
    audit: new AuditTable(connection),
    properties: new PropertyTable(connection),
  };
}

/** All that Stepwell keeps, on SQLite or PostgreSQL. */
export class Store {
  readonly feed: ChangeFeed;
  /** Sees what has been committed. For queries that only read. */
  readonly read: Tables;
  readonly #backend: Backend;

  private constructor(backend: Backend, feed: ChangeFeed) {
    const refuse = () => {
      throw new InternalError('A change was made outside a transaction');
    };
    this.#backend = backend;
    this.feed = feed;
    this.read = tablesOn({ db: backend.reader, lock: refuse, publish: refuse, allOrNothing: refuse });
  }

  /** Connects, and brings the tables up to date. */
  static async open(location: StoreLocation, logger: Logger): Promise<Store> {
    const feed = new ChangeFeed();
    const backend =
      'file' in location
        ? new (await import('./backends/sqlite.ts')).SqliteBackend(location.file, feed)
        : new (await import('./backends/postgres.ts')).PostgresBackend(location.url, feed, logger);
    try {
      await migrate(backend);
      if (backend.kind === 'postgres') await backend.listen();
    } catch (error) {
      await backend.close();
      throw error;
    }
    return new Store(backend, feed);
  }

  /** Whether other servers may be using it too. */
  get isShared(): boolean {
    return this.#backend.kind === 'postgres';
  }

  get endpoints(): Endpoint[] {
    return this.#backend.endpoints;
  }

  /**
   * Resolves once the work is committed, and on the disk unless it is to be synced `later`.
   * `work` may run more than once, and must not open another transaction.
   */
  transaction<Result>(work: (tables: Tables) => Promise<Result>, synced?: Synced): Promise<Result> {
    return this.#backend.transaction((connection) => work(tablesOn(connection)), synced);
  }

  /** Resolves once all that was committed to be synced `later` is durable too. */
  sync(): Promise<void> {
    return this.#backend.sync();
  }

  /** Stores a stream as a blob without an owner, a chunk at a time, so that a slow sender holds up nobody. */
  async writeBlob(content: AsyncIterable<Uint8Array>): Promise<{ id: string; size: number }> {
    const id = randomUUID();
    let size = 0;
    let number = 0;
    await this.transaction((tables) => tables.blobs.begin(id, null));
    try {
      for await (const chunk of inChunks(content)) {
        await this.transaction((tables) => tables.blobs.addChunk(id, number, chunk));
        number++;
        size += chunk.length;
      }
      await this.transaction((tables) => tables.blobs.complete(id, size));
      return { id, size };
    } catch (error) {
      // If this fails too, housekeeping removes the blob later.
      await this.transaction((tables) => tables.blobs.remove(id)).catch(() => undefined);
      throw error;
    }
  }

  close(): Promise<void> {
    return this.#backend.close();
  }
}

async function* inChunks(content: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let parts: Uint8Array[] = [];
  let bytes = 0;
  for await (const part of content) {
    parts.push(part);
    bytes += part.length;
    if (bytes < CHUNK_BYTES) continue;
    yield Buffer.concat(parts);
    parts = [];
    bytes = 0;
  }
  if (bytes > 0) yield Buffer.concat(parts);
}
