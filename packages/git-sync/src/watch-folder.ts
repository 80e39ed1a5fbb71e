import { once } from 'node:events';
import { relative, resolve, sep } from 'node:path';
import { UNLISTED_FOLDERS } from './trees/folder-tree.ts';

/** An editor saves in several steps, and the watcher drops a change that follows another within 50 ms. */
const SETTLE_MS = 80;

/**
 * Calls `reload` at once, and then after each change below a folder, never twice at a time. `skipped` is a folder that
 * is not watched. Gives what stops it.
 */
export async function watchFolder(
  folder: string,
  skipped: string,
  reload: () => Promise<void>,
  onError: (error: unknown) => void,
): Promise<() => Promise<void>> {
  const { watch } = await import('chokidar');
  const root = resolve(folder);
  const ignored = (path: string) =>
    resolve(path) === skipped ||
    relative(root, path)
      .split(sep)
      .some((part) => UNLISTED_FOLDERS.includes(part));
  const watcher = watch(root, {
    ignored,
    ignoreInitial: true,
    followSymlinks: false,
    ignorePermissionErrors: true,
    atomic: false,
  });
  let timer: NodeJS.Timeout | undefined;
  let reloading = Promise.resolve();
  let isQueued = false;

  function queue(): void {
    if (isQueued) return;
    isQueued = true;
    reloading = reloading.then(() => {
      isQueued = false;
      return reload().catch(onError);
    });
  }
  watcher.on('error', onError).on('all', () => {
    clearTimeout(timer);
    timer = setTimeout(queue, SETTLE_MS);
  });
  await once(watcher, 'ready');
  queue();
  await reloading;
  return async () => {
    await watcher.close();
    clearTimeout(timer);
    await reloading;
  };
}
