import { once } from 'node:events';
import type { Socket } from 'node:net';
import { TaskError } from '@stepwell/model';
import { abortable } from '../network/abortable.ts';
import { nameOf } from '../network/address.ts';
import { type Caller, secureSocket } from '../network/connecting.ts';
import { explainNetworkError } from '../network/network-error.ts';
import { openSocket } from '../network/open-socket.ts';
import { tlsOptions } from '../network/tls.ts';
import type { Database } from './database.ts';

const SSL_REQUEST = 80_877_103;
const CANCEL_REQUEST = 80_877_102;

/** What the server gave a session, by which another connection can cancel its statement. */
export interface BackendKey {
  processID: number;
  secretKey: number;
}

/** A socket that is ready for the start-up message. TLS is set up here, since pg would overrule `tls.serverName`. */
export async function dial(database: Database, { network, signal }: Caller): Promise<Socket> {
  const endpoint = { host: database.host, port: database.port };
  const tls = database.tls && tlsOptions(database.tls);
  const socket = (await openSocket(endpoint, network, signal)).setKeepAlive(true, 60_000);
  if (!tls) return socket;
  try {
    socket.write(packet(SSL_REQUEST));
    const [answer] = await abortable(Promise.race([once(socket, 'data'), once(socket, 'end')]), signal);
    // Anything after the one byte would have come unencrypted, from anyone.
    if (String(answer) !== 'S') throw refusalOfTls(answer, database);
  } catch (error) {
    socket.destroy();
    throw explainNetworkError(error, endpoint) ?? error;
  }
  return secureSocket(socket, endpoint, tls, signal);
}

/** Resolves once the server has passed the request on, which it shows by hanging up. */
export async function requestCancel(database: Database, key: BackendKey, caller: Caller): Promise<void> {
  const socket = await dial(database, caller);
  try {
    socket.resume().write(packet(CANCEL_REQUEST, key.processID, key.secretKey));
    await once(socket, 'close', { signal: caller.signal });
  } finally {
    socket.destroy();
  }
}

function refusalOfTls(answer: Buffer | undefined, database: Database): TaskError {
  const name = nameOf(database);
  if (String(answer) === 'N') {
    return new TaskError(`${name} does not offer TLS. To connect unencrypted, set tls: false`, {
      code: 'TLS_MISMATCH',
    });
  }
  return new TaskError(`${name} did not answer as a PostgreSQL server`, { code: 'BAD_REPLY', retryable: !answer });
}

function packet(...integers: number[]): Buffer {
  const bytes = Buffer.alloc(4 + 4 * integers.length);
  for (const [index, value] of [bytes.length, ...integers].entries()) bytes.writeInt32BE(value, 4 * index);
  return bytes;
}
