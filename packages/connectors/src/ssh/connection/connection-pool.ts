import { createHash } from 'node:crypto';
import type { EventEmitter } from 'node:events';
import { TaskError } from '@stepwell/model';
import type { Client } from 'ssh2';
import { abortable } from '../../network/abortable.ts';
import type { Caller } from '../../network/connecting.ts';
import { type Connection, type ConnectionTimes, openConnection } from './connection.ts';
import { HostConnections, type Slot } from './host-connections.ts';
import { type Target, targetSchema } from './target.ts';

const CLOSE_WAIT_MS = 2000;

interface Channel extends EventEmitter {
  destroy(): unknown;
}

export interface Session<C> {
  channel: C;
  connection: Connection;
  /** Resolves when the channel has closed, with what it said of its exit. */
  closed: Promise<{ code?: number | null; signal?: string }>;
  close(): void;
}

export interface SessionRequest<C> {
  /** What is asked for, as in "the host refused to ...". */
  purpose: string;
  /** Whether the request itself has an effect, and so may not be sent again if its answer is lost. */
  hasEffect?: boolean;
  send(client: Client, done: (error: Error | undefined, channel: C) => void): void;
}

export type PoolTimes = ConnectionTimes & { idleMs: number };

/** Shares connections between tasks whose target, credentials and address rule are all the same. */
export class ConnectionPool {
  readonly #hosts = new Map<string, HostConnections>();
  readonly #times: PoolTimes;

  constructor(times: Partial<PoolTimes> = {}) {
    this.#times = { connectMs: 30_000, keepaliveMs: 15_000, idleMs: 30_000, ...times };
  }

  async openSession<C extends Channel>(
    target: Target,
    caller: Caller,
    request: SessionRequest<C>,
  ): Promise<Session<C>> {
    for (;;) {
      const slot = await this.#takeSlot(target, caller);
      const { connection } = slot;
      const opening = startSession(slot, request);
      try {
        return await abortable(opening, caller.signal, connection.lost);
      } catch (error) {
        if (caller.signal.aborted || connection.lost.aborted) {
          opening.then(({ close }) => close()).catch(() => {});
          slot.retire();
          // A connection may have died unnoticed while it was idle.
          if (caller.signal.aborted || slot.isFirst || request.hasEffect) throw error;
          continue;
        }
        const hadNoRoom = 'reason' in (error as Error);
        if (hadNoRoom) slot.refused();
        else slot.retire();
        if (hadNoRoom && !slot.isFirst) continue;
        const message = `${connection.name} refused to ${request.purpose} (${(error as Error).message})`;
        throw new TaskError(message, { code: 'SESSION_REFUSED', retryable: hadNoRoom });
      }
    }
  }

  /** Signs in over a connection of its own, since an open one says nothing of whether the credentials still work. */
  async check(target: Target, { network, signal }: Caller): Promise<string> {
    const connection = await openConnection(target, network, signal, this.#times);
    connection.close();
    return `Signed in to ${connection.name} as ${target.username}. The host key is ${connection.fingerprint}`;
  }

  closeAll(): void {
    for (const host of this.#hosts.values()) host.closeAll();
  }

  async #takeSlot(target: Target, { network, signal }: Caller): Promise<Slot> {
    signal.throwIfAborted();
    const identity = JSON.stringify([targetSchema.parse(target), network.protectedEndpoints]);
    const key = createHash('sha256').update(identity).digest('hex');
    const host: HostConnections =
      this.#hosts.get(key) ??
      new HostConnections(this.#times.idleMs, () => this.#hosts.get(key) === host && this.#hosts.delete(key));
    this.#hosts.set(key, host);

    const slot = await host.take(() => openConnection(target, network, signal, this.#times), signal);
    try {
      if (slot.isReused) await abortable(slot.connection.assertTrusted(network), signal);
      signal.throwIfAborted();
      return slot;
    } catch (error) {
      slot.retire();
      throw error;
    }
  }
}

function startSession<C extends Channel>(slot: Slot, request: SessionRequest<C>): Promise<Session<C>> {
  return new Promise((resolve, reject) => {
    request.send(slot.connection.client, (error, channel) => {
      if (error) return reject(error);
      let timer: NodeJS.Timeout | undefined;
      let isClosed = false;
      const closed: Session<C>['closed'] = new Promise((resolveClosed) => {
        channel.once('close', (code, signal) => {
          isClosed = true;
          clearTimeout(timer);
          slot.release();
          resolveClosed({ code, signal });
        });
      });
      const close = () => {
        if (isClosed || timer) return;
        // sshd counts a session for as long as its process runs, whatever the client does.
        timer = setTimeout(slot.retire, CLOSE_WAIT_MS).unref();
        channel.destroy();
      };
      channel.on('error', close);
      resolve({ channel, connection: slot.connection, closed, close });
    });
  });
}
