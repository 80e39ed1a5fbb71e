import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { NetworkPolicy } from '@stepwell/model';
import type { Client } from 'pg';
import { abortable } from '../network/abortable.ts';
import { type Caller, connectInTime } from '../network/connecting.ts';
import type { Session } from '../network/session-pool.ts';
import type { Database } from './database.ts';
import { type BackendKey, dial, requestCancel } from './dial.ts';
import { explainConnectError } from './explain.ts';
import { createClient, type Pg } from './pg-client.ts';

// The formats in which values are read. None changes what a statement means: the day order and time zone stay.
const OUTPUT_FORMATS = `SET DateStyle = ISO; SET IntervalStyle = iso_8601; SET extra_float_digits = 3;
  SET bytea_output = hex; SET client_encoding = 'UTF8'`;
const CANCEL_MS = 3000;
const CANCEL_AGAIN_MS = 200;

export class PgSession implements Session {
  readonly socket: Socket;
  readonly client: Client;
  readonly pg: Pg;
  readonly #database: Database;
  readonly #connectMs: number;

  private constructor(pg: Pg, socket: Socket, database: Database, connectMs: number) {
    this.pg = pg;
    this.socket = socket;
    this.#database = database;
    this.#connectMs = connectMs;
    // The statement that is running hears of the error too.
    this.client = createClient(pg, socket, database).on('error', () => socket.destroy());
  }

  static async open(database: Database, { network, signal }: Caller, connectMs: number): Promise<PgSession> {
    const { default: pg } = await import('pg');
    const hint = 'It may be behind a firewall, or not a PostgreSQL server';
    return connectInTime({ endpoint: database, connectMs, hint }, signal, async (limited) => {
      const session = new PgSession(pg, await dial(database, { network, signal: limited }), database, connectMs);
      try {
        await abortable(session.client.connect(), limited);
        await abortable(session.client.query(OUTPUT_FORMATS), limited);
        return session;
      } catch (error) {
        session.socket.destroy();
        throw explainConnectError(error, database);
      }
    });
  }

  async resume(signal: AbortSignal): Promise<void> {
    const deadline = { endpoint: this.#database, connectMs: this.#connectMs, hint: '' };
    await connectInTime(deadline, signal, (limited) => abortable(this.client.query(OUTPUT_FORMATS), limited));
  }

  async reset(): Promise<void> {
    // pg reports an error before it knows the transaction's status. The empty query waits for that.
    await this.client.query('');
    if (this.client.getTransactionStatus() !== 'I') await this.client.query('ROLLBACK');
    await this.client.query('DISCARD ALL');
  }

  close(): void {
    this.client.end(() => {});
  }

  /**
   * Stops `running` on the server and hangs up, which rolls back. A hang-up alone would not do: the server notices one
   * only when it next writes. A cancel that overtakes its statement is lost, so it is sent until it has worked.
   */
  async abandon(running: Promise<unknown>, network: NetworkPolicy): Promise<void> {
    const signal = AbortSignal.timeout(CANCEL_MS);
    const stopped = running.then(
      () => true,
      () => true,
    );
    try {
      do await requestCancel(this.#database, this.client as Client & BackendKey, { network, signal });
      while (!(await Promise.race([stopped, sleep(CANCEL_AGAIN_MS, false, { signal })])));
    } catch {
      // The server cannot be reached, or does not obey. Hanging up is all that is left.
    } finally {
      this.socket.destroy();
    }
  }
}
