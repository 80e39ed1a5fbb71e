import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { formatDuration } from '@stepwell/model';
import type { Store, StoreCondition } from '@stepwell/store';
import { assertKeysFit, keysInUse } from '@stepwell/workspace';
import { readKeys } from '../server/key-file.ts';
import { dataFolderOf, type StoreSettings, type TemporalSettings } from '../server/settings.ts';
import { ok, type Verdict, warning } from './finding.ts';

/** A process's lease is renewed every 2 s and lasts 8 s. */
const TOLERATED_SKEW_MS = 2000;
const LONG_WAIT_MS = 60_000;

export function judgeDatabase({ version, behind, isEmpty, damage, clockAheadMs = 0 }: StoreCondition): Verdict {
  if (damage) throw new Error(`The file is damaged. Restore a backup. SQLite says: ${damage}`);
  if (behind < 0) throw new Error('A newer Stepwell made it. Upgrade, or restore a backup from before the upgrade');
  if (Math.abs(clockAheadMs) > TOLERATED_SKEW_MS) {
    const skew = formatDuration(Math.abs(clockAheadMs));
    return warning(`The clocks of this machine and of PostgreSQL are ${skew} apart. Those of all machines must agree`);
  }
  if (isEmpty) return ok(`${version}, empty`);
  if (behind > 0)
    return warning(`${version}. The next start migrates it, so back it up first. Its data was not checked`);
  return ok(`${version}, up to date`);
}

export async function checkKeys(settings: StoreSettings & TemporalSettings, store?: Store): Promise<Verdict> {
  const folder = dataFolderOf(settings);
  const given = process.env.STEPWELL_KEYS;
  if (!given && !existsSync(join(folder, 'keys'))) {
    const isNeeded =
      (settings.databaseUrl && settings.temporalAddress) || (store && (await keysInUse(store)).length > 0);
    if (isNeeded) throw new Error(`There is neither STEPWELL_KEYS nor a file "keys" in ${folder}`);
    return ok('None yet. A first start makes one');
  }
  const keys = readKeys(folder, given);
  if (store) await assertKeysFit(store.read, keys);
  return ok(`Key ${keys.current} encrypts${store ? ', and the keys fit the database' : ''}`);
}

export async function checkBacklog({ read }: Store): Promise<Verdict> {
  const [oldest] = await read.executions.withWorkflow('ready', { after: 0, limit: 1 });
  const waited = oldest ? Date.now() - Math.max(oldest.createdAt, oldest.details.startAt ?? 0) : 0;
  if (oldest && waited > LONG_WAIT_MS)
    return warning(`${oldest.id} has waited ${formatDuration(waited)} and is due. Does a server run, and keep up?`);
  const counts = Object.entries(await read.executions.countActive());
  return ok(counts.map(([status, count]) => `${count} ${status}`).join(', ') || 'None in progress');
}

export async function checkWorkers({ read }: Store): Promise<Verdict> {
  const groups = new Set((await read.leases.held('group/')).map(({ name }) => name.split('/')[1]));
  groups.delete('default');
  const tasks = await read.executions.list({ where: { type: ['TASK'], status: ['QUEUED', 'RUNNING'] }, limit: 1000 });
  const wanted = new Set(tasks.map(({ details }) => details.group ?? 'default'));
  const lacking = [...wanted].filter((group) => group !== 'default' && !groups.has(group));
  if (lacking.length > 0) return warning(`Tasks wait for groups that have no worker: ${lacking.join(', ')}`);
  return ok(
    groups.size > 0 ? `Groups with a worker: ${[...groups].join(', ')}` : 'None is running, and none is needed',
  );
}
