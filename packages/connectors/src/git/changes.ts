import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { type TaskContext, TaskError } from '@stepwell/model';
import { openNewFile } from '../fields/files.ts';
import { entriesAt, normalizePath, withFolders } from './paths.ts';
import type { RemoteGit } from './remote-process.ts';
import { MODES, type TreeEntry } from './remote-tree.ts';
import type { InputOf } from './schemas.ts';

export interface Changes {
  writes: { path: string; sha: string; executable?: boolean }[];
  /** Files or folders. They go first, so a commit can replace a whole folder. */
  deletions: string[];
}

/** Stores the new contents as objects. On disk they have numbers for names, so no path of the user's is ever opened. */
export async function storeChanges(
  git: RemoteGit,
  files: InputOf<'commit'>['files'],
  context: TaskContext,
): Promise<Changes> {
  const folder = join(git.directory, 'incoming');
  await mkdir(folder);
  const writes: Omit<Changes['writes'][number], 'sha'>[] = [];
  const deletions: string[] = [];
  for (const [name, given] of Object.entries(files)) {
    if (given === null) {
      deletions.push(normalizePath(name));
      continue;
    }
    const { content, executable } = await openNewFile(given, context.files);
    await writeFile(join(folder, String(writes.length)), content, { signal: context.signal }).catch((error) => {
      throw context.signal.aborted ? context.signal.reason : error;
    });
    writes.push({ path: normalizePath(name), executable });
  }
  const input = writes.map((_, index) => `incoming/${index}\n`).join('');
  const ids = input && (await git.text(['hash-object', '-w', '--no-filters', '--stdin-paths'], { input }));
  const shas = ids.split('\n');
  return { writes: writes.map((write, index) => ({ ...write, sha: shas[index] ?? '' })), deletions };
}

/** The lines for `git update-index --index-info` that make these changes to a tree. None if it has them already. */
export function indexUpdates(tree: TreeEntry[], { writes, deletions }: Changes): string[] {
  const before = new Map(tree.map((entry) => [entry.path, entry]));
  const written = new Set(writes.map(({ path }) => path));
  const gone = new Set(deletions);
  const isCleared = (path: string) => withFolders(path).some((place) => gone.has(place));
  const isDeleted = (path: string) => !written.has(path) && isCleared(path);
  const removed = tree.filter(({ path }) => isDeleted(path));
  const kept = tree.map(({ path }) => path).filter((path) => !isDeleted(path));
  assertNoClash(new Set([...kept, ...written]));

  const added = writes.flatMap(({ path, sha, executable }) => {
    const old = before.get(path);
    if ((old?.type === 'submodule' || old?.type === 'symlink') && !isCleared(path)) {
      throw new TaskError(`${path} is a ${old.type}. Delete it before you write a file there`, {
        code: 'PATH_CONFLICT',
      });
    }
    const type = (executable ?? old?.type === 'executable') ? 'executable' : 'file';
    return old?.sha === sha && old.type === type ? [] : [`${MODES[type]} ${sha}\t${path}`];
  });
  return [...removed.map(({ path, sha }) => `0 ${sha}\t${path}`), ...added];
}

/** The first path that these changes touch and that differs between two trees. */
export function firstDifference(left: TreeEntry[], right: TreeEntry[], { writes, deletions }: Changes) {
  const touched = [...writes.map(({ path }) => path), ...deletions];
  const [before, after] = [entriesAt(touched, left), entriesAt(touched, right)];
  return touched.find((path) => !isDeepStrictEqual(before.get(path), after.get(path)));
}

/** Git would silently drop whichever of the two was there first. */
function assertNoClash(paths: Set<string>): void {
  for (const path of paths) {
    for (let slash = path.indexOf('/'); slash !== -1; slash = path.indexOf('/', slash + 1)) {
      const parent = path.slice(0, slash);
      if (!paths.has(parent)) continue;
      const message = `${parent} cannot be both a file or link and the folder of ${path}. Delete one of the two`;
      throw new TaskError(message, { code: 'PATH_CONFLICT' });
    }
  }
}
