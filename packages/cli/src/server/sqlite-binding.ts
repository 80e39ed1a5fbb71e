import Sqlite from 'better-sqlite3';
import { PACKAGE_ROOT } from '../installation.ts';

/** An install that ran no scripts has no binding, and one from under another major version of Node the wrong one. */
export function assertSqliteLoads(): void {
  try {
    new Sqlite(':memory:').close();
  } catch (cause) {
    throw new Error(
      `SQLite's native part was not built for this Node (${process.version}). Run \`npm rebuild better-sqlite3\` ` +
        `where you installed Stepwell, or \`npm start\` in a clone. It is in ${PACKAGE_ROOT}`,
      { cause },
    );
  }
}
