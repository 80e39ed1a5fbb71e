import { Readable } from 'node:stream';
import { formatBytes, LIMITS, LimitExceededError, suggestion, TaskError, type TaskFiles } from '@stepwell/model';
import { isText } from '../fields/files.ts';
import { entriesAt, problemWithPath } from './paths.ts';
import type { RemoteGit } from './remote-process.ts';
import { listTree, readBlobs, type TreeEntry } from './remote-tree.ts';
import type { RepositoryFile } from './schemas.ts';

/** The files at these normalised paths and below them, each once. */
export async function findFiles(git: RemoteGit, commit: string, paths: string[]) {
  const tree = await listTree(git, commit);
  const found = [...entriesAt(paths, tree)].flatMap(([wanted, entries]) => {
    if (entries.length > 0 || wanted === '') return entries;
    const known = tree.map(({ path }) => path);
    const message = `${git.name} has no file or folder "${wanted}" at ${commit.slice(0, 12)}`;
    throw new TaskError(`${message}${suggestion(wanted, known)}`, { code: 'PATH_NOT_FOUND' });
  });
  return [...new Set(found)];
}

export async function readFiles(git: RemoteGit, entries: TreeEntry[], saveAs: string | undefined, files: TaskFiles) {
  for (const entry of entries) assertReadable(entry, saveAs);
  const read = new Map<TreeEntry, RepositoryFile>(entries.map((entry) => [entry, entry]));
  let textBytes = 0;
  const withContent = entries.filter(({ type }) => type !== 'submodule');
  for await (const [entry, bytes] of readBlobs(git, withContent)) {
    const holdsText = isText(bytes);
    if (entry.type === 'symlink' || (holdsText && saveAs === undefined)) {
      textBytes += bytes.length;
      if (textBytes > LIMITS.valueBytes) {
        const limit = formatBytes(LIMITS.valueBytes);
        throw new LimitExceededError(`The files hold more text than the limit of ${limit}. Read fewer, or give saveAs`);
      }
      read.set(entry, { ...entry, text: new TextDecoder().decode(bytes) });
    } else {
      const name = saveAs && `${saveAs.replace(/\/+$/, '')}/${entry.path}`;
      const contentType = holdsText ? 'text/plain; charset=utf-8' : 'application/octet-stream';
      read.set(entry, { ...entry, file: await files.write(Readable.from([bytes]), { name, contentType }) });
    }
  }
  return [...read.values()];
}

function assertReadable({ path, size }: TreeEntry, saveAs: string | undefined): void {
  if (size > LIMITS.fileBytes) {
    throw new LimitExceededError(`${path} is larger than the limit of ${formatBytes(LIMITS.fileBytes)} for one file`);
  }
  // A tree that was made by hand can hold any name.
  const problem = saveAs && problemWithPath(path);
  if (problem) throw new TaskError(`${JSON.stringify(path)} is not saved: a path ${problem}`, { code: 'BAD_PATH' });
}
