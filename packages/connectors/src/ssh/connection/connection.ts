import { setMaxListeners } from 'node:events';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { formatDuration, type NetworkPolicy, TaskError } from '@stepwell/model';
import type { Client } from 'ssh2';
import { abortable } from '../../network/abortable.ts';
import { nameOf } from '../../network/address.ts';
import { openSocket } from '../../network/open-socket.ts';
import { assertTrusted, describeHostKey } from '../keys/host-key.ts';
import { readCredentials, type SignedIn, signIn } from './handshake.ts';
import type { Login, Target } from './target.ts';

const SILENT_INTERVALS_ALLOWED = 3;

export interface ConnectionTimes {
  connectMs: number;
  keepaliveMs: number;
}

/** A signed-in connection to a host, with the one to its jump host underneath. */
export class Connection {
  readonly name: string;
  readonly #socket: Socket;
  readonly #host: SignedIn;
  readonly #hops: SignedIn[];
  readonly #lost = new AbortController();
  readonly #keepalive: NodeJS.Timeout;

  constructor(socket: Socket, host: SignedIn, jump: SignedIn | undefined, keepaliveMs: number) {
    this.name = nameOf(host.credentials.login);
    this.#socket = socket;
    this.#host = host;
    this.#hops = jump ? [host, jump] : [host];
    setMaxListeners(0, this.lost);
    for (const { client } of this.#hops) {
      for (const event of ['error', 'end', 'close']) client.on(event as 'close', () => this.close());
    }
    this.#keepalive = this.#watchForSilence(keepaliveMs);
  }

  get client(): Client {
    return this.#host.client;
  }

  get fingerprint(): string {
    return describeHostKey(this.#host.hostKey).fingerprint;
  }

  /** Aborts, with an error for the user, when the connection ends. */
  get lost(): AbortSignal {
    return this.#lost.signal;
  }

  /** The remembered keys may have changed since the connection was made, so each task that reuses it asks again. */
  async assertTrusted(network: NetworkPolicy): Promise<void> {
    for (const { hostKey, credentials } of this.#hops) {
      await assertTrusted(hostKey, credentials.login, credentials.pinned, network);
    }
  }

  keepProcessAlive(keep: boolean): void {
    if (keep) this.#socket.ref();
    else this.#socket.unref();
  }

  close(): void {
    if (this.lost.aborted) return;
    const message = `The connection to ${this.name} was lost`;
    this.#lost.abort(new TaskError(message, { code: 'CONNECTION_LOST', retryable: true }));
    clearInterval(this.#keepalive);
    for (const { client } of this.#hops) client.end();
    this.#socket.destroy();
  }

  /** ssh2 has a keepalive of its own, but its timer would hold the process open. */
  #watchForSilence(intervalMs: number): NodeJS.Timeout {
    let bytesRead = 0;
    let silentIntervals = 0;
    return setInterval(() => {
      silentIntervals = this.#socket.bytesRead === bytesRead ? silentIntervals + 1 : 0;
      bytesRead = this.#socket.bytesRead;
      if (silentIntervals >= SILENT_INTERVALS_ALLOWED) this.close();
      else if (silentIntervals > 0) this.#ping();
    }, intervalMs).unref();
  }

  /** Cancelling a forwarding that does not exist changes nothing, and the server has to answer. */
  #ping(): void {
    try {
      this.client.unforwardIn('127.0.0.1', 0, () => {});
    } catch {
      this.close();
    }
  }
}

export async function openConnection(
  target: Target,
  network: NetworkPolicy,
  signal: AbortSignal,
  { connectMs, keepaliveMs }: ConnectionTimes,
): Promise<Connection> {
  const credentials = await readCredentials(target);
  const jumpCredentials = target.jump && (await readCredentials(target.jump, 'jump.'));
  await import('ssh2');

  const deadline = new AbortController();
  const limited = AbortSignal.any([signal, deadline.signal]);
  let awaited: Login = target.jump ?? target;
  const timer = setTimeout(() => {
    const message = `${nameOf(awaited)} did not answer as an SSH server within ${formatDuration(connectMs)}`;
    deadline.abort(new TaskError(message, { code: 'UNREACHABLE', retryable: true }));
  }, connectMs);

  let socket!: Socket;
  const dial = async () => {
    socket = await openSocket({ host: awaited.host, port: awaited.port }, network, limited);
    return socket;
  };
  try {
    const jump = jumpCredentials && (await signIn(jumpCredentials, dial, network, limited));
    awaited = target;
    const reach = jump ? () => abortable(tunnel(jump, target), limited) : dial;
    const host = await signIn(credentials, reach, network, limited);
    return new Connection(socket, host, jump, keepaliveMs);
  } catch (error) {
    socket?.destroy();
    throw error;
  } finally {
    clearTimeout(timer);
  }
}

async function tunnel({ client, credentials }: SignedIn, target: Target): Promise<Duplex> {
  try {
    return await new Promise((resolve, reject) => {
      client.forwardOut('127.0.0.1', 0, target.host, target.port, (error, channel) =>
        error ? reject(error) : resolve(channel),
      );
    });
  } catch (error) {
    const { message, reason } = error as Error & { reason?: number };
    const jump = `The jump host ${nameOf(credentials.login)}`;
    // Reason 1 is "administratively prohibited" (RFC 4254, section 5.1).
    if (reason === 1) {
      throw new TaskError(`${jump} does not allow forwarding to ${nameOf(target)}`, { code: 'FORWARDING_REFUSED' });
    }
    const detail = message.replace('(SSH) Channel open failure: ', '');
    throw new TaskError(`${jump} cannot reach ${nameOf(target)}: ${detail}`, { code: 'UNREACHABLE', retryable: true });
  }
}
