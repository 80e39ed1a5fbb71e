import { execFile } from 'node:child_process';
import { accessSync, constants, existsSync, statfsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { promisify } from 'node:util';
import { assertSqliteLoads } from '../server/sqlite-binding.ts';
import { ok, type Verdict, warning } from './finding.ts';

const MIB = 1024 * 1024;

export function checkNode(): Verdict {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 20)) throw new Error(`${process.version} is older than 20.20`);
  assertSqliteLoads();
  return ok(process.version);
}

export async function checkGit(): Promise<Verdict> {
  return promisify(execFile)('git', ['--version']).then(
    ({ stdout }) => ok(stdout.trim()),
    () => warning('It is not on the PATH. Git sync and the GIT task need it'),
  );
}

export function checkDataFolder(folder: string): Verdict {
  let nearest = folder;
  while (!existsSync(nearest)) nearest = dirname(nearest);
  const found = statSync(nearest);
  if (!found.isDirectory()) throw new Error(`${nearest} is not a folder`);
  accessSync(nearest, constants.W_OK);

  const { bavail, bsize } = statfsSync(nearest);
  const free = Math.floor((bavail * bsize) / MIB);
  if (free < 16) throw new Error(`The disk of ${folder} is full`);
  if (free < 1024) return warning(`The disk of ${folder} has only ${free} MiB free`);
  if (nearest !== folder) return ok(`${folder} does not exist yet, and a first start can make it`);
  if (process.platform !== 'win32' && found.mode & 0o077)
    return warning(`Other users may look into ${folder}. Close it with chmod 700`);
  return ok(`${folder}, with ${Math.floor(free / 1024)} GiB free`);
}
