import { LIMITS } from '@stepwell/model';
import { fileError, fileTooLarge } from '@stepwell/workspace';

/**
 * The files of a commit or a folder, by their path from its root. A symbolic link stands for what it leads to; one that
 * leads out of the tree, or nowhere, is listed but cannot be read.
 */
export interface FileTree {
  /** The paths below a folder, which is empty for the root. */
  list(folder: string): Promise<string[]>;
  /** Undefined if there is no such file. */
  read(path: string): Promise<Buffer | undefined>;
  /** Changes whenever the content does, and costs less than reading it. */
  stampOf(path: string): Promise<string | undefined>;
}

export const EMPTY_TREE: FileTree = {
  list: async () => [],
  read: async () => undefined,
  stampOf: async () => undefined,
};

/** The content of a file that the tree has listed. */
export async function readListed(tree: FileTree, file: string): Promise<Buffer> {
  const content = await tree.read(file);
  if (!content) throw fileError({ file, message: 'It is a symbolic link that leads to no file inside the repository' });
  if (content.length < 1024 && content.toString('latin1').startsWith('version https://git-lfs.github.com/spec/')) {
    throw fileError({ file, message: 'It is a pointer into Git LFS, whose content is not fetched' });
  }
  return content;
}

export function assertReadable(file: string, size: number): void {
  if (size > LIMITS.fileBytes) throw fileError({ file, message: fileTooLarge().message });
}

export function isBelow(path: string, folder: string): boolean {
  return folder === '' || path.startsWith(`${folder}/`);
}
