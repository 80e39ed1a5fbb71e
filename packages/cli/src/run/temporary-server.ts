import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { repositoryRootOf } from '@stepwell/sandbox';
import type { Connection } from '../client/connection.ts';
import { PACKAGE_ROOT } from '../installation.ts';
import { DEFAULT_SETTINGS } from '../server/settings.ts';
import { startServer } from '../server/start-server.ts';

/**
 * A server for one run, which leaves nothing behind. It has the flows of the repository that `file` or the current
 * folder is in, so that they can be called by name; where that has no `flows` folder, it has the examples.
 */
export async function withTemporaryServer(
  file: string | undefined,
  work: (connection: Connection) => Promise<void>,
): Promise<void> {
  const root = repositoryRootOf(file === undefined ? process.cwd() : dirname(resolve(file)));
  const flows = [join(root, 'flows'), ...(file === undefined ? [join(PACKAGE_ROOT, 'flows')] : [])].find(existsSync);
  // Dying on a signal would leave the folder behind, so the first one lets the start finish and then skips `work`.
  let isInterrupted = false;
  const interrupt = () => {
    isInterrupted = true;
  };
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  const data = mkdtempSync(join(tmpdir(), 'stepwell-run-'));
  try {
    const settings = { ...DEFAULT_SETTINGS, data, flows, port: 0, drainTime: 0, logLevel: 'error' };
    const server = await startServer(settings, { progress: console.error });
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    if (isInterrupted) process.exitCode = 130;
    const connection = { url: server.url, token: server.token, isChosen: true };
    await (isInterrupted ? server.stop() : work(connection).finally(server.stop));
  } finally {
    rmSync(data, { recursive: true, force: true });
  }
}
