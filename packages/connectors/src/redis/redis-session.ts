import type { Socket } from 'node:net';
import { TaskError } from '@stepwell/model';
import { abortable } from '../network/abortable.ts';
import { nameOf } from '../network/address.ts';
import { type Caller, connectInTime, secureSocket } from '../network/connecting.ts';
import { openSocket } from '../network/open-socket.ts';
import type { Session } from '../network/session-pool.ts';
import { tlsOptions } from '../network/tls.ts';
import type { Command } from './commands.ts';
import type { RedisServer } from './redis-server.ts';
import { commandError } from './replies.ts';
import { loadCodec, Wire } from './wire.ts';

export class RedisSession implements Session {
  readonly socket: Socket;
  readonly #wire: Wire;
  readonly #server: RedisServer;
  readonly #connectMs: number;

  private constructor(socket: Socket, wire: Wire, server: RedisServer, connectMs: number) {
    this.socket = socket;
    this.#wire = wire;
    this.#server = server;
    this.#connectMs = connectMs;
  }

  static async open(server: RedisServer, caller: Caller, connectMs: number): Promise<RedisSession> {
    const codec = await loadCodec();
    const endpoint = { host: server.host, port: server.port };
    const tls = server.tls && tlsOptions(server.tls);
    const hint = tls ? 'It may not speak TLS on this port' : 'If it speaks TLS, set tls: true';
    return connectInTime({ endpoint, connectMs, hint }, caller.signal, async (signal) => {
      const plain = (await openSocket(endpoint, caller.network, signal)).setKeepAlive(true, 60_000);
      const socket = tls ? await secureSocket(plain, endpoint, tls, signal) : plain;
      const session = new RedisSession(socket, new Wire(socket, endpoint, codec), server, connectMs);
      try {
        await session.#signIn(signal);
        return session;
      } catch (error) {
        socket.destroy();
        if (!(error instanceof TaskError) || error.code !== 'CONNECTION_LOST') throw error;
        const advice = tls ? 'It may want a client certificate' : hint;
        throw new TaskError(`${error.message}. ${advice}`, { code: error.code, retryable: true });
      }
    });
  }

  /** Closing the connection is how a client takes a blocking command back. */
  async send(commands: readonly Command[], signal: AbortSignal): Promise<unknown[]> {
    signal.throwIfAborted();
    try {
      return await abortable(this.#wire.exchange(commands), signal);
    } catch (error) {
      this.socket.destroy();
      throw error;
    }
  }

  resume(signal: AbortSignal): Promise<void> {
    const deadline = { endpoint: this.#server, connectMs: this.#connectMs, hint: '' };
    return connectInTime(deadline, signal, (limited) => this.#signIn(limited));
  }

  /** RESET also signs out. A server before 6.2 does not know it, and its connections are not reused. */
  async reset(): Promise<void> {
    const [reply] = await this.#wire.exchange([['RESET']]);
    if (String(reply) !== 'RESET') throw new Error('The server did not reset the connection');
  }

  close(): void {
    this.socket.destroy();
  }

  async #signIn(signal: AbortSignal): Promise<void> {
    const { database } = this.#server;
    const select = database === 0 ? [] : [['SELECT', database]];
    const [greeting, selected] = await this.send([greetingOf(this.#server), ...select], signal);
    if (greeting instanceof Error) throw explainRefusal(greeting, this.#server);
    if (selected instanceof Error) {
      const message = `${nameOf(this.#server)} cannot select database ${database}: ${selected.message}`;
      throw new TaskError(message, { code: 'UNKNOWN_DATABASE' });
    }
  }
}

function greetingOf({ protocol, username, password }: RedisServer): Command {
  const signsIn = username !== undefined || password !== undefined;
  if (protocol === 3) return signsIn ? ['HELLO', 3, 'AUTH', username ?? 'default', password ?? ''] : ['HELLO', 3];
  return signsIn ? ['AUTH', ...(username ? [username] : []), password ?? ''] : ['PING'];
}

function explainRefusal(error: Error, server: RedisServer): TaskError {
  const name = nameOf(server);
  const code = 'AUTHENTICATION_FAILED';
  // The answer to an unknown command repeats its arguments, the password among them.
  if (server.protocol === 3 && /^NOPROTO|unknown command/i.test(error.message)) {
    return new TaskError(`${name} does not speak RESP3. Set protocol: 2`, { code: 'PROTOCOL_UNSUPPORTED' });
  }
  if (error.message.startsWith('NOAUTH')) return new TaskError(`${name} wants a password, and got none`, { code });
  if (/^WRONGPASS|invalid password/.test(error.message)) {
    return new TaskError(`${name} did not let ${server.username ?? 'default'} sign in: wrong password or username`, {
      code,
    });
  }
  return commandError(`${name} refused the connection`, error, true);
}
