import { spawnSync } from 'node:child_process';
import Sqlite from 'better-sqlite3';
import { ROOT } from './paths.ts';

/** The binding fits one major version of Node, and pnpm does not notice when a clone is run with another. */
export function fitSqliteBinding(): void {
  const pnpm = process.env.npm_config_user_agent?.startsWith('pnpm/') && process.env.npm_execpath;
  try {
    new Sqlite(':memory:').close();
  } catch (error) {
    if (!pnpm || (error as NodeJS.ErrnoException).code !== 'ERR_DLOPEN_FAILED') throw error;
    console.error(`The SQLite binding was built for another Node. Building it for ${process.version}`);
    const { status } = spawnSync(process.execPath, [pnpm, 'rebuild', 'better-sqlite3'], {
      cwd: ROOT,
      stdio: 'inherit',
    });
    if (status !== 0) process.exit(1);
  }
}
