import { posix } from 'node:path';
import type { SourceTree } from '@stepwell/sandbox';
import { ArchiveCache } from './archive-cache.ts';
import { LockFile, type Release } from './lock-file.ts';

/**
 * Adds the packages of a tree's package-lock.json, as `npm ci` would lay them out. A package is fetched when one of its
 * files is first read, and a failure to get it is thrown from `read`. One that the tree itself holds is left as it is.
 * The result remembers what it has unpacked and what has failed, so make a new one for each sync.
 */
export function withPackages(tree: SourceTree, { cacheFolder }: { cacheFolder: string }): SourceTree {
  const archives = new ArchiveCache(cacheFolder);
  const lockFiles = new Map<string, Promise<LockFile | undefined>>();
  const unpacked = new Map<string, Promise<Map<string, Buffer>>>();

  function lockFileFor(folder: string): Promise<LockFile | undefined> {
    return remembered(lockFiles, folder, async () => {
      const path = posix.join(folder, 'package-lock.json');
      const text = await tree.read(path);
      if (text !== undefined) return new LockFile(path, text);
      return folder === posix.dirname(folder) ? undefined : lockFileFor(posix.dirname(folder));
    });
  }

  function filesOf(release: Release): Promise<Map<string, Buffer>> {
    return remembered(unpacked, JSON.stringify(release), async () => {
      const { unpack } = await import('./unpack.ts');
      return unpack(await archives.get(release), release);
    });
  }

  async function readInstalled(path: string, project: string): Promise<string | undefined> {
    const [folder] = /^(?:.*\/)?node_modules\/(?:@[^/]+\/)?[^/]+(?=\/)/.exec(path) ?? [];
    if (folder === undefined || (await tree.read(`${folder}/package.json`)) !== undefined) return tree.read(path);
    const origin = (await lockFileFor(project))?.originOf(path);
    if (!origin) return tree.read(path);
    return 'path' in origin ? read(origin.path) : (await filesOf(origin.release)).get(origin.file)?.toString();
  }

  function read(path: string): ReturnType<SourceTree['read']> {
    const index = path.search(/(?<=^|\/)node_modules\//);
    return index === -1 ? tree.read(path) : readInstalled(path, posix.dirname(`${path.slice(0, index)}node_modules`));
  }

  return { read };
}

function remembered<Value>(known: Map<string, Value>, key: string, make: () => Value): Value {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}
