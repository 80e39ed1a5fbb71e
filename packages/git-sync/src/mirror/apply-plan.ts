import type { Issue } from '@stepwell/model';
import type { StoredRecord, Tables } from '@stepwell/store';
import {
  type Applied,
  applyDocuments,
  findRecord,
  type Keeper,
  keyOf,
  removeRecords,
  type Scope,
} from '@stepwell/workspace';
import { distinctIssues, placedIssues, type Reading, type TreeDocument } from '../reading/reading.ts';
import { saveState } from './mirror-state.ts';
import { conflictOver, recordKeyOf } from './owner.ts';
import type { Plan } from './plan.ts';

export interface Change {
  kind: string;
  name: string;
  result: 'created' | 'updated' | 'deleted';
}

export interface Outcome {
  changes: Change[];
  unchanged: number;
  /** The names that another has. */
  conflicts: Issue[];
  errors: Issue[];
  /** The documents behind those errors that a save refused. */
  refused: Applied[];
  /** The ids of the owners that it took records from. */
  displaced: string[];
}

/** Carries out a plan, in the scope's transaction. What is at fault keeps its last good version. */
export async function applyPlan(scope: Scope, plan: Plan): Promise<Outcome> {
  const { tables } = scope;
  const { owner, reading, before } = plan;
  const { reference, commit } = owner;
  await tables.lock('records');
  const { allowed, conflicts, displaced } = await claimNames(tables, plan);
  const bundle = reference.type === 'bundle' ? reference.name : null;
  const keeper: Keeper = ({ file = '' }) => ({
    bundle,
    source: { owner: reference, path: file, ...(commit && { commit }) },
  });
  const entries = scheduleEntries([...plan.pending.keys()]);
  const inConflict = new Set(entries.filter((entry) => !entry.every((document) => allowed.has(document))).flat());
  const documents = [...allowed].filter((document) => !inConflict.has(document));
  const applied = await applyDocuments(scope, documents, keeper, entries);

  const owned = new Map((await tables.records.list({ sourceId: reference.id })).map((r) => [recordKeyOf(r), r]));
  const gone = goneFrom(reading, [...owned.values()]);
  const kept = await removeRecords(scope, gone);
  const keptIds = new Set(kept.map(({ record }) => record.id));
  const deleted = gone.filter(({ id }) => !keptIds.has(id));
  for (const record of deleted) owned.delete(recordKeyOf(record));

  const records = new Map([...before.records].filter(([key]) => owned.has(key)));
  const unedited = [...owned].filter(
    ([key, { version }]) => plan.current.has(key) && records.get(key)?.version === version,
  );
  if (commit)
    await advanceCommit(
      tables,
      unedited.map(([, record]) => record),
      commit,
    );
  for (const { document, error } of applied) {
    const { completedBy }: TreeDocument = document;
    const [record, digest] = [owned.get(keyOf(document)), plan.pending.get(document)];
    if (record && digest && !error)
      records.set(keyOf(document), { digest, id: record.id, version: record.version, completedBy });
  }
  await saveState(tables, reference.id, { compilations: plan.compilations, records }, before);

  return {
    changes: changesOf(applied, deleted),
    unchanged: plan.current.size + applied.filter(({ result }) => result === 'unchanged').length,
    conflicts,
    errors: distinctIssues([
      ...reading.failures.flatMap(({ issues }) => issues),
      ...applied.flatMap(placedIssues),
      ...kept.map(({ record, error }) => ({ file: record.source?.path, message: error.message })),
    ]),
    refused: applied.filter(({ error }) => error),
    displaced,
  };
}

export function changesOf(applied: Applied[], deleted: StoredRecord[]): Change[] {
  return [
    ...applied.flatMap(({ document: { kind, name }, result }) =>
      result === 'created' || result === 'updated' ? [{ kind, name, result }] : [],
    ),
    ...deleted.map(({ type: kind, name }) => ({ kind, name, result: 'deleted' as const })),
  ];
}

/** A `schedule:` entry makes a setting and a schedule, and neither may go live without the other. */
function scheduleEntries(documents: TreeDocument[]): TreeDocument[][] {
  const made = documents.filter(({ madeFor }) => madeFor);
  const settings = new Map(made.filter(({ kind }) => kind === 'setting').map((setting) => [setting.name, setting]));
  return made.flatMap((schedule) => {
    const setting = schedule.kind === 'schedule' ? settings.get(`${schedule.name}.schedule`) : undefined;
    return setting && setting.name === schedule.spec.setting ? [[setting, schedule]] : [];
  });
}

async function claimNames(tables: Tables, { owner, pending }: Plan) {
  const allowed = new Set<TreeDocument>();
  const conflicts: Issue[] = [];
  const displaced = new Set<string>();
  for (const document of pending.keys()) {
    const { kind, name, file, line } = document;
    const record = await findRecord(tables, kind, name);
    // One that still lacks something was in conflict when the plan was made.
    const message =
      (await conflictOver(owner, record, tables)) ?? (document.lacks && `The ${kind} "${name}" belonged to another`);
    if (message) conflicts.push({ file, line, message });
    else allowed.add(document);
    if (!message && record?.source) displaced.add(record.source.owner.id);
  }
  displaced.delete(owner.reference.id);
  return { allowed, conflicts, displaced: [...displaced] };
}

/** The records that the tree is known not to hold any more. */
function goneFrom({ documents, failures, isImported }: Reading, owned: StoredRecord[]): StoredRecord[] {
  const keys = new Set([...documents.map(keyOf), ...failures.map(({ key }) => key)]);
  const files = new Set(failures.map(({ file }) => file));
  // A record may have moved into the file of records that cannot be read.
  const isInDoubt = failures.some(({ key }) => key === undefined);
  return owned.filter((record) => {
    const path = record.source?.path ?? '';
    return !keys.has(recordKeyOf(record)) && !files.has(path) && !(isInDoubt && isImported(path));
  });
}

async function advanceCommit({ records }: Tables, unchanged: StoredRecord[], commit: string): Promise<void> {
  for (const from of new Set(unchanged.map(({ source }) => source?.commit))) {
    const ids = unchanged.filter(({ source }) => source?.commit === from).map(({ id }) => id);
    if (from && from !== commit) await records.advanceCommit(ids, from, commit);
  }
}
