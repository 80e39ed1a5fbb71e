import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, join, posix, relative, resolve, sep } from 'node:path';
import { InvalidInputError } from '@stepwell/model';
import { fileError } from '@stepwell/workspace';
import { assertReadable, type FileTree } from './file-tree.ts';

/** What lies in a working tree and in no commit. */
export const UNLISTED_FOLDERS = ['.git', 'node_modules', '.stepwell'];

const SMALL_BYTES = 1024 * 1024;

/** The files below a folder. A small one is read once, so that a save in the meantime cannot give two versions. */
export function folderTree(folder: string): FileTree {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new InvalidInputError(`There is no folder ${resolve(folder)}`);
  const root = realpathSync(folder);
  const contents = new Map<string, Buffer>();

  function locate(path: string) {
    if (!existsSync(join(root, path))) return undefined;
    const real = realpathSync(join(root, path));
    const inside = relative(root, real);
    const parts = inside.split(sep);
    return parts[0] === '..' || parts.includes('.git') || isAbsolute(inside)
      ? undefined
      : { real, stats: statSync(real) };
  }

  function list(path: string): string[] {
    const found = locate(path);
    if (!found?.stats.isDirectory()) return [];
    return readdirSync(found.real, { withFileTypes: true }).flatMap((entry) => {
      if (UNLISTED_FOLDERS.includes(entry.name)) return [];
      return entry.isDirectory() ? list(posix.join(path, entry.name)) : [posix.join(path, entry.name)];
    });
  }

  function read(path: string): Buffer | undefined {
    if (contents.has(path)) return contents.get(path);
    const found = locate(path);
    if (!found?.stats.isFile()) return undefined;
    assertReadable(path, found.stats.size);
    try {
      const content = readFileSync(found.real);
      if (content.length <= SMALL_BYTES) contents.set(path, content);
      return content;
    } catch (error) {
      throw fileError({ file: path, message: `It cannot be read: ${(error as NodeJS.ErrnoException).code}` });
    }
  }

  return {
    list: async (path) => list(path),
    read: async (path) => read(path),
    async stampOf(path) {
      const stats = contents.has(path) ? undefined : locate(path)?.stats;
      if (stats && stats.size > SMALL_BYTES) return `${stats.size}@${stats.ctimeMs}`;
      const content = read(path);
      return content && createHash('sha256').update(content).digest('base64');
    },
  };
}

export function pathInTree(root: string, file: string): string {
  return relative(root, file).split(sep).join('/');
}
