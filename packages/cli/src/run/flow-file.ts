import { realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { loadCompiler } from '@stepwell/sandbox';
import type { ScriptFields } from '@stepwell/workspace';
import { folderTree, pathInTree, repositoryRootOf } from '../source-folder.ts';

/** A flow on the disk with the files that it imports, as a server takes it. Throws CompileError. */
export async function readFlowFile(given: string): Promise<ScriptFields> {
  const file = realpathSync(given);
  const root = repositoryRootOf(dirname(file));
  const path = pathInTree(root, file);
  const { [path]: script = '', ...modules } = (await (await loadCompiler()).compile(folderTree(root), path)).files;
  return { script, path, modules };
}
