import { type Fields, formatDuration, suggestion } from '@stepwell/model';
import { type OutputFlags, print, table, toJson } from '../output.ts';
import { note } from '../terminal.ts';
import type { TypeInfo } from './catalog.ts';
import { fieldsOf } from './field-schema.ts';

const HEADER = ['name', 'description', 'project'];
const BOOKKEEPING = /^(id|recordType|bundle|source|version|(created|updated|deleted)(At|By))$|hash$|sha256/i;
const MOST_OWN_COLUMNS = 4;
const USUAL_COLUMNS: Record<string, string[]> = {
  deployment: ['name', 'mode', 'status', 'createdAt', 'createdBy', 'comment', 'statusMessage'],
  active_resource: ['environment', 'key', 'status', 'module', 'updatedAt', 'statusMessage'],
  environment: ['name', 'type', 'head.number', 'head.status', 'head.createdAt'],
  set: ['name', 'format', 'createdAt', 'createdBy'],
  rule: ['name', 'resourceType', 'module', 'group', 'resourceClass', 'resourceId', 'projectId', 'envId', 'envTypeId'],
};

/** A record as `apply` reads it. What cannot be written, such as an execution, has no such form and stays as it is. */
export function fileForm(type: TypeInfo, record: Fields): Fields {
  if (!type.input) return record;
  const own = fieldsOf(type.input).filter((field) => !HEADER.includes(field) && record[field] !== undefined);
  const { name, description, project } = record;
  const spec = Object.fromEntries(own.map((field) => [field, record[field]]));
  return { kind: type.name, name, description, project, spec };
}

/** `columns` may be dotted paths. By default they are the type's first few short fields, those it is filtered by first. */
export function recordTable(type: TypeInfo, records: Fields[], columns?: string[]): string {
  if (columns) {
    const known = fieldsOf(type.record);
    const unknown = columns.find((column) => !known.includes(column.split('.')[0] ?? ''));
    if (unknown !== undefined) throw noSuchField(unknown, known);
    const rowOf = (record: Fields) => Object.fromEntries(columns.map((column) => [column, fieldAt(record, column)]));
    return table(records.map(rowOf), columns);
  }
  if (Object.hasOwn(USUAL_COLUMNS, type.name)) return recordTable(type, records, USUAL_COLUMNS[type.name]);
  if (!type.input) return table(records.map(executionRow));

  const isFilled = (field: string) =>
    records.some((record) => ![undefined, null, ''].some((none) => record[field] === none));
  const isShort = (field: string) =>
    !records.some(({ [field]: value }) => typeof value === 'string' && value.includes('\n'));
  const own = Object.entries(type.record.properties ?? {})
    .filter(([field, { readOnly }]) => !(readOnly && /Schema$/.test(field)) && !BOOKKEEPING.test(field))
    .map(([field]) => field)
    .filter((field) => ![...HEADER, 'script'].includes(field) && isFilled(field) && isShort(field))
    .toSorted((a, b) => Number(type.filters.includes(b)) - Number(type.filters.includes(a)));
  // Records in the trash may share a name.
  const apart = isFilled('deletedAt') ? ['id'] : [];
  const time = isFilled('deletedAt') ? 'deletedAt' : 'updatedAt';
  const described = isFilled('description') ? ['description'] : [];
  return table(records, ['name', ...apart, 'project', ...own.slice(0, MOST_OWN_COLUMNS), time, ...described]);
}

/** Prints one field. As text it stands bare, so that a script can take it. */
export function printField(flags: OutputFlags, value: unknown, field: string): void {
  const found = fieldAt(value, field);
  if (found === undefined) throw noSuchField(field, Object.keys(Object(value)));
  print(flags, found, () => (typeof found === 'string' ? found.replace(/\n$/, '') : toJson(found)));
}

export function printSaved(flags: OutputFlags, type: TypeInfo, record: Fields, deed: string): void {
  if (Array.isArray(record.warnings)) for (const warning of record.warnings) note(`Warning: ${warning}`, 'yellow');
  const key = type.name === 'webhook' && record.key ? `\nIts key, which is not shown again: ${record.key}` : '';
  print(flags, record, () => `${deed} the ${type.name} "${record.name}"${key}`);
}

function executionRow({ id, name, type, status, createdAt, createdBy, startedAt, endedAt, statusMessage }: Fields) {
  const took = startedAt && endedAt ? formatDuration(Date.parse(`${endedAt}`) - Date.parse(`${startedAt}`)) : null;
  return { id, name, type, status, createdAt, createdBy, took, message: statusMessage };
}

function fieldAt(value: unknown, path: string): unknown {
  const step = (inner: unknown, key: string) => (Object.hasOwn(Object(inner), key) ? Object(inner)[key] : undefined);
  return path.split('.').reduce(step, value);
}

function noSuchField(field: string, known: string[]): Error {
  return new Error(`There is no field "${field}"${suggestion(field, known)}. There are: ${known.join(', ')}`);
}
