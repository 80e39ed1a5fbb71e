import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';

/**
 * Makes the data folder, and refuses if another server has it. Gives the function that lets go of it.
 * The lock is SQLite's on a file of its own, which the system releases however the process ends.
 */
export function lockDataFolder(folder: string): () => void {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const lock = new Sqlite(join(folder, 'lock'), { timeout: 1000 });
    lock.pragma('journal_mode = memory');
    lock.exec('begin exclusive');
    return () => lock.close();
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (code !== 'SQLITE_BUSY') throw new Error(`Cannot use the data folder ${folder}: ${message}`, { cause });
    throw new Error(
      `Another Stepwell server is already using the data folder ${folder}. Stop it, or give this one another --data`,
    );
  }
}
