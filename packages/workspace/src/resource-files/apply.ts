import { setImmediate as nextTurn } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { CompileError, ConflictError, type Fields, type Issue, StepwellError } from '@stepwell/model';
import type { RecordKey, StoredRecord } from '@stepwell/store';
import { changedFields } from '../records/guards.ts';
import { findRecord, openRecord, presentRecord } from '../records/read.ts';
import type { RecordType } from '../records/record-type.ts';
import { deleteRecord } from '../records/trash.ts';
import { type Saved, type SaveRequest, saveRecord } from '../records/write.ts';
import type { Scope } from '../scope.ts';

/** A record as it stands in a file. */
export interface ResourceDocument {
  kind: string;
  name: string;
  description?: string;
  project?: string;
  spec: Fields;
  /** Where it was read, for errors. */
  file?: string;
  line?: number;
  /** The line of each field. */
  lines?: Record<string, number>;
}

export interface Applied {
  document: ResourceDocument;
  result: Saved['result'] | 'failed';
  /** What an update changes, as a reader would see it. Undefined values are left out of a reader's view. */
  changes?: { field: string; from: unknown; to: unknown }[];
  id?: string;
  error?: StepwellError;
}

/** What keeps records up to date: for each document, the bundle and source that its record gets. */
export type Keeper = (document: ResourceDocument) => SaveRequest['keeper'];

/**
 * Creates or replaces records, those that others need first. One that is refused changes nothing and does not stop the
 * rest; a caller that wants all or nothing throws, so that the transaction rolls back.
 *
 * The documents of each of `groups` are applied in its order, all or none. If one is refused, the others have no result.
 */
export async function applyDocuments(
  scope: Scope,
  documents: ResourceDocument[],
  keeper?: Keeper,
  groups: ResourceDocument[][] = [],
): Promise<Applied[]> {
  const first = firstOfEach(documents);
  const groupOf = new Map(groups.flatMap((group) => group.map((document) => [document, group] as const)));
  const applied = new Map<ResourceDocument, Applied>();
  const founded = await foundProjects(scope, [...first.values()], keeper);
  const upcoming = ({ type, name }: RecordKey) => first.get(keyOf({ kind: type, name }))?.spec;
  let attempts = 0;
  async function attempt(group: ResourceDocument[]): Promise<void> {
    // SQLite never waits, so a long list would hold up every request.
    if (++attempts % 20 === 0) await nextTurn();
    const results: Applied[] = [];
    async function applyEach(): Promise<void> {
      for (const document of group) {
        const twin = first.get(keyOf(document));
        if (twin && twin !== document) throw definedTwice(twin);
        const result = await applyDocument(scope, document, keeper, upcoming);
        results.push(founded.has(document) ? { ...result, result: 'created', changes: undefined } : result);
      }
    }
    for (const document of group) applied.delete(document);
    try {
      await (group.length > 1 ? scope.tables.allOrNothing(applyEach) : applyEach());
      for (const result of results) applied.set(result.document, result);
    } catch (error) {
      const document = group[results.length];
      if (!document || !(error instanceof StepwellError)) throw error;
      applied.set(document, { document, result: 'failed', error });
    }
  }
  for (const document of inOrderOfNeed(scope, documents)) {
    const group = groupOf.get(document) ?? [document];
    if (document === group.at(-1)) await attempt(group);
  }
  // One may have been refused for the old state of a record that came after it.
  const failed = [...applied.values()].filter(({ error }) => error);
  if (failed.length < applied.size) {
    for (const { document, error } of failed)
      if (!(error instanceof CompileError)) await attempt(groupOf.get(document) ?? [document]);
  }
  return documents.flatMap((document) => applied.get(document) ?? []);
}

/** Why a document was refused, with the file and the line of each field at fault. */
export function issuesOf({ document, error }: Applied): Issue[] {
  const { file, line, lines = {} } = document;
  const issues = error?.issues ?? (error ? [{ message: error.message }] : []);
  return issues.map((issue) =>
    issue.file ? issue : { file, line: lines[issue.path?.split('.')[0] ?? ''] ?? line, ...issue },
  );
}

/** Deletes records on behalf of their keeper, those that need others first, and gives those that were refused. */
export async function removeRecords(
  scope: Scope,
  records: StoredRecord[],
): Promise<{ record: StoredRecord; error: StepwellError }[]> {
  const order = [...scope.workspace.recordTypes.keys()];
  const failures: { record: StoredRecord; error: StepwellError }[] = [];
  for (const record of records.toSorted((a, b) => order.indexOf(b.type) - order.indexOf(a.type))) {
    try {
      // Removing one record may have removed others with it.
      if ((await scope.tables.records.byId(record.id))?.deletedAt !== null) continue;
      await deleteRecord(scope, scope.workspace.recordType(record.type), record.id, { byKeeper: true });
    } catch (error) {
      if (!(error instanceof StepwellError)) throw error;
      failures.push({ record, error });
    }
  }
  // Records of one type may need each other, so go again while that helps.
  return failures.length > 0 && failures.length < records.length
    ? removeRecords(
        scope,
        failures.map(({ record }) => record),
      )
    : failures;
}

