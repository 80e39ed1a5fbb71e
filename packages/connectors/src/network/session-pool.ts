import { createHash } from 'node:crypto';
import type { Socket } from 'node:net';
import { abortable } from './abortable.ts';
import type { Caller } from './connecting.ts';

/** A connection that serves one task at a time. Destroying its socket ends it. */
export interface Session {
  readonly socket: Socket;
  /** Readies a connection that was reset for its next task, which also shows that it still works. */
  resume(signal: AbortSignal): Promise<void>;
  /** Undoes all that a task did to the session. Throws if it cannot. */
  reset(): Promise<void>;
  close(): void;
}

export interface SessionSource<S> {
  /** Everything that decides whom a connection trusts, and as whom it acts. */
  identity: unknown;
  maxConnections: number;
  open(): Promise<S>;
}

interface Group<S> {
  idle: { session: S; timer: NodeJS.Timeout }[];
  lent: number;
  waiting: Set<() => void>;
}

const RESET_MS = 5000;

/** Lends connections, and keeps them between tasks. An idle one closes soon and keeps no process alive. */
export class SessionPool<S extends Session> {
  readonly #groups = new Map<string, Group<S>>();
  readonly #idleMs: number;

  constructor(idleMs = 10_000) {
    this.#idleMs = idleMs;
  }

  async use<T>(source: SessionSource<S>, { network, signal }: Caller, work: (session: S) => Promise<T>): Promise<T> {
    signal.throwIfAborted();
    const identity = JSON.stringify([source.identity, source.maxConnections, network.protectedEndpoints]);
    const key = createHash('sha256').update(identity).digest('hex');
    const group = this.#groups.get(key) ?? { idle: [], lent: 0, waiting: new Set() };
    this.#groups.set(key, group);
    if (group.lent < source.maxConnections) group.lent++;
    else await waitForTurn(group, signal);

    let session: S | undefined;
    try {
      session = (await takeIdle(group, signal)) ?? (await source.open());
      return await work(session);
    } finally {
      if (session) await this.#takeBack(key, group, session, signal);
      passTurn(group);
      this.#forgetIfUnused(key, group);
    }
  }

  /** The task waits for the reset, so that its locks are free by the time it has ended. */
  async #takeBack(key: string, group: Group<S>, session: S, signal: AbortSignal): Promise<void> {
    try {
      if (session.socket.destroyed) return;
      signal.throwIfAborted();
      await abortable(session.reset(), signal, AbortSignal.timeout(RESET_MS));
    } catch {
      session.socket.destroy();
      return;
    }
    const expire = () => {
      group.idle = group.idle.filter((entry) => entry.session !== session);
      session.close();
      this.#forgetIfUnused(key, group);
    };
    session.socket.unref();
    group.idle.push({ session, timer: setTimeout(expire, this.#idleMs).unref() });
  }

  #forgetIfUnused(key: string, group: Group<S>): void {
    if (group.lent === 0 && group.idle.length === 0) this.#groups.delete(key);
  }
}

async function takeIdle<S extends Session>(group: Group<S>, signal: AbortSignal): Promise<S | undefined> {
  for (let entry = group.idle.pop(); entry; entry = group.idle.pop()) {
    const { session, timer } = entry;
    clearTimeout(timer);
    try {
      session.socket.ref();
      await session.resume(signal);
      return session;
    } catch {
      // It died while it was idle. Nothing of the task was sent, so another connection can take over.
      session.socket.destroy();
      signal.throwIfAborted();
    }
  }
  return undefined;
}

function waitForTurn<S>({ waiting }: Group<S>, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const leave = () => {
      waiting.delete(enter);
      reject(signal.reason);
    };
    const enter = () => {
      waiting.delete(enter);
      signal.removeEventListener('abort', leave);
      resolve();
    };
    waiting.add(enter);
    signal.addEventListener('abort', leave, { once: true });
  });
}

function passTurn<S>(group: Group<S>): void {
  const [next] = group.waiting;
  if (next) next();
  else group.lent--;
}
