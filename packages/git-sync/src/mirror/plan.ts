import { createHmac } from 'node:crypto';
import { findRecord, keyOf, type Scope } from '@stepwell/workspace';
import { failureOf, type Reading, type TreeDocument } from '../reading/reading.ts';
import { ScriptCompiler } from '../reading/script-compiler.ts';
import type { ReaderSettings } from '../reading/sources.ts';
import { readListed } from '../trees/file-tree.ts';
import { loadState, type MirrorState } from './mirror-state.ts';
import { conflictOver, type Owner, recordKeyOf } from './owner.ts';
import { prepareDocument } from './prepare-document.ts';

/** What it takes to make an owner's records the same as a tree. */
export interface Plan {
  owner: Owner;
  reading: Reading;
  before: MirrorState;
  compilations: MirrorState['compilations'];
  /** The keys of the records that are as the tree has them. */
  current: Set<string>;
  /** The documents to apply, each with its digest. */
  pending: Map<TreeDocument, string>;
}

/** Does all that is slow, outside a transaction, and only for what has changed in the tree or on the server. */
export async function planMirror(
  scope: Scope,
  owner: Owner,
  read: Reading,
  settings: ReaderSettings & { signal?: AbortSignal },
): Promise<Plan> {
  const { tables, workspace } = scope;
  const before = await loadState(tables, owner.reference.id);
  const scripts = new ScriptCompiler(read, (sources, path) => workspace.bundles.compileFrom(sources, path), settings);
  const reading = await scripts.compileAll(before.compilations, settings.signal);
  const owned = new Map((await tables.records.list({ sourceId: owner.reference.id })).map((r) => [recordKeyOf(r), r]));
  const plan: Plan = {
    owner,
    reading,
    before,
    compilations: scripts.compilations,
    current: new Set(),
    pending: new Map(),
  };
  // Keyed, since a document may hold a password.
  const digestKey = workspace.keys.deriveLasting('mirror');

  async function digestOf({ kind, name, description, project, spec, file = '', lacks }: TreeDocument) {
    const stamp =
      lacks === 'content' ? await reading.tree.stampOf(file) : lacks && scripts.compilations.get(file)?.stamp;
    const parts = [kind, name, description, project, spec, file, stamp, owner.commit === undefined];
    return createHmac('sha256', digestKey).update(JSON.stringify(parts)).digest('base64url').slice(0, 22);
  }

  async function prepared(document: TreeDocument): Promise<TreeDocument> {
    const { lacks, ...whole } = document;
    if (await conflictOver(owner, await findRecord(tables, whole.kind, whole.name), tables)) return document;
    if (lacks === 'content') return prepareDocument(scope, whole, await readListed(reading.tree, whole.file ?? ''));
    return prepareDocument(scope, lacks ? await scripts.withModules(whole) : whole);
  }

  for (const document of reading.documents) {
    settings.signal?.throwIfAborted();
    const key = keyOf(document);
    const [last, record] = [before.records.get(key), owned.get(key)];
    // Some of its fields are in a file that cannot be read just now.
    if (reading.failures.some(({ file, key }) => !key && file === last?.completedBy)) continue;
    try {
      const digest = await digestOf(document);
      const isCurrent = last?.digest === digest && last.id === record?.id && last.version === record.version;
      if (isCurrent) plan.current.add(key);
      else plan.pending.set(await prepared(document), digest);
    } catch (error) {
      reading.failures.push(failureOf(error, document.file ?? '', document));
    }
  }
  return plan;
}
