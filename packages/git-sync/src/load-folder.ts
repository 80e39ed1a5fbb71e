import { realpathSync } from 'node:fs';
import { repositoryRootOf } from '@stepwell/sandbox';
import { type Actor, ADMINISTRATOR, findRecord, SYSTEM, type Workspace } from '@stepwell/workspace';
import { applyPlan, type Outcome } from './mirror/apply-plan.ts';
import { planMirror } from './mirror/plan.ts';
import { Layout } from './reading/path-mapping.ts';
import { readTree } from './reading/read-tree.ts';
import type { Reading } from './reading/reading.ts';
import type { ReaderSettings } from './reading/sources.ts';
import { folderTree, pathInTree } from './trees/folder-tree.ts';

/** A folder that holds only flows. They may import from the whole repository that it lies in. */
export function readFlowsFolder(folder: string): Promise<Reading> {
  // For its error, if there is no such folder.
  folderTree(folder);
  const real = realpathSync(folder);
  const root = repositoryRootOf(real);
  return readTree(folderTree(root), new Layout({ flow: ['**/*'] }, pathInTree(root, real)));
}

/**
 * Makes records the same as a folder of this machine, which `name` tells from other such folders. It takes no record
 * that was made in another way.
 */
export async function loadFolder(
  workspace: Workspace,
  name: string,
  reading: Reading,
  settings: ReaderSettings,
): Promise<Outcome> {
  const actor = await hostActor(workspace);
  const owner = { reference: { type: 'folder', id: `${name}-folder`, name } };
  const plan = await workspace.read(actor, (scope) => planMirror(scope, owner, reading, settings));
  return workspace.write(actor, (scope) => applyPlan(scope, plan));
}

/** Whoever starts the server is its administrator, so a webhook or schedule that names no roles gets that one. */
async function hostActor({ store }: Workspace): Promise<Actor> {
  const { id: roleId = '' } = (await findRecord(store.read, 'role', ADMINISTRATOR)) ?? {};
  const role = { roleId, name: ADMINISTRATOR, propagate: true, sponsorId: null, held: true, permissions: [{}] };
  return { ...SYSTEM, roles: [role] };
}
