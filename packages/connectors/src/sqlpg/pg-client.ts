import type { Socket } from 'node:net';
import { TaskError } from '@stepwell/model';
import type { Client } from 'pg';
import { nameOf } from '../network/address.ts';
import type { Database } from './database.ts';

export type Pg = typeof import('pg').default;

/** A client on an open socket that takes nothing from PG* variables or .pgpass, as pg does for all that is left out. */
export function createClient(pg: Pg, socket: Socket, database: Database): Client {
  const { host, port, username: user, password } = database;
  const client = new pg.Client({
    stream: () => asStream(socket),
    host,
    port,
    user,
    password() {
      if (password) return password;
      const message = `${nameOf(database)} wants a password for ${user}, and got none`;
      throw new TaskError(message, { code: 'AUTHENTICATION_FAILED' });
    },
    ssl: false,
    sslnegotiation: 'postgres',
    enableChannelBinding: database.tls !== undefined,
  });
  return Object.assign(client, {
    getStartupConf: () => ({ user, database: database.database, ...database.parameters }),
  });
}

function asStream(socket: Socket): Socket {
  const emit = socket.emit.bind(socket);
  return Object.assign(socket, {
    // pg connects the stream that it is given, and waits to hear that it has.
    connect: () => process.nextTick(() => socket.emit('connect')),
    // pg's parser throws at what it does not know, such as a request for Kerberos, and that would end the process.
    emit(event: string, ...args: unknown[]) {
      if (event !== 'data') return emit(event, ...args);
      try {
        return emit(event, ...args);
      } catch (error) {
        socket.destroy(error as Error);
        return true;
      }
    },
  });
}
