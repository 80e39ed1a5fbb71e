import { abortable } from '../../network/abortable.ts';
import type { Connection } from './connection.ts';

/** OpenSSH's default for MaxSessions. A server that allows fewer shows it by refusing one. */
const USUAL_SESSION_LIMIT = 10;

interface Entry {
  connection: Connection;
  sessions: number;
  limit: number;
  hasServed: boolean;
  idleTimer?: NodeJS.Timeout;
}

/** The room for one session on a connection. */
export interface Slot {
  connection: Connection;
  /** Whether the connection was made for another task. */
  isReused: boolean;
  /** Whether nothing has used the connection before, so that another would fare no better. */
  isFirst: boolean;
  release(): void;
  /** Takes note that the server has no room for this session. */
  refused(): void;
  /** Gives the connection no further sessions, so that it closes after those that it has. */
  retire(): void;
}

/** The connections to one host as one identity. */
export class HostConnections {
  readonly #entries = new Set<Entry>();
  readonly #idleMs: number;
  readonly #onUnused: () => void;
  #opening: Promise<void> | undefined;

  constructor(idleMs: number, onUnused: () => void) {
    this.#idleMs = idleMs;
    this.#onUnused = onUnused;
  }

  /**
   * Connections are made one at a time, since sshd drops those that crowd in before signing in (MaxStartups).
   * Those who wait share a failure, so a wrong password is tried once and not by each of them.
   */
  async take(open: () => Promise<Connection>, signal: AbortSignal): Promise<Slot> {
    for (;;) {
      const free = [...this.#entries].find(({ sessions, limit }) => sessions < limit);
      if (free) return this.#occupy(free, true);
      if (!this.#opening) break;
      await abortable(this.#opening, signal);
    }
    const slot = open()
      .then((connection) => this.#occupy(this.#add(connection), false))
      .finally(() => {
        this.#opening = undefined;
        this.#reportIfUnused();
      });
    this.#opening = slot.then(
      () => {},
      (error) => (signal.aborted ? undefined : Promise.reject(error)),
    );
    this.#opening.catch(() => {});
    return slot;
  }

  closeAll(): void {
    for (const { connection } of this.#entries) connection.close();
  }

  #add(connection: Connection): Entry {
    connection.lost.throwIfAborted();
    const entry: Entry = { connection, sessions: 0, limit: USUAL_SESSION_LIMIT, hasServed: false };
    this.#entries.add(entry);
    connection.lost.addEventListener('abort', () => {
      clearTimeout(entry.idleTimer);
      this.#entries.delete(entry);
      this.#reportIfUnused();
    });
    return entry;
  }

  #occupy(entry: Entry, isReused: boolean): Slot {
    const { connection } = entry;
    const isFirst = !entry.hasServed;
    entry.hasServed = true;
    entry.sessions++;
    clearTimeout(entry.idleTimer);
    connection.keepProcessAlive(true);

    let isReleased = false;
    const release = () => {
      if (isReleased) return;
      isReleased = true;
      if (--entry.sessions > 0 || connection.lost.aborted) return;
      if (entry.limit === 0) return connection.close();
      connection.keepProcessAlive(false);
      entry.idleTimer = setTimeout(() => connection.close(), this.#idleMs).unref();
    };
    const limitTo = (limit: number) => {
      entry.limit = Math.min(entry.limit, limit);
      release();
    };
    return {
      connection,
      isReused,
      isFirst,
      release,
      refused: () => limitTo(entry.sessions - 1),
      retire: () => limitTo(0),
    };
  }

  #reportIfUnused(): void {
    if (this.#entries.size === 0 && !this.#opening) this.#onUnused();
  }
}
