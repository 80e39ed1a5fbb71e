import { setTimeout as sleep } from 'node:timers/promises';
import { ConflictError } from '@stepwell/model';
import { type Actor, assertAllowed, findRecord, notFound, type Workspace } from '@stepwell/workspace';
import type { ReaderSettings } from '../reading/sources.ts';
import { type LastSync, syncStateOf } from './git-config.ts';
import { syncIfDue } from './sync.ts';
import { requestSync } from './sync-state.ts';

export type SyncReport = LastSync & { name: string };

const LOOK_AGAIN_MS = 100;

/** Waits for a sync that starts after now. Callers that come together share one, which any server may run. */
export async function syncNow(
  workspace: Workspace,
  { id, name }: { id: string; name: string },
  settings: ReaderSettings,
): Promise<SyncReport> {
  const { store } = workspace;
  const request = await store.transaction((tables) => requestSync(tables, id));
  for (;;) {
    const config = await findRecord(store.read, 'git_config', id);
    if (!config) throw notFound('git_config', name);
    const { served, lastSync } = syncStateOf(config);
    if (lastSync && served && served.requests >= request) return { name, ...lastSync };
    if (!config.spec.enabled)
      throw new ConflictError(`The git_config "${name}" is disabled, so it does not sync. Enable it first`);
    if (!(await syncIfDue(workspace, id, settings))) await sleep(LOOK_AGAIN_MS);
  }
}

/** Syncs each enabled config that the actor may update, those that win a name first. */
export async function syncAll(workspace: Workspace, actor: Actor, settings: ReaderSettings): Promise<SyncReport[]> {
  const configs = await workspace.read(actor, async ({ tables }) => {
    const all = await tables.records.list({ type: 'git_config' });
    const allowed = all.filter((config) => actor.rights.allows('update', config));
    if (allowed.length === 0) assertAllowed(actor, 'update', { type: 'git_config', project: actor.project });
    return allowed.filter(({ spec }) => spec.enabled).sort((a, b) => Number(a.spec.priority) - Number(b.spec.priority));
  });
  const reports: SyncReport[] = [];
  for (const config of configs) reports.push(await syncNow(workspace, config, settings));
  return reports;
}
