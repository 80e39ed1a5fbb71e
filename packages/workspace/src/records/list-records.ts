import { type AnyRecord, type Fields, looksLikeId, type Page } from '@stepwell/model';
import type { RecordOrder, StoredRecord } from '@stepwell/store';
import { z } from 'zod';
import type { Scope } from '../scope.ts';
import { badCursor, readChoices, readFlag, readListQuery, toPage } from './list-query.ts';
import { isStorable } from './names.ts';
import { openRecord, presentRecord, visibilityFor, without } from './read.ts';
import type { RecordType } from './record-type.ts';

/** The filters of every type, and what each finds. */
export const COMMON_FILTERS = {
  name: 'The record of that name',
  prefix: 'Those whose name starts with this text',
  search: 'Those with this text in their name or description, in any case',
  project: 'Those in that project',
  bundle: 'Those that the bundle of that name has installed',
  source: 'Those that the record with this id keeps, such as a Git config',
  deleted: 'With `true`, those in the trash',
};
export const RECORD_SORTS = ['name', '-name', 'createdAt', '-createdAt', 'updatedAt', '-updatedAt'];

export function filtersOf(type: RecordType): string[] {
  return [...Object.keys(COMMON_FILTERS), ...(type.filters ?? [])];
}

export async function listRecords(scope: Scope, type: RecordType, query: Fields): Promise<Page<AnyRecord>> {
  const { filters, sort, limit, after } = readListQuery(query, { filters: filtersOf(type), sorts: RECORD_SORTS });
  const order = sort.replace('-', '') as RecordOrder;
  const rows = await scope.tables.records.list({
    type: type.type,
    visibility: visibilityFor(scope.actor, type.type),
    names: filters.name,
    namePrefix: filters.prefix?.[0],
    search: filters.search?.[0]?.trim(),
    projects: filters.project,
    bundles: filters.bundle,
    sourceId: filters.source?.[0],
    inTrash: readFlag('deleted', filters.deleted),
    fields: (type.filters ?? []).flatMap((field): [string, string[]][] => {
      const values = filters[field];
      return values ? [[field, asStored(type, field, values)]] : [];
    }),
    order,
    descending: sort.startsWith('-'),
    after: readPosition(after, order),
    limit: limit + 1,
  });
  const present = (row: StoredRecord) => without(presentRecord(scope, type, openRecord(scope, row)), type.unlisted);
  return toPage(rows, limit, present, (row) => [row[order], row.id]);
}

/** A filter's values in the form that saving gives them, such as in upper case. */
function asStored({ spec, computed }: RecordType, field: string, values: string[]): string[] {
  const declared = spec.shape[field] ?? computed?.[field];
  const schema = declared instanceof z.ZodDefault ? declared.unwrap() : declared;
  if (schema instanceof z.ZodBoolean) return values.map((value) => String(readFlag(field, [value])));
  if (schema instanceof z.ZodEnum) return readChoices(field, values, schema.options.map(String));
  return schema instanceof z.ZodString ? values.map((value) => schema.safeParse(value).data ?? value) : values;
}

function readPosition(after: unknown, order: RecordOrder): [string | number, string] | undefined {
  if (after === undefined) return undefined;
  const [value, id] = Array.isArray(after) ? after : [];
  const fits = order === 'name' ? typeof value === 'string' && isStorable(value) : Number.isSafeInteger(value);
  if (!fits || !looksLikeId(String(id))) throw badCursor();
  return [value, id];
}
