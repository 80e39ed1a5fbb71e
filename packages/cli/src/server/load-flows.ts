import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { formatIssue, StepwellError } from '@stepwell/model';
import type { SourceTree } from '@stepwell/sandbox';
import type { StoredRecord } from '@stepwell/store';
import {
  applyDocuments,
  issuesOf,
  type ResourceDocument,
  removeRecords,
  SYSTEM,
  type Workspace,
} from '@stepwell/workspace';
import { folderTree, pathInTree, repositoryRootOf } from '../source-folder.ts';

const OWNER = { type: 'folder', id: 'flows-folder', name: 'flows' };

/** Makes the store's flows match a folder. One that does not compile is reported, and keeps its last good version. */
export async function loadFlows(workspace: Workspace, given: string, report: (message: string) => void): Promise<void> {
  const folder = resolve(given);
  if (!existsSync(folder)) throw new Error(`There is no folder ${folder} to load flows from`);
  const root = repositoryRootOf(folder);
  const tree = folderTree(root);
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) =>
    /(?<!\.test|\.d)\.[tj]s$/.test(file),
  );
  const paths = new Map(
    files.map((file) => [pathInTree(folder, join(folder, file)).slice(0, -3), pathInTree(root, join(folder, file))]),
  );

  const documents: ResourceDocument[] = [];
  for (const [name, path] of paths) {
    const stored = await workspace.store.read.records.byName('flow', name);
    if (stored && (stored.source?.owner.id !== OWNER.id || (await isCurrent(stored, tree)))) continue;
    try {
      const { [path]: script, ...modules } = (await workspace.bundles.compileFrom(tree, path)).files;
      documents.push({ kind: 'flow', name, file: path, spec: { script, path, modules } });
    } catch (error) {
      if (!(error instanceof StepwellError)) throw error;
      report(error.message);
    }
  }
  await workspace.write(SYSTEM, async (scope) => {
    const applied = await applyDocuments(scope, documents, ({ file = '' }) => ({
      bundle: null,
      source: { owner: OWNER, path: file },
    }));
    for (const issue of applied.flatMap(issuesOf)) report(formatIssue(issue));
    const loaded = await scope.tables.records.list({ sourceId: OWNER.id });
    await removeRecords(
      scope,
      loaded.filter(({ name }) => !paths.has(name)),
    );
  });
}

async function isCurrent({ spec }: StoredRecord, tree: SourceTree): Promise<boolean> {
  const files = { ...(spec.modules as object), [String(spec.path)]: spec.script };
  for (const [path, source] of Object.entries(files)) if ((await tree.read(path)) !== source) return false;
  return true;
}
