import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { cp, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { CACHE, ROOT, sourceOf } from './paths.ts';

const CONFIG = join(import.meta.dirname, 'console.vite.ts');

/** Puts the console into `folder`/console, each file gzipped. Vite runs only if what the console is made of has changed. */
export async function buildConsole(folder: string): Promise<void> {
  const name = `console-${await fingerprint()}`;
  if (!existsSync(join(CACHE, name))) {
    const staging = join(CACHE, `staging-console-${process.pid}`);
    await runVite(staging);
    await Promise.all((await filesIn(staging)).map(compress));
    for (const older of (await readdir(CACHE)).filter((entry) => entry.startsWith('console-')))
      await rm(join(CACHE, older), { recursive: true, force: true });
    await rename(staging, join(CACHE, name));
  }
  await cp(join(CACHE, name), join(folder, 'console'), { recursive: true });
}

/** In a process of its own, since Vite reads and sets NODE_ENV. */
async function runVite(outDir: string): Promise<void> {
  const vite = join(ROOT, 'node_modules', 'vite', 'bin', 'vite.js');
  await promisify(execFile)(process.execPath, [vite, 'build', '--config', CONFIG, '--outDir', outDir], {
    env: { ...process.env, NODE_ENV: 'production' },
  });
}

async function compress(file: string): Promise<void> {
  await writeFile(`${file}.gz`, await promisify(gzip)(await readFile(file)));
  await rm(file);
}

async function fingerprint(): Promise<string> {
  const sources = [...(await filesIn(sourceOf('console'))), ...(await filesIn(sourceOf('model')))];
  const recipe = [import.meta.filename, CONFIG, sourceOf('console', '..', 'package.json')];
  const hash = createHash('sha256');
  for (const file of [...sources.filter((path) => !/\.(test|fixture)\.ts$/.test(path)).sort(), ...recipe])
    hash.update(file.slice(ROOT.length)).update(await readFile(file));
  return hash.digest('hex').slice(0, 16);
}

async function filesIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
}
