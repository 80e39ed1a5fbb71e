import { execFile } from 'node:child_process';
import { mkdtemp, realpath, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';
import { promisify } from 'node:util';
import type { Place } from '../graph/expression.ts';
import type { Caller } from '../readers/reader.ts';
import { faultAt } from './findings.ts';
import type { GitSource } from './manifest-schema.ts';
import type { Files } from './read-manifest.ts';

const LONGEST_MS = 300_000;

/** Fetches with the caller's own git, and so with their keys and settings. Each ref of a repository is fetched once. */
export class GitSources {
  readonly #caller: Caller;
  readonly #checkouts = new Map<string, string>();

  constructor(caller: Caller) {
    this.#caller = caller;
  }

  async read({ remote = '', ref = 'HEAD', subDir }: GitSource, at: Place): Promise<Files> {
    const shown = (text: string) => text.replace(/\/\/[^/@\s]*@/g, '//');
    const key = `${remote} ${ref}`;
    let checkout = this.#checkouts.get(key);
    if (!checkout) {
      checkout = await realpath(await mkdtemp(join(tmpdir(), 'stepwell-component-')));
      this.#checkouts.set(key, checkout);
      await this.#fetch(checkout, remote, ref).catch((error) => {
        const cause = error.stderr?.trim().split('\n').at(-1) || error.message;
        throw faultAt(at, shown(`${ref} of ${remote} cannot be fetched: ${cause}`));
      });
    }
    const folder = await realpath(join(checkout, subDir)).catch(() => '');
    if (!(folder + sep).startsWith(checkout + sep)) throw faultAt(at, shown(`${remote} has no folder ${subDir}`));
    return this.#caller.readFolder(folder);
  }

  async remove(): Promise<void> {
    for (const folder of this.#checkouts.values()) await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }

  async #fetch(cwd: string, remote: string, ref: string): Promise<void> {
    // Inside a Git hook, these would point every command at the caller's own repository.
    const inherited = Object.entries(this.#caller.env).filter(
      ([name]) => !/^GIT_(DIR|WORK_TREE|INDEX_FILE)$/.test(name),
    );
    const env = {
      GIT_ALLOW_PROTOCOL: 'https:http:ssh:git:file',
      ...(!this.#caller.ask && { GIT_TERMINAL_PROMPT: '0' }),
      ...Object.fromEntries(inherited),
    };
    const git = (...args: string[]) => promisify(execFile)('git', args, { cwd, env, timeout: LONGEST_MS });
    await git('init', '--quiet');
    await git('fetch', '--quiet', '--depth=1', '--', remote, ref);
    await git('-c', 'core.autocrlf=false', 'checkout', '--quiet', 'FETCH_HEAD');
  }
}
