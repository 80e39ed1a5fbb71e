import { type ExecFileException, execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { TaskError } from '@stepwell/model';
import type { Release } from './lock-file.ts';

const TIMEOUT_MINUTES = 5;

/**
 * Gives a release's archive. Going through npm honours the operator's registry, scopes, tokens, proxy and certificates.
 * It runs in an empty folder, where no .npmrc of a repository can reach it, and it only downloads.
 */
export async function downloadRelease({ name, version }: Release): Promise<Buffer> {
  const folder = await mkdtemp(join(tmpdir(), 'stepwell-npm-'));
  const args = [
    ...['pack', `${name}@${version}`, '--ignore-scripts', '--dry-run=false', '--no-update-notifier'],
    ...[`--prefix=${folder}`, `--pack-destination=${folder}`, `--cache=${join(folder, 'cache')}`],
    ...['--json', '--loglevel=silent', '--fetch-retries=1', '--fetch-retry-mintimeout=500'],
  ];
  try {
    const [program = 'npm', ...leading] = npmCommand();
    const options = { cwd: folder, timeout: TIMEOUT_MINUTES * 60_000, maxBuffer: 2 ** 26, windowsHide: true };
    await promisify(execFile)(program, [...leading, ...args], options);
    const archive = (await readdir(folder)).find((file) => file.endsWith('.tgz'));
    if (!archive) throw new Error('npm saved no archive');
    return await readFile(join(folder, archive));
  } catch (error) {
    const message = `Cannot download ${name}@${version} from the server's npm registry: ${explain(error as Failure)}`;
    throw new TaskError(message, { code: 'DOWNLOAD_FAILED', retryable: true });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** The npm that came with this Node needs neither PATH nor, on Windows, a shell. */
function npmCommand(): string[] {
  const script = ['../lib/node_modules', 'node_modules']
    .map((modules) => join(dirname(process.execPath), modules, 'npm/bin/npm-cli.js'))
    .find(existsSync);
  return script ? [process.execPath, script] : ['npm'];
}

type Failure = ExecFileException & { stdout?: string };

/** Only npm's code is passed on. Its sentences hold the registry's address, which is not for a repository's authors. */
function explain({ code, killed, stdout, message }: Failure): string {
  if (stdout === undefined) return message;
  if (code === 'ENOENT') return 'npm is not installed';
  if (killed) return `it was not done after ${TIMEOUT_MINUTES} minutes`;
  const [, npmCode = `exit code ${code}`] = /"code":\s*"(\w+)"/.exec(stdout) ?? [];
  if (['E404', 'ETARGET'].includes(npmCode)) return 'it has no such release';
  if (['E401', 'E403'].includes(npmCode)) return `it refused the server's login (${npmCode})`;
  return `npm failed with ${npmCode}`;
}
