import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { findRecord, type Workspace } from '@stepwell/workspace';
import type { ReaderSettings } from '../reading/sources.ts';
import { repositoriesFolder, syncIfDue } from './sync.ts';
import { dueAt } from './sync-state.ts';

/** For a notice that was lost. */
const LONGEST_SLEEP_MS = 60_000;
/** While another server syncs, which may die before it is done, and after a failure of the store. */
const LOOK_AGAIN_MS = 2000;

/** Syncs each config when it changes, when it is asked for, and every `intervalMs`. Gives what stops it. */
export function startSyncService(workspace: Workspace, settings: ReaderSettings, intervalMs: number) {
  const { store, logger } = workspace;
  const stopping = new AbortController();
  const options = { ...settings, intervalMs, signal: stopping.signal };
  const running = new Map<string, Promise<void>>();
  let looking = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;
  let wakeAt = Infinity;

  function wakeIn(milliseconds: number): void {
    if (stopping.signal.aborted || Date.now() + milliseconds >= wakeAt) return;
    clearTimeout(timer);
    wakeAt = Date.now() + milliseconds;
    timer = setTimeout(() => {
      wakeAt = Infinity;
      looking = looking.then(look).catch(tryAgain);
    }, milliseconds);
  }

  function tryAgain(error: unknown): void {
    logger.warn({ error }, 'Git sync could not use the store; it will try again');
    wakeIn(LOOK_AGAIN_MS);
  }

  async function run(id: string): Promise<void> {
    const hasRun = await syncIfDue(workspace, id, options).catch(tryAgain);
    running.delete(id);
    wakeIn(hasRun ? 0 : LOOK_AGAIN_MS);
  }

  async function look(): Promise<void> {
    wakeIn(LONGEST_SLEEP_MS);
    for (const config of await store.read.records.list({ type: 'git_config' })) {
      const wait = dueAt(config, intervalMs) - Date.now();
      if (wait > 0) wakeIn(wait);
      else if (!running.has(config.id) && !stopping.signal.aborted) running.set(config.id, run(config.id));
    }
    const folder = repositoriesFolder(settings);
    for (const id of await readdir(folder).catch(() => [])) {
      if (running.has(id) || (await findRecord(store.read, 'git_config', id))) continue;
      await rm(join(folder, id), { recursive: true, force: true, maxRetries: 3 });
    }
  }

  const unsubscribe = store.feed.subscribe((change) => {
    if (change.topic === 'reset' || (change.topic === 'record' && change.type === 'git_config')) wakeIn(0);
  });
  wakeIn(0);
  return async () => {
    unsubscribe();
    stopping.abort();
    clearTimeout(timer);
    await looking;
    await Promise.all(running.values());
  };
}
