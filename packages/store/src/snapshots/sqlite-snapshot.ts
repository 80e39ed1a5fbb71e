import Sqlite from 'better-sqlite3';

/** A database as it was at one moment, whatever is written to it afterwards. */
export interface Snapshot {
  /** Writes it as a new SQLite file. */
  saveAs(file: string): Promise<void>;
  close(): Promise<void>;
}

const PATIENCE_MS = 30_000;
const PAGES_IN_A_STEP = 10_000;

/** Of any SQLite database in WAL mode, where a reader holds up no writer. */
export function snapshotOfFile(source: string): Snapshot {
  const db = new Sqlite(source, { fileMustExist: true, timeout: PATIENCE_MS });
  try {
    // A transaction takes its view at its first read.
    db.exec('begin').prepare('select count(*) from sqlite_master').get();
  } catch (error) {
    db.close();
    throw error;
  }
  return {
    saveAs: async (file) => void (await db.backup(file, { progress: () => PAGES_IN_A_STEP })),
    close: async () => void db.close(),
  };
}

export function snapshotOfSqlite(file: string, whileStill: () => void): Snapshot {
  const writer = new Sqlite(file, { fileMustExist: true, timeout: PATIENCE_MS });
  try {
    writer.exec('begin immediate');
    whileStill();
    return snapshotOfFile(file);
  } finally {
    writer.close();
  }
}
