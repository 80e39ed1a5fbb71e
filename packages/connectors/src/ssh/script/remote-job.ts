import { createHash, randomBytes } from 'node:crypto';
import { InternalError, shorten } from '@stepwell/model';
import { quote } from '../../fields/script.ts';
import type { StreamName } from '../../output/captured-stream.ts';
import type { Streams } from '../../output/ending.ts';
import { NAMED_OUTPUT_BYTES, type NamedOutputs, parseNamedOutputs } from '../../output/named-outputs.ts';
import type { SshInput } from '../schemas.ts';
import { killProcesses } from './kill-processes.ts';
import type { RemoteShell } from './remote-shell.ts';
import { launchProgram, statusProgram } from './shell-programs.ts';

const BLOCK_BYTES = 1024;
const BLOCKS_PER_READ = 1024;
const STREAM_NAMES: StreamName[] = ['stdout', 'stderr'];

export interface Progress {
  status: 'starting' | 'running' | 'ended' | 'lost';
  newBytes: number;
}

/** One run of a script on the host: its scratch folder and its processes, reached through one shell. */
export class RemoteJob {
  readonly #shell: RemoteShell;
  readonly #id: string;
  readonly #folder: string;
  readonly #signal: AbortSignal;
  /** Cannot be had from the folder's name by accident, so a script that prints its own path does not end early. */
  readonly #endMark: string;

  /** Makes the private scratch folder, if it is not there, and gives its path. */
  static async makeFolder(shell: RemoteShell, id: string, parent: string | undefined, signal: AbortSignal) {
    const reply = await shell.request(
      `stepwell_folder=${parent ? quote(parent) : `"\${TMPDIR:-/tmp}"`}/stepwell-${id}
      { [ ! -L "$stepwell_folder" ] && [ -O "$stepwell_folder" ] || mkdir -m 700 "$stepwell_folder"; } &&
      (cd "$stepwell_folder" >/dev/null && pwd)`,
      signal,
    );
    return reply.toString().trim();
  }

  constructor(shell: RemoteShell, { id, folder }: { id: string; folder: string }, signal: AbortSignal) {
    this.#shell = shell;
    this.#id = id;
    this.#folder = folder;
    this.#signal = signal;
    this.#endMark = `\x1e${createHash('sha256').update(id).digest('hex').slice(0, 32)}`;
  }

  /** Harmless to repeat. A folder that has vanished is not made again, since the script may have run in it. */
  async launch(input: SshInput): Promise<void> {
    const program = launchProgram(this.#folder, input, this.#endMark, randomBytes(4).toString('hex'));
    await this.#request(`if ${this.#isOurs()}; then ${program}\nfi`);
  }

  /** Passes on the output that `streams` do not have yet. */
  async poll(streams: Streams): Promise<Progress> {
    const separator = randomBytes(16).toString('hex');
    const reads = STREAM_NAMES.map((name) => this.#read(name, Math.floor(streams[name].size / BLOCK_BYTES)));
    // The status comes first: whatever a runner that is found dead has written is then in the reads.
    const reply = await this.#request(
      [statusProgram(this.#folder, this.#id), ...reads].join(` && printf ${separator} && `),
    );
    const [head, ...parts] = split(reply, separator);
    const { status } = readStatus(String(head));

    let newBytes = 0;
    const ends = STREAM_NAMES.map((name, index) => {
      const fresh = (parts[index] ?? Buffer.alloc(0)).subarray(streams[name].size % BLOCK_BYTES);
      const end = fresh.indexOf(this.#endMark);
      const output = fresh.subarray(0, end === -1 ? lengthWithoutPartOf(this.#endMark, fresh) : end);
      streams[name].write(output);
      newBytes += output.length;
      return end !== -1;
    });
    if (ends.every(Boolean)) return { status: 'ended', newBytes };
    if (status === 'starting') return { status, newBytes };
    return { status: status === 'running' || newBytes > 0 ? 'running' : 'lost', newBytes };
  }

  /** The exit code is null if the host could not write it down. */
  async result(): Promise<{ exitCode: number | null; named: NamedOutputs }> {
    const outputs = this.#read('outputs', 0, NAMED_OUTPUT_BYTES / BLOCK_BYTES + 1);
    const reply = await this.#request(`echo "$(cat ${this.#path('exit')} 2>/dev/null)" && ${outputs}`);
    const newline = reply.indexOf('\n');
    const exitCode = newline > 0 ? Number(reply.toString('ascii', 0, newline)) : null;
    return { exitCode, named: parseNamedOutputs(reply.subarray(newline + 1)) };
  }

  /** Ends the script and its children, or keeps it from ever starting. Gives the pids that could not be killed. */
  async kill(): Promise<number[]> {
    const claim = `! { ${this.#isOurs()}; } || (set -C; echo none >${this.#path('pid')}) 2>/dev/null`;
    await this.#request(`${claim}; true`);
    const inspect = async () => readStatus(String(await this.#request(statusProgram(this.#folder, this.#id))));
    const first = await inspect();
    // A runner that has made its pid file is about to write into it.
    const { pid } = first.status === 'starting' ? await inspect() : first;
    return pid > 1 ? killProcesses(this.#shell, pid, this.#signal) : [];
  }

  async remove(): Promise<void> {
    await this.#request(`rm -rf ${quote(this.#folder)}`);
  }

  /** dd can start only at a whole block, but unlike `head -c` it is on every system. */
  #read(name: string, firstBlock: number, blocks = BLOCKS_PER_READ): string {
    const dd = `dd if=${this.#path(name)} bs=${BLOCK_BYTES} skip=${firstBlock} count=${blocks} 2>/dev/null`;
    const isEmpty = `[ ! -s ${this.#path(name)} ]`;
    return `{ ${isEmpty} || ! { ${this.#isOurs()}; } || ${dd} || ${isEmpty}; }`;
  }

  #isOurs(): string {
    return `[ ! -L ${quote(this.#folder)} ] && [ -O ${quote(this.#folder)} ]`;
  }

  #path(name: string): string {
    return quote(`${this.#folder}/${name}`);
  }

  #request(commands: string): Promise<Buffer> {
    return this.#shell.request(commands, this.#signal);
  }
}

/** An answer that is not understood must not pass for a script that has gone. */
function readStatus(reply: string): { status: string; pid: number } {
  const [, status, pid] = /^(gone|starting|dead|running)(?: (\d+))?$/m.exec(reply) ?? [];
  if (!status) throw new InternalError(`The host gave no status for the script, but: ${shorten(reply, 200)}`);
  return { status, pid: Number(pid ?? 0) };
}

function split(bytes: Buffer, separator: string): Buffer[] {
  const at = bytes.indexOf(separator);
  return at === -1 ? [bytes] : [bytes.subarray(0, at), ...split(bytes.subarray(at + separator.length), separator)];
}

/** A read can stop in the middle of the mark. That part is left for the next read. */
export function lengthWithoutPartOf(mark: string, bytes: Buffer): number {
  const start = bytes.lastIndexOf(mark.charCodeAt(0));
  const isPart = start !== -1 && bytes.length - start < mark.length && mark.startsWith(bytes.toString('latin1', start));
  return isPart ? start : bytes.length;
}
