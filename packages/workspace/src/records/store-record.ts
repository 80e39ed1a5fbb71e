import { isPlainObject, valueAt } from '@stepwell/model';
import type { RecordIndex, RecordKey } from '@stepwell/store';
import { assignmentsOf } from '../access/roles.ts';
import type { Ledger, Scope } from '../scope.ts';
import { without } from './read.ts';
import type { OpenRecord, RecordType } from './record-type.ts';

/** Writes a record as it is, with no checks. */
export async function storeRecord({ tables, workspace }: Scope, type: RecordType, record: OpenRecord): Promise<void> {
  const hidden = Object.entries(record.spec).filter(([field]) => type.sealed?.includes(field));
  const sealed = hidden.length > 0 ? workspace.keys.sealJson(Object.fromEntries(hidden), record.id) : null;
  const stored = { ...record, spec: without(record.spec, type.sealed), sealed };
  await tables.records.put(stored, indexOf(type, record));
  if (type.keepsVersions && record.deletedAt === null) await tables.records.addVersion(stored);
}

/** Writes a record's `derived`, which makes no new version of it. The caller holds the lock of records. */
export function storeDerived({ tables }: Ledger, type: RecordType, record: OpenRecord): Promise<void> {
  return tables.records.annotate(record.id, { derived: record.derived }, indexOf(type, record));
}

function indexOf(type: RecordType, record: OpenRecord): RecordIndex {
  const more = type.indexed?.(record) ?? {};
  const own = (type.filters ?? []).filter((field) => !Object.hasOwn(more, field));
  const fields = own.flatMap((field) =>
    [valueAt(record.spec, field) ?? null].flat().map((value): [string, string] => [field, indexText(value)]),
  );
  for (const id of (record.derived.audience as string[] | undefined) ?? []) fields.push(['audience', id]);
  return { fields: [...fields, ...Object.entries(more)], references: referencesOf(type, record) };
}

export function referencesOf(type: RecordType, record: OpenRecord): RecordKey[] {
  const roles = type.identity ? assignmentsOf(record).map(({ name }) => ({ type: 'role', name })) : [];
  const project = type.type === 'project' || type.outlivesProject ? [] : [{ type: 'project', name: record.project }];
  return [...project, ...roles, ...(type.references?.(record.spec, record.derived) ?? [])];
}

/** A list of roles is found by their names. */
function indexText(value: unknown): string {
  return String(isPlainObject(value) ? value.name : value)
    .normalize('NFC')
    .slice(0, 300);
}
