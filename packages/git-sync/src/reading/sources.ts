import type { SourceTree } from '@stepwell/sandbox';
import { decodeSource } from '@stepwell/workspace';
import type { FileTree } from '../trees/file-tree.ts';

/** What reading a tree needs to know of the installation. */
export interface ReaderSettings {
  /** For what can be fetched again: repositories and packages. */
  cacheFolder: string;
  /** Stepwell's version. What another version compiled is compiled again. */
  release: string;
}

/** A tree's own files as the compiler sees them. */
export function sourcesOf(tree: FileTree): SourceTree {
  return {
    async read(path) {
      const content = await tree.read(path);
      return content && decodeSource(content, path);
    },
  };
}
