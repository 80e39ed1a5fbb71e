import { readFile } from 'node:fs/promises';
import { basename, dirname, join, posix, relative, resolve, sep } from 'node:path';
import { InvalidInputError } from '@stepwell/model';
import type { Caller, Upload } from '../readers/reader.ts';
import { answersFrom } from './caller-answers.ts';
import { Findings, faultAt } from './findings.ts';
import { GitSources } from './git-source.ts';
import { COMPONENT_FILE, folderOf, loadStack, parentOf } from './load-stack.ts';
import { localStateIn } from './local-state.ts';
import { PARAMETER_FILES } from './parameters.ts';
import { type Files, type ManifestFile, pathFrom, placed, readManifest } from './read-manifest.ts';

/** Runs on the caller's machine: takes the stack's folder, what it names outside that or in Git, and the answers. */
export async function gatherStack({ entry, inputs }: Upload, caller: Caller): Promise<Upload> {
  if (!caller.file) throw new InvalidInputError('A stack needs its folder, so name its file in place of -');
  const home = dirname(caller.file);
  // By their paths from the stack's folder, which may begin with `..`.
  const files = await caller.readFolder(home);
  const git = new GitSources(caller);
  const stackFolders = await addSources(entry, { home, files, caller, git }).finally(() => git.remove());
  for (const folder of stackFolders) {
    const isLocal = await localStateIn(folder);
    for (const path of files.keys())
      if (isLocal(relative(folder, join(home, path)).replaceAll(sep, '/'))) files.delete(path);
  }
  const parameterFiles = await addParameterFiles([inputs[PARAMETER_FILES] ?? []].flat().map(String), home, files);

  // The upload starts at the nearest folder that holds them all, so that relative paths go on working.
  const levels = [...files.keys()].reduce((most, path) => Math.max(most, path.split('/').lastIndexOf('..') + 1), 0);
  const prefix = levels === 0 ? '' : home.split(sep).slice(-levels).join('/');
  const moved = (path: string) => posix.join(prefix, path).replace(/^\//, '');
  const upload = {
    entry: moved(entry),
    files: new Map([...files].map(([path, file]) => [moved(path), file])),
    inputs: { ...inputs, ...(parameterFiles.length > 0 && { [PARAMETER_FILES]: parameterFiles.map(moved) }) },
  };
  const answers = await answersFrom(caller, home, loadStack(upload, new Findings()), upload.inputs);
  return { ...upload, inputs: { ...upload.inputs, ...answers } };
}

interface Gathering {
  home: string;
  files: Files;
  caller: Caller;
  git: GitSources;
}

/** Gives the folders of the stack and of those that it builds on. What cannot be found is left for the reader to name. */
async function addSources(entry: string, { home, files, caller, git }: Gathering): Promise<string[]> {
  const add = (folder: string, found: Files) => {
    for (const [path, file] of found) files.set(posix.join(folder, path), file);
  };
  const onDisk = (path: string) => readFile(join(home, path)).catch(() => undefined);
  /** Only a folder that holds a manifest is taken, so a stack cannot send just any of the caller's. */
  async function addFolderOf(manifest: string): Promise<boolean> {
    const folder = posix.dirname(manifest);
    if (!files.has(manifest) && (await onDisk(manifest))) add(folder, await caller.readFolder(join(home, folder)));
    return files.has(manifest);
  }

  const [stacks, components] = [new Set<string>(), new Set<string>()];
  for (let path: string | undefined = entry; path && !stacks.has(resolve(home, path)) && (await addFolderOf(path)); ) {
    stacks.add(resolve(home, path));
    const stack: ManifestFile = readManifest(files, path, new Findings());
    for (const component of placed(stack, stack.components, 'components')) {
      // The later stack's takes the place of an inherited one.
      if (components.has(component.name)) continue;
      components.add(component.name);
      const [folder, source] = [folderOf(stack, component), component.source.git];
      if ((await addFolderOf(posix.join(folder, COMPONENT_FILE))) || !source?.remote) continue;
      const fetched = await git.read(source, component.at);
      if (!fetched.has(COMPONENT_FILE))
        throw faultAt(component.at, `The repository has no ${posix.join(source.subDir, COMPONENT_FILE)}`);
      add(folder, fetched);
    }
    for (const name of stack.extensions.include) {
      const included = pathFrom(stack.folder, name, stack.placeOf('extensions', 'include'));
      const content = /\.ya?ml$/.test(name) && (await onDisk(included));
      if (content) files.set(included, { content });
    }
    path = parentOf(stack)?.path;
  }
  return [...stacks].map((manifest) => dirname(manifest));
}

/** Gives their paths among the files. One from outside the stack's folder gets a place inside. */
async function addParameterFiles(given: string[], home: string, files: Files): Promise<string[]> {
  const paths: string[] = [];
  for (const [index, file] of given.entries()) {
    const content = await readFile(file).catch((error) => {
      throw new InvalidInputError(`The parameter file ${file} cannot be read (${error.code})`);
    });
    const inside = relative(home, file).replaceAll(sep, '/');
    const path = files.has(inside) ? inside : `.parameters/${index + 1}/${basename(file)}`;
    files.set(path, { content });
    paths.push(path);
  }
  return paths;
}
