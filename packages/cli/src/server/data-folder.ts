import { accessSync, constants, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { assertSqliteLoads } from './sqlite-binding.ts';

const REASONS: Record<string, string> = {
  EACCES: 'this user may not write there',
  EROFS: 'its file system is read-only',
  EEXIST: 'it is a file',
  ENOTDIR: 'a part of its path is a file',
};

/**
 * Makes the data folder, and refuses if another server has it. Gives the function that lets go of it.
 * The lock is SQLite's on a file of its own, which the system releases however the process ends.
 */
export function lockDataFolder(folder: string): () => void {
  assertSqliteLoads();
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    // SQLite would say only that it cannot open a file.
    accessSync(folder, constants.W_OK);
    const lock = new Sqlite(join(folder, 'lock'), { timeout: 1000 });
    lock.pragma('journal_mode = memory');
    lock.exec('begin exclusive');
    return () => lock.close();
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (code !== 'SQLITE_BUSY') {
      const reason = REASONS[code ?? ''] ?? message;
      throw new Error(`Cannot use the data folder ${folder}: ${reason}. Give another with --data`, { cause });
    }
    throw new Error(
      `Another Stepwell server is already using the data folder ${folder}. Stop it, or give this one another --data`,
    );
  }
}
