import { PermissionDeniedError } from '@stepwell/model';
import { type Actor, assertAllowed, findRecord, saveRecord, type Workspace } from '@stepwell/workspace';
import { applyPlan, type Change } from '../mirror/apply-plan.ts';
import { planMirror } from '../mirror/plan.ts';
import { refusalOf } from '../reading/read-whole.ts';
import type { Reading } from '../reading/reading.ts';
import type { ReaderSettings } from '../reading/sources.ts';
import type { Manifest } from './manifest.ts';

export interface BundleOrigin {
  type: 'shipped' | 'folder' | 'git';
  url?: string;
  ref?: string;
  folder?: string;
  commit?: string;
}

export interface BundleContent {
  manifest: Manifest;
  reading: Reading;
  origin: BundleOrigin;
}

export interface Installed {
  name: string;
  release: string;
  result: 'installed' | 'upgraded' | 'unchanged';
  changes: Change[];
}

/** Installs a bundle, or upgrades the one of that name: all of it, or nothing. */
export async function installBundle(
  workspace: Workspace,
  actor: Actor,
  { manifest: { name, description, release }, reading, origin }: BundleContent,
  settings: ReaderSettings,
): Promise<Installed> {
  const owner = { reference: { type: 'bundle', id: `bundle:${name}`, name }, commit: origin.commit };
  const plan = await workspace.read(actor, async (scope) => {
    const present = await findRecord(scope.tables, 'bundle', name);
    assertAllowed(actor, present ? 'update' : 'create', present ?? { type: 'bundle', project: actor.project });
    return planMirror(scope, owner, reading, settings);
  });
  return workspace.write(actor, async (scope) => {
    const fields = { name, description, release, origin };
    const saved = await saveRecord(scope, workspace.recordType('bundle'), { mode: 'merge', fields });
    const { changes, conflicts, errors, refused } = await applyPlan(scope, plan);
    if (conflicts.length + errors.length > 0) {
      const isDenied = refused.some(({ error }) => error instanceof PermissionDeniedError);
      const outcome = `The bundle "${name}" was not ${saved.previous ? 'upgraded' : 'installed'}`;
      throw refusalOf(outcome, [...conflicts, ...errors], isDenied ? PermissionDeniedError : undefined);
    }
    const isSame = saved.result === 'unchanged' && changes.length === 0;
    return { name, release, result: isSame ? 'unchanged' : saved.previous ? 'upgraded' : 'installed', changes };
  });
}
