import { existsSync } from 'node:fs';
import { copyFile, mkdir, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { ACTIVE_STATUSES, isEnded } from '@stepwell/model';
import { copyToPostgres } from '@stepwell/store';
import { cancelled, forceEnd, type Workspace } from '@stepwell/workspace';
import { withWorkspace } from '../server/admin.ts';
import { lockDataFolder } from '../server/data-folder.ts';
import { createLogger } from '../server/logger.ts';
import { dataFolderOf, type StoreSettings } from '../server/settings.ts';
import { postgresUrl } from '../server/store-location.ts';
import { makePrivateAndDurable, PARTS, verifyBackup } from './manifest.ts';

export interface RestoreSettings extends StoreSettings {
  /** What becomes of the executions that had not ended. */
  running?: 'resume' | 'cancel';
}

const PAGE = 1000;

/** `stepwell restore`: makes a data folder, and fills a database if one is given. It overwrites nothing. */
export async function restore(backup: string, settings: RestoreSettings): Promise<void> {
  const databaseUrl = settings.databaseUrl && postgresUrl(settings.databaseUrl);
  const { files, takenAt } = await verifyBackup(backup);
  const data = dataFolderOf(settings);
  const staging = join(data, 'restoring');
  const unlock = lockDataFolder(data);
  try {
    const hasOwnKeys = existsSync(join(data, PARTS.keys));
    const present = [PARTS.store, PARTS.temporal].find((part) => existsSync(join(data, part)));
    if (present) throw new Error(`${data} holds ${present} already. Restore into a new folder, named with --data`);

    await rm(staging, { recursive: true, force: true });
    for (const part of new Set([...Object.keys(files), ...(hasOwnKeys ? [PARTS.keys] : [])])) {
      await mkdir(dirname(join(staging, part)), { recursive: true, mode: 0o700 });
      await copyFile(join(part === PARTS.keys && hasOwnKeys ? data : backup, part), join(staging, part));
      await makePrivateAndDurable(join(staging, part));
    }
    // Opening the copy migrates it and proves the keys, before anything is in its place.
    const fate = await withWorkspace({ data: staging }, (workspace) =>
      settleRunning(workspace, settings.running ?? (PARTS.temporal in files ? 'resume' : undefined)),
    );

    if (databaseUrl) await copyToPostgres(join(staging, PARTS.store), databaseUrl, createLogger('warn'));
    for (const name of [PARTS.keys, dirname(PARTS.temporal), ...(databaseUrl ? [] : [PARTS.store])]) {
      if (existsSync(join(staging, name))) await rename(join(staging, name), join(data, name));
    }
    console.log(`Restored the backup of ${takenAt} to ${data}${databaseUrl ? ' and PostgreSQL' : ''}. ${fate}`);
  } finally {
    await rm(staging, { recursive: true, force: true });
    unlock();
  }
}

/** Gives a sentence that says what was done. */
async function settleRunning(workspace: Workspace, choice: RestoreSettings['running']): Promise<string> {
  const ids = await unendedExecutions(workspace);
  if (ids.length === 0) return 'No execution was in progress.';
  const count = `Executions in progress: ${ids.length}.`;
  if (choice === 'resume') return `${count} They go on from there, and do again whatever they have done since.`;
  if (choice === undefined) {
    throw new Error(
      `${count} The backup holds nothing of the Temporal that ran them. Give --running resume if Temporal is as it ` +
        'was at the moment of the backup, and otherwise --running cancel',
    );
  }
  for (const id of ids) {
    await workspace.store.transaction(async (tables) => {
      const execution = await tables.executions.locked(id);
      if (execution && !isEnded(execution.status))
        await forceEnd({ tables, workspace }, execution, cancelled('Cancelled when a backup was restored'));
    });
  }
  return `${count} They are cancelled.`;
}

/** Oldest first, so parents come before their children. */
async function unendedExecutions({ store }: Workspace): Promise<string[]> {
  const ids: string[] = [];
  let after: number | undefined;
  do {
    const where = { status: [...ACTIVE_STATUSES] };
    const page = await store.read.executions.list({ where, oldestFirst: true, after, limit: PAGE });
    ids.push(...page.map(({ id }) => id));
    after = page[PAGE - 1]?.seq;
  } while (after !== undefined);
  return ids;
}
