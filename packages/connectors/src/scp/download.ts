import { posix } from 'node:path';
import {
  formatBytes,
  LIMITS,
  LimitExceededError,
  MissingInputError,
  type TaskContext,
  TaskError,
} from '@stepwell/model';
import type { RemoteFiles } from './remote-files.ts';
import { type CopiedFile, type ScpInput, type ScpOutput, summarise } from './schemas.ts';

const MOST_ENTRIES = 10_000;

interface Plan {
  files: { name: string | undefined; path: string; size: number }[];
  skipped: string[];
}

export async function download(remote: RemoteFiles, input: ScpInput, context: TaskContext): Promise<ScpOutput> {
  const { files, skipped } = await plan(remote, input);
  const tooLarge = files.find(({ size }) => size > LIMITS.fileBytes);
  if (tooLarge) {
    const limit = `the limit of ${formatBytes(LIMITS.fileBytes)} for a file record`;
    throw new LimitExceededError(`${tooLarge.path} is ${formatBytes(tooLarge.size)}, which is over ${limit}`);
  }
  const copied: CopiedFile[] = [];
  for (const { name, path, size } of files) {
    const stored = await context.files.write(remote.read(path, size), { name, contentType: input.contentType });
    copied.push({ path, file: stored });
    context.log('info', `Downloaded ${path} (${formatBytes(stored.size)})`);
  }
  return summarise(copied, skipped);
}

async function plan(remote: RemoteFiles, { path, saveAs }: ScpInput): Promise<Plan> {
  const found = await remote.stat(path);
  if (found.isDirectory()) {
    if (saveAs === undefined) {
      throw new MissingInputError(`${path} is a folder. Give saveAs, such as 'logs/', to start the names of its files`);
    }
    return planFolder(remote, path, saveAs.replace(/\/?$/, '/'));
  }
  if (!found.isFile()) throw new TaskError(`${path} is neither a file nor a folder`, { code: 'PATH_CONFLICT' });
  const name = saveAs?.endsWith('/') ? saveAs + posix.basename(path) : saveAs;
  return { files: [{ name, path, size: found.size }], skipped: [] };
}

/** Links are not followed, since they can lead in circles and out of the folder. */
async function planFolder(remote: RemoteFiles, root: string, rootPrefix: string): Promise<Plan> {
  const { files, skipped }: Plan = { files: [], skipped: [] };
  const folders = [{ folder: root, prefix: rootPrefix }];
  for (const { folder, prefix } of folders) {
    const entries = (await remote.list(folder)).sort((a, b) => (a.filename < b.filename ? -1 : 1));
    for (const { filename, attrs } of entries) {
      const path = folder.replace(/\/?$/, '/') + filename;
      // Only a server that lies lists a name with a slash, to place a record outside the prefix.
      if (filename.includes('/')) skipped.push(path);
      else if (attrs.isDirectory()) folders.push({ folder: path, prefix: `${prefix}${filename}/` });
      else if (attrs.isFile()) files.push({ name: prefix + filename, path, size: attrs.size });
      else skipped.push(path);
    }
    if (files.length + folders.length + skipped.length > MOST_ENTRIES) {
      throw new LimitExceededError(`${root} holds more than ${MOST_ENTRIES} entries. Pack it into an archive first`);
    }
  }
  return { files, skipped };
}
