import { randomBytes } from 'node:crypto';
import { TaskError } from '@stepwell/model';
import type { ClientChannel } from 'ssh2';
import { abortable } from '../../network/abortable.ts';
import type { Caller } from '../../network/connecting.ts';
import type { ConnectionPool, Session } from '../connection/connection-pool.ts';
import type { Target } from '../connection/target.ts';
import type { SshInput } from '../schemas.ts';

const STATUS_DIGITS = 3;
const START_LIMIT_MS = 60_000;
const LONGEST_REPLY_BYTES = 16 * 1024 * 1024;
const QUOTED_CHARACTERS = 1000;

export type ShellInput = Target & Pick<SshInput, 'sudo' | 'sudoUser' | 'sudoPassword'>;

export function usesSudo({ sudo, sudoUser }: ShellInput): boolean {
  return sudo ?? sudoUser !== undefined;
}

/**
 * A POSIX shell on the host that takes requests on its standard input and answers each in turn.
 * So the login shell sees only one fixed line, and no value appears on a command line.
 */
export class RemoteShell {
  readonly #session: Session<ClientChannel>;
  /** Ends each reply, followed by the request's exit status. */
  readonly #marker: string;
  readonly #awaited: ((reply: { status: number; bytes: Buffer }) => void)[] = [];
  readonly #ended = new AbortController();
  #received: Buffer = Buffer.alloc(0);
  #stderr = '';

  static async open(pool: ConnectionPool, input: ShellInput, caller: Caller): Promise<RemoteShell> {
    const marker = randomBytes(16).toString('hex');
    const password = input.sudoPassword ?? input.password;
    const asking = password === undefined ? '-n' : `-S -p ${marker}`;
    const sudo = usesSudo(input) ? `sudo ${asking} -H -u ${input.sudoUser ?? 'root'} -- ` : '';
    // The marker is printed in halves, so that a device which echoes the line is not taken for a shell.
    const greeting = `printf %s ${marker.slice(0, 16)} ${marker.slice(16)} 000`;
    const session = await pool.openSession<ClientChannel>(input, caller, {
      purpose: 'start a shell',
      send: (client, done) => client.exec(`${sudo}/bin/sh -c '${greeting}; exec /bin/sh'`, done),
    });
    const shell = new RemoteShell(session, marker);
    try {
      await shell.#start(sudo !== '', password, caller.signal);
      return shell;
    } catch (error) {
      shell.close();
      throw error;
    }
  }

  private constructor(session: Session<ClientChannel>, marker: string) {
    this.#session = session;
    this.#marker = marker;
    session.channel.on('data', (chunk: Buffer) => this.#receive(chunk));
    session.channel.stderr.setEncoding('utf8').on('data', (text: string) => {
      this.#stderr = (this.#stderr + text).slice(-16 * QUOTED_CHARACTERS);
    });
    // The delay lets the last of stderr arrive.
    session.closed.then(() => setImmediate(() => this.#end(`The shell on ${session.connection.name} ended`)));
  }

  /** Gives what the commands printed. Throws if the last of them failed. */
  async request(commands: string, signal: AbortSignal): Promise<Buffer> {
    signal.throwIfAborted();
    // The braces keep the shell from running the first part of a request that was cut short.
    this.#session.channel.write(`{ ${commands}\n} </dev/null 2>&1; printf '%s%03d' ${this.#marker} $?\n`);
    const { status, bytes } = await this.#nextReply(signal);
    if (status === 0) return bytes;
    const detail = bytes.subarray(-QUOTED_CHARACTERS).toString().trim() || `exit code ${status}`;
    throw new TaskError(`The script's scratch folder on ${this.#session.connection.name} cannot be used: ${detail}`, {
      code: 'SCRATCH_FOLDER_FAILED',
      retryable: true,
    });
  }

  close(): void {
    this.#session.close();
  }

  /** Nothing may be written before the greeting, since sudo would take it for the password. */
  async #start(withSudo: boolean, password: string | undefined, signal: AbortSignal): Promise<void> {
    const { channel, connection } = this.#session;
    let prompts = 0;
    const answerSudo = () => {
      const seen = this.#stderr.split(this.#marker).length - 1;
      if (seen === 1 && prompts === 0) channel.write(`${password?.replace(/\r?\n$/, '')}\n`);
      if (seen > 1) this.#end('sudo asked again');
      prompts = seen;
    };
    if (withSudo) channel.stderr.on('data', answerSudo);
    const timer = setTimeout(() => this.#end('No answer'), START_LIMIT_MS);
    try {
      await this.#nextReply(signal);
    } catch (error) {
      if (signal.aborted || connection.lost.aborted) throw error;
      const printed = `${this.#received}\n${this.#stderr}`
        .replaceAll(this.#marker, '')
        .trim()
        .slice(-QUOTED_CHARACTERS);
      throw withSudo ? sudoFailure(connection.name, prompts, printed) : noShell(connection.name, printed);
    } finally {
      clearTimeout(timer);
      channel.stderr.off('data', answerSudo);
    }
  }

  #nextReply(signal: AbortSignal): Promise<{ status: number; bytes: Buffer }> {
    const reply = new Promise<{ status: number; bytes: Buffer }>((resolve) => this.#awaited.push(resolve));
    return abortable(reply, signal, this.#session.connection.lost, this.#ended.signal);
  }

  #receive(chunk: Buffer): void {
    if (this.#ended.signal.aborted) return;
    const endLength = this.#marker.length + STATUS_DIGITS;
    let from = Math.max(0, this.#received.length - endLength);
    this.#received = Buffer.concat([this.#received, chunk]);
    for (; ; from = 0) {
      const at = this.#received.indexOf(this.#marker, from);
      if (at === -1 || at + endLength > this.#received.length) break;
      const status = Number(this.#received.toString('ascii', at + this.#marker.length, at + endLength));
      this.#awaited.shift()?.({ status, bytes: this.#received.subarray(0, at) });
      this.#received = this.#received.subarray(at + endLength);
    }
    if (this.#received.length > LONGEST_REPLY_BYTES) this.#end('The shell printed without end');
  }

  #end(message: string): void {
    this.#ended.abort(new TaskError(message, { code: 'CONNECTION_LOST', retryable: true }));
  }
}

function sudoFailure(host: string, prompts: number, printed: string): TaskError {
  let cause = printed || 'it started no shell';
  if (prompts > 1) cause = 'wrong password';
  else if (/password is required/.test(printed)) cause = 'it wants a password. Give sudoPassword';
  return new TaskError(`sudo failed on ${host}: ${cause}`, { code: 'SUDO_FAILED' });
}

function noShell(host: string, printed: string): TaskError {
  const answer = printed ? ` (it said: ${printed})` : '';
  return new TaskError(`${host} did not start /bin/sh${answer}. For a device with no shell, give command, not script`, {
    code: 'NO_SHELL',
  });
}
