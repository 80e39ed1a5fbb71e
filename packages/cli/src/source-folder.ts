import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import type { SourceTree } from '@stepwell/sandbox';
import { decodeSource } from '@stepwell/workspace';

/** What a flow on the disk may import from: the nearest folder above it with a .git or a package.json, or else its own. */
export function repositoryRootOf(folder: string): string {
  for (let candidate = folder; dirname(candidate) !== candidate; candidate = dirname(candidate)) {
    if (['.git', 'package.json'].some((marker) => existsSync(join(candidate, marker)))) return candidate;
  }
  return folder;
}

export function pathInTree(root: string, file: string): string {
  return relative(root, file).split(sep).join('/');
}

/** The files below a folder. A link that leads out of it is as good as absent. */
export function folderTree(root: string): SourceTree {
  const realRoot = realpathSync(root);
  return {
    read(path) {
      const file = join(realRoot, path);
      if (!existsSync(file) || !statSync(file).isFile()) return undefined;
      const inside = relative(realRoot, realpathSync(file));
      return inside.split(sep)[0] === '..' || isAbsolute(inside) ? undefined : decodeSource(readFileSync(file), path);
    },
  };
}
