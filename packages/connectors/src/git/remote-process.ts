import { devNull } from 'node:os';
import { TaskError } from '@stepwell/model';
import type { Transport } from './remote-relay.ts';

export interface GitOptions {
  /** Standard input. It must not be empty, since simple-git would then leave it open. */
  input?: string;
  env?: Record<string, string>;
}

export interface GitResult {
  exitCode: number;
  stdout: Buffer;
  stderr: string;
}

const CONFIG = {
  'core.hooksPath': devNull,
  // Both would go on in the background.
  'gc.auto': '0',
  'maintenance.auto': 'false',
  'fetch.recurseSubmodules': 'false',
};

/** Runs git in a bare repository whose `origin` is the remote, with none of the worker's settings. */
export class RemoteGit {
  /** The repository's folder. */
  readonly directory: string;
  /** The remote's URL without a login. */
  readonly name: string;
  readonly #transport: Transport;
  readonly #signal: AbortSignal;

  constructor(directory: string, name: string, transport: Transport, signal: AbortSignal) {
    this.directory = directory;
    this.name = name;
    this.#transport = transport;
    this.#signal = signal;
  }

  /** Gives standard output. `args` are trusted: check a user's ref or path before it goes in. */
  async run(args: string[], options?: GitOptions): Promise<Buffer> {
    const result = await this.attempt(args, options);
    if (result.exitCode !== 0) throw failureOf(args, result);
    return result.stdout;
  }

  async text(args: string[], options?: GitOptions): Promise<string> {
    return (await this.run(args, options)).toString().trim();
  }

  /** Throws if the remote cannot be reached or refuses the login, but not for git's own exit code. */
  async attempt(args: string[], { input, env: extra }: GitOptions = {}): Promise<GitResult> {
    const { simpleGit } = await import('simple-git');
    const config = { ...CONFIG, ...this.#transport.config, 'remote.origin.url': this.#transport.url };
    const env = { ...this.#environment(config), ...extra };
    let result: GitResult = { exitCode: -1, stdout: Buffer.alloc(0), stderr: '' };
    const git = simpleGit({
      baseDir: this.directory,
      abort: this.#signal,
      allowEnvironment: Object.keys(env),
      allowConfig: Object.keys(config),
      // By default it stops reading 50 ms after the exit, which cuts output short on a busy machine.
      completion: { onClose: true, onExit: false },
      input: () => input,
      // The one place where simple-git shows the exit code, and the output as bytes.
      errors: (_error, { exitCode, stdOut, stdErr }) => {
        const stderr = Buffer.concat(stdErr).toString().replaceAll(this.#transport.url, this.name);
        result = { exitCode, stdout: Buffer.concat(stdOut.splice(0)), stderr };
        return undefined;
      },
    });
    this.#signal.throwIfAborted();
    await git.env(env).raw(args);
    this.#signal.throwIfAborted();

    const failure = this.#transport.takeFailure();
    if (result.exitCode !== 0 && failure) throw failure;
    if (result.exitCode < 0 && result.stderr.includes('spawn git ENOENT')) {
      throw new TaskError('The git program is not installed on the worker', { code: 'NOT_INSTALLED' });
    }
    return result;
  }

  /** Settings go through the environment, which other users cannot read and which is stored nowhere. */
  #environment(config: Record<string, string>): Record<string, string> {
    const settings = Object.entries(config).flatMap(([key, value], index) => [
      [`GIT_CONFIG_KEY_${index}`, key],
      [`GIT_CONFIG_VALUE_${index}`, value],
    ]);
    return {
      PATH: process.env.PATH ?? '',
      HOME: devNull,
      LC_ALL: 'C',
      TZ: 'UTC',
      GIT_DIR: this.directory,
      GIT_CONFIG_NOSYSTEM: '1',
      GIT_CONFIG_GLOBAL: devNull,
      GIT_ATTR_NOSYSTEM: '1',
      GIT_TEMPLATE_DIR: '',
      GIT_TERMINAL_PROMPT: '0',
      GIT_ALLOW_PROTOCOL: this.#transport.protocol,
      GIT_LITERAL_PATHSPECS: '1',
      GIT_NO_REPLACE_OBJECTS: '1',
      GIT_CONFIG_COUNT: String(Object.keys(config).length),
      ...Object.fromEntries(settings),
    };
  }
}

export function failureOf(args: string[], { exitCode, stderr }: GitResult): TaskError {
  const words = stderr.replace(/\s+/g, ' ').trim().slice(-1000) || `it ended with status ${exitCode}`;
  if (/does not appear to be a git repository/.test(words)) {
    return new TaskError(`There is no repository there: ${words}`, { code: 'REPOSITORY_NOT_FOUND' });
  }
  const retryable = /hung up unexpectedly|early EOF|unexpected disconnect|RPC failed/.test(words);
  return new TaskError(`git ${args[0]} failed: ${words}`, { code: 'GIT_FAILED', retryable });
}
