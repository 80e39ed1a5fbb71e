import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import {
  formatBytes,
  InvalidInputError,
  ResourceNotFoundError,
  Shutdown,
  type TaskContext,
  TaskError,
} from '@stepwell/model';
import type { Stats } from 'ssh2';
import { z } from 'zod';
import { fileNameOf } from '../fields/files.ts';
import { abortable } from '../network/abortable.ts';
import type { RemoteFiles } from './remote-files.ts';
import { type CopiedFile, type ScpInput, type ScpOutput, summarise } from './schemas.ts';

const CLEAN_UP_LIMIT_MS = 5000;

/**
 * Files go in the order of their names, and all before `name` are in place. `staged` says that this one was written
 * whole: if its temporary file is gone, it has been renamed. So a folder that something empties gets no file twice.
 */
const progressSchema = z.object({ name: z.string(), staged: z.boolean() });

export async function upload(remote: RemoteFiles, input: ScpInput, context: TaskContext): Promise<ScpOutput> {
  const files = await plan(remote, input, context);
  const progress = context.resumed ? progressSchema.safeParse(context.state).data : undefined;
  if (!context.resumed && context.state !== null) await context.saveState(null);
  const knownFolders = new Set<string>();
  for (const copy of files) {
    const { path, file } = copy;
    if (progress && file.name < progress.name) continue;
    await makeFolders(remote, posix.dirname(path), knownFolders);
    await uploadFile(remote, copy, input, context, progress?.name === file.name && progress.staged);
    context.log('info', `Uploaded ${path} (${formatBytes(file.size)})`);
  }
  return summarise(files);
}

async function plan(remote: RemoteFiles, input: ScpInput, context: TaskContext): Promise<CopiedFile[]> {
  const { path } = input;
  const file = fileNameOf(input.file ?? '');
  const records = (await context.files.list(file)).toSorted((a, b) => (a.name < b.name ? -1 : 1));
  const inside = (relative: string) => {
    if (relative.split('/').some((part) => ['', '.', '..'].includes(part))) {
      throw new InvalidInputError(`A file named "${relative}" has no place inside ${path}`);
    }
    return path.replace(/\/?$/, '/') + relative;
  };
  const single = records.find(({ name }) => name === file);
  if (single) {
    const isFolder = path.endsWith('/') || (await remote.find(path))?.isDirectory();
    return [{ path: isFolder ? inside(posix.basename(file)) : path, file: single }];
  }
  const prefix = file.replace(/\/?$/, '/');
  const members = records.filter(({ name }) => name.startsWith(prefix));
  if (members.length === 0) {
    throw new ResourceNotFoundError(`There is no file named "${file}", and none whose name starts with "${prefix}"`);
  }
  return members.map((member) => ({ path: inside(member.name.slice(prefix.length)), file: member }));
}

async function makeFolders(remote: RemoteFiles, path: string, known: Set<string>): Promise<void> {
  if (known.has(path) || path === posix.dirname(path)) return;
  let found = await remote.find(path);
  if (!found) {
    await makeFolders(remote, posix.dirname(path), known);
    await remote.makeFolder(path).catch(async (error) => {
      // Another task may have been quicker.
      found = await remote.find(path);
      if (!found) throw error;
    });
  }
  if (found && !found.isDirectory()) throw new TaskError(`${path} is not a folder`, { code: 'PATH_CONFLICT' });
  known.add(path);
}

async function uploadFile(
  remote: RemoteFiles,
  { path, file: { name } }: CopiedFile,
  input: ScpInput,
  context: TaskContext,
  wasStaged: boolean,
): Promise<void> {
  const existing = await remote.find(path);
  if (existing && !existing.isFile())
    throw new TaskError(`${path} exists and is not a file`, { code: 'PATH_CONFLICT' });
  const givenMode = input.mode === undefined ? undefined : Number.parseInt(input.mode, 8);
  const write = async (to: string, flags: 'w' | 'wx', mode: number) =>
    remote.write(to, (await context.files.read(name)).content, { flags, mode, shownAs: path });

  if (!input.atomic) {
    if (existing && givenMode !== undefined) await remote.change(path, { mode: givenMode });
    await write(path, 'w', givenMode ?? 0o666);
    if (givenMode !== undefined) await remote.change(path, { mode: givenMode });
    return;
  }

  // Renaming onto a link would replace the link, and not the file that it leads to.
  const target = existing ? await remote.resolve(path) : path;
  const tag = createHash('sha256').update(`${context.executionId} ${name}`).digest('hex').slice(0, 24);
  const temporary = `${posix.dirname(target)}/.stepwell-${tag}.part`;
  const mode = givenMode ?? (existing && existing.mode & 0o7777);
  try {
    const isLeftOver = (await remote.find(temporary)) !== undefined;
    if (wasStaged && !isLeftOver) return;
    if (!wasStaged) {
      if (isLeftOver) await remote.remove(temporary);
      await write(temporary, 'wx', mode === undefined ? 0o666 : 0o600);
      if (existing) await keepOwner(remote, temporary, existing, path, context);
      if (mode !== undefined) await remote.change(temporary, { mode });
      await context.saveState({ name, staged: true });
    }
    await remote.replace(temporary, target);
  } catch (error) {
    if (!(context.signal.reason instanceof Shutdown)) await discard(remote, temporary, name, context);
    if (!existing || !(error instanceof TaskError) || error.code !== 'PERMISSION_DENIED') throw error;
    throw new TaskError(`${error.message}. To write into the file and not its folder, set atomic to false`, error);
  }
}

async function keepOwner(
  remote: RemoteFiles,
  temporary: string,
  { uid, gid }: Stats,
  path: string,
  context: TaskContext,
) {
  await remote.change(temporary, { uid, gid }).catch((error) => {
    if (!(error instanceof TaskError) || error.code === 'CONNECTION_LOST') throw error;
    context.log('warn', `${path} gets another owner or group. To keep them, set atomic to false`);
  });
}

async function discard(remote: RemoteFiles, temporary: string, name: string, context: TaskContext): Promise<void> {
  // A missing temporary file must not pass for a renamed one. After a cancel, nothing resumes.
  if (!context.signal.aborted) await context.saveState({ name, staged: false });
  const signal = AbortSignal.timeout(CLEAN_UP_LIMIT_MS);
  // What cannot be removed now is found by the next attempt, which uses the same name.
  await abortable(remote.until(signal).remove(temporary), signal).catch(() => {});
}
