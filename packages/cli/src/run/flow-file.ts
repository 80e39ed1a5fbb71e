import { realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { folderTree, pathInTree, sourcesOf, withPackages } from '@stepwell/git-sync';
import { loadCompiler, repositoryRootOf } from '@stepwell/sandbox';
import type { ScriptFields } from '@stepwell/workspace';
import { readerSettings } from '../reader-settings.ts';

/** A flow on the disk with the files that it imports, as a server takes it. Throws CompileError. */
export async function readFlowFile(given: string): Promise<ScriptFields> {
  const file = realpathSync(given);
  const root = repositoryRootOf(dirname(file));
  const path = pathInTree(root, file);
  const sources = withPackages(sourcesOf(folderTree(root)), readerSettings());
  const { [path]: script = '', ...modules } = (await (await loadCompiler()).compile(sources, path)).files;
  return { script, path, modules };
}
