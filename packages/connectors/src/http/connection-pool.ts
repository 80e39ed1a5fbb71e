import { TLSSocket } from 'node:tls';
import type { NetworkPolicy } from '@stepwell/model';
import type { Client, Dispatcher } from 'undici';
import { openRoute, type Route } from './route.ts';

/** One connection, lent for one request. Call either method once; later calls do nothing. */
export interface Lease {
  dispatcher: Dispatcher;
  /** The server's certificate (DER), once a connection over TLS is open. */
  certificate(): Buffer | undefined;
  /** The reply was read to its end, so the connection can serve another request. */
  release(): void;
  /** Closes the connection, or stops the attempt to open it. */
  discard(): void;
}

interface Connection {
  client: Client;
  closing: AbortController;
  isOpen: boolean;
  certificate?: Buffer;
}

const MOST_IDLE_PER_ROUTE = 128;

/**
 * Keeps connections alive between requests. Each is an undici Client of its own, because undici's Pool and Agent cannot
 * abort one request's attempt to connect. An idle connection closes after a few seconds and keeps no process alive.
 */
export class ConnectionPool {
  readonly #idle = new Map<string, Connection[]>();
  #undici: Promise<typeof import('undici')> | undefined;

  async lease(route: Route, policy: NetworkPolicy): Promise<Lease> {
    const key = JSON.stringify(route);
    const connection = this.#idle.get(key)?.at(-1) ?? (await this.#create(key, route, policy));
    this.#removeIdle(key, connection);
    let isLent = true;
    const giveBack = (isReusable: boolean) => {
      if (!isLent) return;
      isLent = false;
      const idle = this.#idle.get(key) ?? [];
      if (isReusable && connection.isOpen && idle.length < MOST_IDLE_PER_ROUTE) {
        this.#idle.set(key, [...idle, connection]);
      } else destroy(connection);
    };
    return {
      dispatcher: connection.client,
      certificate: () => connection.certificate,
      release: () => giveBack(true),
      discard: () => giveBack(false),
    };
  }

  closeIdle(): void {
    for (const connection of [...this.#idle.values()].flat()) destroy(connection);
    this.#idle.clear();
  }

  async #create(key: string, route: Route, policy: NetworkPolicy): Promise<Connection> {
    this.#undici ??= import('undici');
    const { Client } = await this.#undici;
    const closing = new AbortController();
    const client = new Client(route.origin, {
      // The task's own time-out is the only one.
      headersTimeout: 0,
      bodyTimeout: 0,
      // Whatever a server offers, a firewall may have dropped a connection that was idle for longer.
      keepAliveMaxTimeout: 30_000,
      maxHeaderSize: 64 * 1024,
      connect: (_options, callback) => {
        openRoute(route, policy, closing.signal).then(
          (socket) => {
            if (socket instanceof TLSSocket) connection.certificate = socket.getPeerCertificate()?.raw;
            callback(null, socket);
          },
          (error) => callback(error, null),
        );
      },
    });
    const connection: Connection = { client, closing, isOpen: false };
    client.on('connect', () => {
      connection.isOpen = true;
    });
    client.on('disconnect', () => {
      connection.isOpen = false;
      if (this.#removeIdle(key, connection)) destroy(connection);
    });
    return connection;
  }

  #removeIdle(key: string, connection: Connection): boolean {
    const idle = this.#idle.get(key);
    if (!idle?.includes(connection)) return false;
    if (idle.length === 1) this.#idle.delete(key);
    else idle.splice(idle.indexOf(connection), 1);
    return true;
  }
}

function destroy({ client, closing }: Connection): void {
  client.destroy(() => {});
  closing.abort();
}
