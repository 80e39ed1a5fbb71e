import { setMaxListeners } from 'node:events';
import { TaskError } from '@stepwell/model';
import type { FileEntryWithStats, InputAttributes, OpenMode, SFTPWrapper, Stats } from 'ssh2';
import { abortable } from '../network/abortable.ts';
import type { Caller } from '../network/connecting.ts';
import type { ConnectionPool, Session } from '../ssh/connection/connection-pool.ts';
import type { Target } from '../ssh/connection/target.ts';

/** Every server has to take packets of this size. Many are under way at once, or each would cost a round trip. */
const CHUNK_BYTES = 32_000;
const CHUNKS_UNDER_WAY = 32;

/** By the status codes of SFTP version 3, which has none for a full disk. */
const CAUSES: Record<number, { code: string; cause: string }> = {
  2: { code: 'PATH_NOT_FOUND', cause: 'no such file or folder' },
  3: { code: 'PERMISSION_DENIED', cause: 'permission denied' },
  4: { code: 'SFTP_FAILED', cause: 'the host gave no reason. Its disk may be full or read-only, or the name taken' },
};

type Done<T> = (error?: Error | null, value?: T) => void;

/** The files of a host, over SFTP. Every call ends on an abort or a lost connection, and fails in a user's words. */
export class RemoteFiles {
  readonly #session: Session<SFTPWrapper>;
  readonly #sftp: SFTPWrapper;
  readonly #stop: AbortSignal;

  static async open(pool: ConnectionPool, target: Target, caller: Caller): Promise<RemoteFiles> {
    const session = await pool.openSession<SFTPWrapper>(target, caller, {
      purpose: 'start SFTP',
      send: (client, done) => client.sftp(done),
    });
    return new RemoteFiles(session, caller.signal);
  }

  private constructor(session: Session<SFTPWrapper>, signal: AbortSignal) {
    this.#session = session;
    this.#sftp = session.channel;
    const ended = new AbortController();
    session.closed.then(() => ended.abort(this.#lostError()));
    this.#stop = AbortSignal.any([signal, session.connection.lost, ended.signal]);
    setMaxListeners(0, this.#stop);
  }

  /** The same session under another signal, to clean up after an abort. */
  until(signal: AbortSignal): RemoteFiles {
    return new RemoteFiles(this.#session, signal);
  }

  close(): void {
    this.#session.close();
  }

  /** Follows links. Undefined if there is nothing at the path. */
  async find(path: string): Promise<Stats | undefined> {
    return this.stat(path).catch((error) => {
      if (error instanceof TaskError && error.code === 'PATH_NOT_FOUND') return undefined;
      throw error;
    });
  }

  stat(path: string): Promise<Stats> {
    return this.#call('read', path, (done) => this.#sftp.stat(path, done));
  }

  resolve(path: string): Promise<string> {
    return this.#call('resolve', path, (done) => this.#sftp.realpath(path, done));
  }

  list(path: string): Promise<FileEntryWithStats[]> {
    return this.#call('list', path, (done) => this.#sftp.readdir(path, done));
  }

  makeFolder(path: string): Promise<void> {
    return this.#call('make the folder', path, (done) => this.#sftp.mkdir(path, done));
  }

  remove(path: string): Promise<void> {
    return this.#call('remove', path, (done) => this.#sftp.unlink(path, done));
  }

  change(path: string, attributes: InputAttributes): Promise<void> {
    return this.#call('set the owner or mode of', path, (done) => this.#sftp.setstat(path, attributes, done));
  }

  /** Plain SFTP cannot rename onto a file, so without OpenSSH's extension that file is removed first. */
  async replace(from: string, to: string): Promise<void> {
    const couldReplace = await this.#call<boolean>('write', to, (done) => {
      try {
        this.#sftp.ext_openssh_rename(from, to, (error) => done(error, true));
      } catch {
        done(undefined, false);
      }
    });
    if (couldReplace) return;
    if (await this.find(to)) await this.remove(to);
    await this.#call('write', to, (done) => this.#sftp.rename(from, to, done));
  }

  async *read(path: string, expectedSize: number): AsyncGenerator<Buffer> {
    const handle = await this.#call<Buffer>('read', path, (done) => this.#sftp.open(path, 'r', done));
    const readAt = async (position: number) => {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = await this.#call<number>('read', path, (done) =>
        this.#sftp.read(handle, chunk, 0, CHUNK_BYTES, position, done),
      );
      return chunk.subarray(0, length);
    };
    try {
      let ahead: Promise<Buffer>[] = [];
      for (let position = 0; ; ) {
        // The size only says how far to read ahead: a file may grow, and those in /proc claim to be empty.
        const wanted = Math.min(Math.max(Math.ceil((expectedSize - position) / CHUNK_BYTES), 1), CHUNKS_UNDER_WAY);
        while (ahead.length < wanted) ahead.push(awaitedLater(readAt(position + ahead.length * CHUNK_BYTES)));
        const chunk = await ahead.shift();
        if (!chunk?.length) return;
        // After a short read, those under way are for the wrong places.
        if (chunk.length < CHUNK_BYTES) ahead = [];
        position += chunk.length;
        yield chunk;
      }
    } finally {
      await this.#call('read', path, (done) => this.#sftp.close(handle, done)).catch(() => {});
    }
  }

  /** `shownAs` is the path to name in an error. `mode` applies only to a file that this makes. */
  async write(
    path: string,
    content: AsyncIterable<Uint8Array>,
    { flags, mode, shownAs }: { flags: OpenMode; mode: number; shownAs: string },
  ): Promise<void> {
    const handle = await this.#call<Buffer>('write', shownAs, (done) => this.#sftp.open(path, flags, mode, done));
    const underWay: Promise<void>[] = [];
    let position = 0;
    for await (const bytes of content) {
      for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
        const chunk = Buffer.from(bytes.subarray(start, start + CHUNK_BYTES));
        const send = (done: Done<void>) => this.#sftp.write(handle, chunk, 0, chunk.length, position, done);
        underWay.push(awaitedLater(this.#call('write', shownAs, send)));
        position += chunk.length;
        if (underWay.length >= CHUNKS_UNDER_WAY) await underWay.shift();
      }
    }
    await Promise.all(underWay);
    await this.#call('write', shownAs, (done) => this.#sftp.close(handle, done));
  }

  async #call<T = void>(verb: string, path: string, send: (done: Done<T>) => void): Promise<T> {
    this.#stop.throwIfAborted();
    const reply = new Promise<T>((resolve, reject) => {
      send((error, value) => (error ? reject(this.#explain(error, verb, path)) : resolve(value as T)));
    });
    return abortable(reply, this.#stop);
  }

  #explain(error: Error & { code?: unknown }, verb: string, path: string): TaskError {
    if (typeof error.code !== 'number') return this.#lostError();
    const known = error.code === 4 && error.message !== 'Failure' ? undefined : CAUSES[error.code];
    const { code, cause } = known ?? { code: 'SFTP_FAILED', cause: error.message };
    return new TaskError(`Cannot ${verb} ${path} on ${this.#session.connection.name}: ${cause}`, {
      code,
      retryable: code === 'SFTP_FAILED',
    });
  }

  #lostError(): TaskError {
    const message = `The SFTP session with ${this.#session.connection.name} ended before the copy did`;
    return new TaskError(message, { code: 'CONNECTION_LOST', retryable: true });
  }
}

/** Keeps a failure from counting as unhandled while earlier promises are still awaited. */
function awaitedLater<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => {});
  return promise;
}