/** A project may name a flow that lies in it, so a new one is first made without its own fields. */
async function foundProjects(scope: Scope, documents: ResourceDocument[], keeper?: Keeper) {
  const founded = new Set<ResourceDocument>();
  for (const document of documents.filter(({ kind, spec }) => kind === 'project' && spec.onFailure)) {
    if (await findRecord(scope.tables, 'project', document.name)) continue;
    try {
      await applyDocument(scope, { ...document, spec: {} }, keeper);
      founded.add(document);
    } catch (error) {
      if (!(error instanceof StepwellError)) throw error;
    }
  }
  return founded;
}

async function applyDocument(
  scope: Scope,
  document: ResourceDocument,
  keeper?: Keeper,
  upcoming?: SaveRequest['upcoming'],
): Promise<Applied> {
  const { kind, name, description, project, spec } = document;
  const type = scope.workspace.recordType(kind);
  const fields = {
    ...spec,
    name,
    ...(description !== undefined && { description }),
    ...(project !== undefined && { project }),
  };
  const request: SaveRequest = { mode: 'replace', isInBatch: true, fields, keeper: keeper?.(document), upcoming };
  const saved = await saveRecord(scope, type, request).catch(async (error) => {
    const same = !keeper && error instanceof StepwellError && (await asItStands(scope, type, fields));
    if (!same) throw error;
    return same;
  });
  return { document, result: saved.result, id: saved.record.id, changes: changesOf(scope, type, saved) };
}

/** A record that is closed to edits may still be applied exactly as it was read, since that asks for no change. */
async function asItStands(scope: Scope, type: RecordType, fields: Fields): Promise<Saved | undefined> {
  const stored = await findRecord(scope.tables, type.type, String(fields.name));
  const { rights } = scope.actor;
  if (!stored || !rights.allows('read', stored) || !rights.allows('update', stored)) return undefined;
  const record = openRecord(scope, stored);
  const shown = presentRecord(scope, type, record);
  const compared = [...Object.keys(fields), ...Object.keys(type.spec.shape)];
  const isSame = compared.every((field) => isDeepStrictEqual(fields[field], shown[field]));
  return isSame ? { record, previous: record, result: 'unchanged' } : undefined;
}

function changesOf(scope: Scope, type: RecordType, { record, previous, result }: Saved): Applied['changes'] {
  if (result !== 'updated' || !previous) return undefined;
  const mayRead = scope.actor.rights.allows('read', previous);
  const [from, to] = [presentRecord(scope, type, previous), presentRecord(scope, type, record)];
  const computed = Object.keys(type.computed ?? {}).filter(
    (field) => JSON.stringify(from[field]) !== JSON.stringify(to[field]),
  );
  const fields = changedFields(previous, record);
  return (fields.length > 0 ? fields : computed).map((field) => ({
    field,
    from: mayRead ? from[field] : undefined,
    to: to[field],
  }));
}

function inOrderOfNeed({ workspace }: Scope, documents: ResourceDocument[]): ResourceDocument[] {
  const types = [...workspace.recordTypes.keys()];
  const byKey = firstOfEach(documents);
  const entered = new Set<ResourceDocument>();
  const ordered: ResourceDocument[] = [];
  function add(document: ResourceDocument | undefined): void {
    if (!document || entered.has(document)) return;
    entered.add(document);
    const type = workspace.recordTypes.get(document.kind);
    // A project comes before its flows, also the one that it names for failures.
    const spec = document.kind === 'project' ? undefined : type?.references && type.spec.safeParse(document.spec).data;
    for (const { type: kind, name } of (spec && type?.references?.(spec)) ?? []) add(byKey.get(keyOf({ kind, name })));
    ordered.push(document);
  }
  for (const document of documents.toSorted((a, b) => types.indexOf(a.kind) - types.indexOf(b.kind))) add(document);
  return ordered;
}

function firstOfEach(documents: ResourceDocument[]): Map<string, ResourceDocument> {
  return new Map(documents.toReversed().map((document) => [keyOf(document), document]));
}

export function definedTwice({ kind, name, file }: ResourceDocument): ConflictError {
  return new ConflictError(`The ${kind} "${name}" is also defined in ${file ?? 'another document'}`);
}

/** What tells one record from another. */
export function keyOf({ kind, name }: { kind: string; name: string }): string {
  return `${kind}/${name.normalize('NFC')}`;
}
