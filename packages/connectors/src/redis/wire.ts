import type { Socket } from 'node:net';
import { type Endpoint, formatBytes, LIMITS, LimitExceededError, TaskError } from '@stepwell/model';
import { nameOf } from '../network/address.ts';
import { explainNetworkError } from '../network/network-error.ts';
import { type Command, toWire } from './commands.ts';

/**
 * Only the codec of the Redis client is used. The client itself opens its own sockets and reads replies of any size, so
 * neither the address rule nor the size limit could hold.
 */
export async function loadCodec() {
  const [{ Decoder, RESP_TYPES }, encoder] = await Promise.all([
    import('@redis/client/dist/lib/RESP/decoder.js'),
    import('@redis/client/dist/lib/RESP/encoder.js'),
  ]);
  // Node gives the whole of a CommonJS module as its default export, where a bundler may unwrap it.
  const exported: typeof encoder.default | typeof encoder = encoder.default;
  return { Decoder, RESP_TYPES, encode: unwrap(exported) };
}

function unwrap<F extends (...args: never[]) => unknown>(exported: F | { default: F }): F {
  return typeof exported === 'function' ? exported : exported.default;
}

type Codec = Awaited<ReturnType<typeof loadCodec>>;

/** Sends commands over a socket and collects their replies. An error reply is an `Error` among them. */
export class Wire {
  readonly #socket: Socket;
  readonly #codec: Codec;
  #failure: Error | undefined;
  #pending: { count: number; replies: unknown[]; settle(): void } | undefined;
  #bytes = 0;

  constructor(socket: Socket, endpoint: Endpoint, codec: Codec) {
    this.#socket = socket;
    this.#codec = codec;
    const types = codec.RESP_TYPES;
    // Integers come as strings, so that none is rounded, and all that was text comes as bytes.
    const mapping = {
      [types.NUMBER]: String,
      [types.BIG_NUMBER]: String,
      [types.SIMPLE_STRING]: Buffer,
      [types.BLOB_STRING]: Buffer,
      [types.VERBATIM_STRING]: Buffer,
      [types.MAP]: Map,
    };
    const take = (reply: unknown) => {
      if (this.#pending?.replies.push(reply) === this.#pending?.count) this.#pending?.settle();
    };
    const decoder = new codec.Decoder({
      onReply: take,
      onErrorReply: take,
      onPush() {},
      getTypeMapping: () => mapping,
    });

    const lost = `${nameOf(endpoint)} closed the connection before it had answered`;
    socket.on('error', (error) => this.#fail(explainNetworkError(error, endpoint) ?? error));
    socket.on('close', () => this.#fail(new TaskError(lost, { code: 'CONNECTION_LOST', retryable: true })));
    socket.on('data', (chunk: Buffer) => {
      this.#bytes += chunk.length;
      if (this.#bytes > LIMITS.valueBytes) return this.#fail(tooLarge());
      try {
        decoder.write(chunk);
      } catch {
        this.#fail(new TaskError(`${nameOf(endpoint)} did not answer as a Redis server`, { code: 'BAD_REPLY' }));
      }
    });
  }

  exchange(commands: readonly Command[]): Promise<unknown[]> {
    return new Promise((resolve, reject) => {
      const replies: unknown[] = [];
      const settle = () => {
        this.#pending = undefined;
        if (this.#failure) reject(this.#failure);
        else resolve(replies);
      };
      if (this.#failure || commands.length === 0) return settle();
      this.#pending = { count: commands.length, replies, settle };
      this.#bytes = 0;
      this.#socket.cork();
      for (const part of commands.flatMap((command) => this.#codec.encode(toWire(command)))) this.#socket.write(part);
      this.#socket.uncork();
    });
  }

  #fail(error: Error): void {
    this.#failure ??= error;
    this.#socket.destroy();
    this.#pending?.settle();
  }
}

function tooLarge(): LimitExceededError {
  const limit = formatBytes(LIMITS.valueBytes);
  return new LimitExceededError(`The reply is larger than the limit of ${limit}. Read it in parts, as SCAN does`);
}
