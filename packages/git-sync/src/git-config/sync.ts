import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { InternalError, StepwellError } from '@stepwell/model';
import type { StoredRecord, Tables } from '@stepwell/store';
import { findRecord, openRecord, referenceTo, type Scope, type Workspace } from '@stepwell/workspace';
import { applyPlan, type Outcome } from '../mirror/apply-plan.ts';
import type { Owner } from '../mirror/owner.ts';
import { type Plan, planMirror } from '../mirror/plan.ts';
import { Layout } from '../reading/path-mapping.ts';
import { readTree } from '../reading/read-tree.ts';
import type { ReaderSettings } from '../reading/sources.ts';
import { fetchTree } from '../trees/fetch-tree.ts';
import { remoteOf, withCredentials } from './credentials.ts';
import { type GitConfig, type LastSync, syncStateOf } from './git-config.ts';
import { dueAt, requestOthers } from './sync-state.ts';

export interface SyncOptions extends ReaderSettings {
  intervalMs?: number;
  signal?: AbortSignal;
}

const LEASE_MS = 15_000;
/** Of each list in a report. */
const MOST_LISTED = 200;
const NOTHING: Outcome = { changes: [], unchanged: 0, conflicts: [], errors: [], refused: [], displaced: [] };

export const repositoriesFolder = ({ cacheFolder }: ReaderSettings) => join(cacheFolder, 'git');

/** Syncs a config if it is due. Gives false if another sync of it is under way, here or on another server. */
export async function syncIfDue(workspace: Workspace, id: string, options: SyncOptions): Promise<boolean> {
  const { store } = workspace;
  const [lease, holder] = [`git-sync:${id}`, randomUUID()];
  const hold = () => store.transaction(({ leases }) => leases.acquire(lease, holder, LEASE_MS));
  if ((await store.read.leases.isHeld(lease)) || !(await hold())) return false;
  let renewing: Promise<unknown> = Promise.resolve();
  const renewal = setInterval(() => {
    renewing = hold().catch(() => undefined);
  }, LEASE_MS / 5);
  try {
    const config = await findRecord(store.read, 'git_config', id);
    if (config && dueAt(config, options.intervalMs) <= Date.now()) await sync(workspace, config, options);
    return true;
  } finally {
    clearInterval(renewal);
    await renewing;
    await store.transaction(({ leases }) => leases.release(lease, holder));
  }
}

async function sync(workspace: Workspace, config: StoredRecord, options: SyncOptions): Promise<void> {
  const started = Date.now();
  const actor = await workspace.directory.identity(config);
  try {
    const plan = await workspace.read(actor, (scope) => fetchAndPlan(scope, openRecord(scope, config), options));
    await workspace.write(actor, async (scope) => {
      if (await isOvertaken(scope.tables, config)) return;
      const outcome = await applyPlan(scope, plan);
      await noteSync(scope.tables, config, reportOf(withAdvice(outcome), started, plan));
      const mayFreeNames =
        outcome.changes.some(({ result }) => result === 'deleted') ||
        syncStateOf(config).served?.version !== config.version;
      if (mayFreeNames || outcome.displaced.length > 0) await requestOthers(scope.tables, config.id, outcome.displaced);
    });
  } catch (error) {
    if (options.signal?.aborted) return;
    const isExplained = error instanceof StepwellError && !(error instanceof InternalError);
    const message = isExplained ? error.message : 'Something failed in the server. Its log has the details';
    workspace.logger.warn(
      { gitConfig: config.name, ...(isExplained ? { reason: message } : { error }) },
      'A sync failed',
    );
    const { commit = null } = syncStateOf(config).lastSync ?? {};
    const report = { ...reportOf({ ...NOTHING, errors: [{ message }] }, started), commit };
    await workspace.store.transaction(async (tables) => {
      if (!(await isOvertaken(tables, config))) await noteSync(tables, config, report);
    });
  }
}

function fetchAndPlan(scope: Scope, config: GitConfig, options: SyncOptions): Promise<Plan> {
  const { ref, pathMapping } = config.spec;
  const directory = join(repositoriesFolder(options), config.id);
  return withCredentials(
    scope,
    remoteOf(config.spec),
    { ...options, authority: 'record' },
    async (remote, fetching) => {
      const { commit, tree } = await fetchTree(remote, ref ?? undefined, { ...fetching, directory });
      return planMirror(scope, ownerOf(config, commit), await readTree(tree, new Layout(pathMapping)), options);
    },
  );
}

/** Git takes a name from a record that was made on the server, and from a config of a higher priority. */
function ownerOf(config: GitConfig, commit: string): Owner {
  return {
    reference: referenceTo(config),
    commit,
    async mayTake({ source }, tables) {
      if (source?.owner.type !== 'git_config') return !source || ['folder', 'flow'].includes(source.owner.type);
      const rival = await findRecord(tables, 'git_config', source.owner.id);
      return !rival || config.spec.priority < Number(rival.spec.priority);
    },
  };
}

/** Whether the config has changed since the sync began, or another sync has finished because the lease was lost. */
async function isOvertaken(tables: Tables, config: StoredRecord): Promise<boolean> {
  await tables.lock('records');
  const now = await findRecord(tables, 'git_config', config.id);
  return now?.version !== config.version || !isDeepStrictEqual(syncStateOf(now).lastSync, syncStateOf(config).lastSync);
}

async function noteSync(tables: Tables, config: StoredRecord, lastSync: LastSync): Promise<void> {
  const served = { version: config.version, requests: syncStateOf(config).requests ?? 0 };
  const now = await tables.records.byId(config.id);
  await tables.records.annotate(config.id, { derived: { ...now?.derived, served, lastSync } });
}

/** A refusal names the first permission that is lacking, and a role that is to be passed on may lack many more. */
function withAdvice(outcome: Outcome): Outcome {
  const denials = new Set(
    outcome.refused.flatMap(({ error }) => (error?.name === 'PermissionDeniedError' ? [error.message] : [])),
  );
  const errors = outcome.errors.map((issue) => {
    if (!denials.has(issue.message)) return issue;
    const [role = 'a role with that permission'] = /(?<=may not grant )the role ".*?"/.exec(issue.message) ?? [];
    return { ...issue, message: `${issue.message}. To allow that, give the git_config ${role}` };
  });
  return { ...outcome, errors };
}

function reportOf({ changes, unchanged, conflicts, errors }: Outcome, started: number, plan?: Plan): LastSync {
  const count = (wanted: string) => changes.filter(({ result }) => result === wanted).length;
  const compiled = [...(plan?.compilations ?? [])].filter(([path, one]) => one !== plan?.before.compilations.get(path));
  return {
    result: !plan ? 'failed' : conflicts.length + errors.length > 0 ? 'partial' : 'synced',
    commit: plan?.owner.commit ?? null,
    at: new Date().toISOString(),
    durationMs: Date.now() - started,
    compiled: compiled.length,
    counts: {
      created: count('created'),
      updated: count('updated'),
      deleted: count('deleted'),
      unchanged,
      conflicts: conflicts.length,
      errors: errors.length,
    },
    changes: changes.slice(0, MOST_LISTED),
    conflicts: conflicts.slice(0, MOST_LISTED),
    errors: errors.slice(0, MOST_LISTED),
  };
}
