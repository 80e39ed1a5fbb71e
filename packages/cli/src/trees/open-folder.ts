import { findManifest, folderTree, Layout, pathMappingSchema } from '@stepwell/git-sync';
import { parseInput } from '@stepwell/model';
import { readLocalFile } from '../client/local-file.ts';
import { readValueFile } from '../run/value-file.ts';
import type { FolderFlags } from './folder-flags.ts';

/** A folder with the mapping that applies to it: the one given, or its bundle.yaml's, or the default. */
export async function openFolder(folder: string, { mapping: file }: FolderFlags) {
  const tree = folderTree(folder);
  const manifest = await findManifest(tree);
  if (file === undefined) return { tree, manifest, layout: new Layout(manifest?.pathMapping) };
  const given = readValueFile((await readLocalFile(file)).content, file);
  return { tree, manifest, layout: new Layout(parseInput(pathMappingSchema, given, `${file} is not a path mapping`)) };
}

export function nothingIn(folder: string): Error {
  return new Error(
    `There are no records in ${folder}. They are read from flows/, schedulers/, settings/, files/ and resources/, ` +
      'unless --mapping says otherwise',
  );
}
