import type { RemoteGit } from './remote-process.ts';

export const MODES = { file: '100644', executable: '100755', symlink: '120000', submodule: '160000' } as const;

export interface TreeEntry {
  path: string;
  type: keyof typeof MODES;
  /** The id of the content, or of a submodule's commit. */
  sha: string;
  size: number;
}

const BATCH_BYTES = 16 * 1024 * 1024;

/** Every file of a commit. Nothing is checked out, so no link is followed and no filter runs. */
export async function listTree(git: RemoteGit, commit: string): Promise<TreeEntry[]> {
  const records = (await git.run(['ls-tree', '-r', '-z', '--long', commit])).toString().split('\0').slice(0, -1);
  return records.map((record) => {
    const [, mode, sha = '', size, path = ''] = /^(\d+) \w+ (\w+) +(\S+)\t(.*)$/s.exec(record) ?? [];
    const type = (['executable', 'symlink', 'submodule'] as const).find((name) => MODES[name] === mode) ?? 'file';
    return { path, type, sha, size: Number(size) || 0 };
  });
}

/** Gives each entry with its bytes, holding only a few in memory. A submodule has none, so leave those out. */
export async function* readBlobs(git: RemoteGit, entries: TreeEntry[]): AsyncIterable<[TreeEntry, Buffer]> {
  for (const batch of inBatches(entries)) {
    const output = await git.run(['cat-file', '--batch'], { input: batch.map(({ sha }) => `${sha}\n`).join('') });
    let offset = 0;
    for (const entry of batch) {
      // A line that describes the object, its bytes, and a newline.
      const start = output.indexOf('\n', offset) + 1;
      offset = start + entry.size + 1;
      yield [entry, output.subarray(start, start + entry.size)];
    }
  }
}

function* inBatches(entries: TreeEntry[]): Iterable<TreeEntry[]> {
  let batch: TreeEntry[] = [];
  let bytes = 0;
  for (const entry of entries) {
    if (batch.length > 0 && bytes + entry.size > BATCH_BYTES) {
      yield batch;
      batch = [];
      bytes = 0;
    }
    batch.push(entry);
    bytes += entry.size;
  }
  if (batch.length > 0) yield batch;
}
