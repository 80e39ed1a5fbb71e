import { type TaskContext, TaskError } from '@stepwell/model';
import { pause } from '../../network/abortable.ts';
import { nameOf } from '../../network/address.ts';
import type { ConnectionPool } from '../connection/connection-pool.ts';
import { RemoteShell, type ShellInput } from './remote-shell.ts';

const FIRST_WAIT_MS = 100;
const LONGEST_WAIT_MS = 10_000;
const PASSING_FAULTS = new Set([
  'CONNECTION_LOST',
  'CONNECTION_REFUSED',
  'HANDSHAKE_FAILED',
  'SESSION_REFUSED',
  'UNKNOWN_HOST',
  'UNREACHABLE',
]);

/** A shell on the host that is opened again when its connection drops. */
export class LastingShell {
  readonly #pool: ConnectionPool;
  readonly #input: ShellInput;
  readonly #context: TaskContext;
  #shell: RemoteShell | undefined;
  #hasConnected = false;

  constructor(pool: ConnectionPool, input: ShellInput, context: TaskContext) {
    this.#pool = pool;
    this.#input = input;
    this.#context = context;
  }

  get hasConnected(): boolean {
    return this.#hasConnected;
  }

  /** Tries once. */
  async connect(signal: AbortSignal): Promise<RemoteShell> {
    this.#shell ??= await RemoteShell.open(this.#pool, this.#input, { network: this.#context.network, signal });
    this.#hasConnected = true;
    return this.#shell;
  }

  /** Starts `work` again after each drop, for as long as the signal allows. So it has to be harmless to repeat. */
  async persistently<T>(signal: AbortSignal, work: (shell: RemoteShell) => Promise<T>): Promise<T> {
    for (let failures = 0; ; failures++) {
      let connectedAt = Number.POSITIVE_INFINITY;
      try {
        const shell = await this.connect(signal);
        connectedAt = Date.now();
        if (failures > 0) this.#context.log('info', `Connected to ${nameOf(this.#input)} again`);
        return await work(shell);
      } catch (error) {
        const isPassing = error instanceof TaskError && error.retryable && PASSING_FAULTS.has(error.code);
        if (signal.aborted || !isPassing) throw error;
        if (Date.now() - connectedAt > LONGEST_WAIT_MS) failures = 0;
        if (failures === 0 || this.#shell) this.#context.log('warn', `${error.message}. Connecting again`);
        this.close();
      }
      await pause(Math.min(FIRST_WAIT_MS * 2 ** failures, LONGEST_WAIT_MS), signal);
    }
  }

  close(): void {
    this.#shell?.close();
    this.#shell = undefined;
  }
}
