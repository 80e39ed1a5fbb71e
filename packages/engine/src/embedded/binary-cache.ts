import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { access, chmod, constants, mkdir, mkdtemp, open, readdir, rename, rm, stat, utimes } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import { type Pin, TEMPORAL_VERSION, type TemporalBuild } from './temporal-build.ts';

/** A binary is given this modification time once its hash is checked. Any later write removes the mark. */
const VERIFIED_AT = new Date('2020-01-01T00:00:00Z');
const STAGING_PREFIX = 'download-';
const ABANDONED_AFTER_MS = 60 * 60 * 1000;

export function cachePathOf(build: TemporalBuild, env: NodeJS.ProcessEnv): string {
  return join(userCacheFolder(env), 'stepwell', 'temporal', TEMPORAL_VERSION, build.fileName);
}

function userCacheFolder(env: NodeJS.ProcessEnv): string {
  // The XDG specification has a relative path ignored.
  if (env.XDG_CACHE_HOME && isAbsolute(env.XDG_CACHE_HOME)) return env.XDG_CACHE_HOME;
  if (process.platform === 'win32') return env.LOCALAPPDATA || join(homedir(), 'AppData', 'Local');
  return join(env.HOME || homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
}

/** Costs one `stat`, unless the file was changed or copied since it was installed. */
export async function inspectCache(path: string, pin: Pin | undefined): Promise<'sound' | 'absent' | 'damaged'> {
  const file = await stat(path).catch(() => undefined);
  if (!file) return 'absent';
  if (pin && file.size !== pin.size) return 'damaged';
  if (file.mtime.getTime() === VERIFIED_AT.getTime() && (await isExecutable(path))) return 'sound';
  if (!pin || (await sha256Of(path).catch(() => undefined)) !== pin.sha256) return 'damaged';
  // A read-only cache cannot be marked, and is hashed on each start instead.
  await markVerified(path).catch(() => {});
  return (await isExecutable(path)) ? 'sound' : 'damaged';
}

/**
 * Has `download` write the binary into a folder of its own, checks it, and only then renames it to `path`.
 * So processes may race, and one that is killed leaves nothing at `path`.
 */
export async function installInCache(
  path: string,
  pin: Pin | undefined,
  download: (destination: string) => Promise<void>,
): Promise<void> {
  const folder = dirname(path);
  await mkdir(folder, { recursive: true });
  await removeAbandonedDownloads(folder);
  const staging = await mkdtemp(join(folder, STAGING_PREFIX));
  try {
    const staged = join(staging, 'binary');
    await download(staged);
    if (pin) await assertSha256(staged, pin.sha256);
    const file = await open(staged, 'r+');
    await file.sync().finally(() => file.close());
    await markVerified(staged);
    await rename(staged, path).catch(async (error: unknown) => {
      // Windows will not replace a binary that the winner of a race already runs.
      if ((await inspectCache(path, pin)) !== 'sound') throw error;
    });
  } finally {
    await rm(staging, { recursive: true, force: true });
  }
}

export async function assertSha256(path: string, expected: string): Promise<void> {
  const actual = await sha256Of(path);
  if (actual !== expected) throw new Error(`the download has SHA-256 ${actual} instead of ${expected}`);
}

export function isExecutable(path: string): Promise<boolean> {
  return access(path, constants.X_OK).then(
    () => true,
    () => false,
  );
}

async function sha256Of(path: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 })) hash.update(chunk);
  return hash.digest('hex');
}

async function markVerified(path: string): Promise<void> {
  await chmod(path, 0o755);
  await utimes(path, VERIFIED_AT, VERIFIED_AT);
}

async function removeAbandonedDownloads(folder: string): Promise<void> {
  for (const name of await readdir(folder)) {
    if (!name.startsWith(STAGING_PREFIX)) continue;
    const path = join(folder, name);
    const entry = await stat(path).catch(() => undefined);
    if (entry && Date.now() - entry.mtimeMs > ABANDONED_AFTER_MS) await rm(path, { recursive: true, force: true });
  }
}
