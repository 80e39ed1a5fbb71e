import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import type { AddressInfo, Server, Socket } from 'node:net';
import { formatBytes, LimitExceededError, type TaskContext } from '@stepwell/model';

export type RemoteCaller = Pick<TaskContext, 'network' | 'signal'> & Partial<Pick<TaskContext, 'addSecret'>>;

/** How git reaches a remote. */
export interface Transport {
  url: string;
  /** The only protocol that git may then use. */
  protocol: 'http' | 'git' | 'file';
  config: Record<string, string>;
  /** Why the remote could not serve the last command, where that is known better than git knows it. */
  takeFailure(): unknown;
  close(): void;
}

/**
 * A listener on loopback that git takes for the remote. The real connection is made in this process: so the address
 * rule holds, git never sees a credential, and closing the relay ends git's helper processes too.
 */
export class Relay {
  /** Git proves itself with this, since any local user can connect. It reaches git through the environment alone. */
  readonly token = randomBytes(24).toString('hex');
  readonly #server: Server;
  readonly #sockets = new Set<Socket>();
  readonly #closing = new AbortController();
  readonly #maxBytes: number;
  #bytes = 0;
  #failure: unknown;

  constructor(server: Server, maxBytes: number) {
    this.#maxBytes = maxBytes;
    this.#server = server.on('connection', (socket) => {
      this.#sockets.add(socket);
      socket.on('error', () => socket.destroy()).on('close', () => this.#sockets.delete(socket));
    });
  }

  /** Aborts when the relay closes. */
  get signal(): AbortSignal {
    return this.#closing.signal;
  }

  /** Gives `host:port`. */
  async listen(): Promise<string> {
    await once(this.#server.listen(0, '127.0.0.1'), 'listening');
    return `127.0.0.1:${(this.#server.address() as AddressInfo).port}`;
  }

  /** Passes on what the remote sends, up to the limit, since all of it ends up on the worker's disk. */
  async *metered(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
    try {
      for await (const chunk of chunks) {
        this.#bytes += chunk.length;
        if (this.#bytes > this.#maxBytes) {
          throw new LimitExceededError(`The repository sent more than the limit of ${formatBytes(this.#maxBytes)}`);
        }
        yield chunk;
      }
    } catch (error) {
      this.fail(error);
      throw error;
    }
  }

  fail(error: unknown): void {
    this.#failure ??= error;
  }

  readonly takeFailure = (): unknown => {
    const failure = this.#failure;
    this.#failure = undefined;
    return failure;
  };

  readonly close = (): void => {
    this.#closing.abort();
    this.#server.close();
    for (const socket of this.#sockets) socket.destroy();
  };
}
