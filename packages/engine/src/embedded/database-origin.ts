import { existsSync } from 'node:fs';
import { open, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { DATABASE_FILE } from './server-arguments.ts';

const VERSION_FILE = 'temporal.version';
/** Exists from before the database is created until its server first answers. */
const UNFINISHED_FILE = 'temporal.creating';

/**
 * Gives the version of Temporal that made the folder's database, if that is known.
 * The server creates its tables one by one, and only where there is no file, so a database whose creation was cut off
 * would never work. It has served nobody, and is removed here.
 */
export async function prepareDatabase(folder: string): Promise<string | undefined> {
  const database = join(folder, DATABASE_FILE);
  if (existsSync(database) && !existsSync(join(folder, UNFINISHED_FILE))) {
    return (await readFile(join(folder, VERSION_FILE), 'utf8').catch(() => '')).trim() || undefined;
  }
  await writeFile(join(folder, UNFINISHED_FILE), '');
  await Promise.all(['', '-wal', '-shm', '-journal'].map((suffix) => rm(database + suffix, { force: true })));
  return undefined;
}

/** Declares a new database complete. The server never migrates it, so a later release must know what made it. */
export async function finishDatabase(folder: string, version: string): Promise<void> {
  const unfinished = join(folder, UNFINISHED_FILE);
  if (!existsSync(unfinished)) return;
  await writeFile(unfinished, `${version}\n`, { flush: true });
  await rename(unfinished, join(folder, VERSION_FILE));
  if (process.platform === 'win32') return;
  // Were a power cut to undo the rename, the next start would discard a database in use.
  const entries = await open(folder, 'r');
  await entries.sync().finally(() => entries.close());
}
