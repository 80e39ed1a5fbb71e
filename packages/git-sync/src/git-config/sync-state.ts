import type { StoredRecord, Tables } from '@stepwell/store';
import { findRecord } from '@stepwell/workspace';
import { syncStateOf } from './git-config.ts';

/** When a config is next due for a sync, if `intervalMs` is the time between two that nobody asked for. */
export function dueAt(config: StoredRecord, intervalMs = Infinity): number {
  const { requests = 0, served, lastSync } = syncStateOf(config);
  if (!config.spec.enabled) return Infinity;
  if (!lastSync || served?.version !== config.version || served.requests < requests) return 0;
  return Date.parse(lastSync.at) + intervalMs;
}

/** Asks for a sync that starts after now, on whichever server, and gives the request's number. */
export async function requestSync(tables: Tables, id: string): Promise<number> {
  await tables.lock('records');
  const config = await findRecord(tables, 'git_config', id);
  const requests = (config ? (syncStateOf(config).requests ?? 0) : 0) + 1;
  if (config) await tables.records.annotate(id, { derived: { ...config.derived, requests } });
  return requests;
}

/** Asks those that have just lost a name, and those that may now get one. */
export async function requestOthers(tables: Tables, ownId: string, displaced: string[]): Promise<void> {
  for (const other of await tables.records.list({ type: 'git_config' })) {
    const isConcerned = displaced.includes(other.id) || syncStateOf(other).lastSync?.counts.conflicts;
    if (other.id !== ownId && isConcerned) await requestSync(tables, other.id);
  }
}
