import { type Fields, InvalidInputError, withoutSignatures } from '@stepwell/model';
import { decodeText } from '@stepwell/sandbox';
import type { TestRecord } from '../records.ts';
import { ScenarioError } from '../scenario.ts';
import type { World } from '../world.ts';
import type { Call } from './call.ts';

const UNSUPPORTED_FILTERS = ['search', 'deleted', 'createdAfter', 'createdBefore'];

export interface Target {
  type: string;
  name: string;
}

function saveCall(mustExist: boolean): Call {
  return {
    run({ type, name, fields, ifVersion }: Target & { fields: Fields; ifVersion?: number }, { world: { records } }) {
      if (type === 'execution')
        throw new InvalidInputError('An execution changes only through actions, such as cancel');
      if (mustExist) records.require(type, name);
      return shown(records.save(type, name, withoutSignatures(fields), ifVersion));
    },
  };
}

export const recordCalls: Record<string, Call> = {
  'record.load': {
    run({ type, name, field }: Target & { field?: string }, { world }) {
      const record = type === 'execution' ? world.execution(name).toRecord() : shown(world.records.require(type, name));
      return field === undefined ? record : { [field]: record[field] };
    },
  },
  'record.exists': {
    run: ({ type, name }: Target, { world }) =>
      type === 'execution' ? world.executions.has(name) : world.records.find(type, name) !== undefined,
  },
  'record.list': {
    run({ type, filter }: { type: string; filter: Fields }, { world }) {
      const { limit = 100, after, sort = type === 'execution' ? '-createdAt' : 'name', ...wanted } = filter;
      const key = String(sort).replace(/^-/, '');
      const items = allOf(world, type)
        .filter((record) => Object.entries(wanted).every(([field, value]) => matches(record, field, value)))
        .sort((a, b) => Number(String(a[key]) > String(b[key])) - Number(String(a[key]) < String(b[key])));
      if (key !== sort) items.reverse();
      const [start, end] = [Number(after ?? 0), Number(after ?? 0) + Number(limit)];
      return { items: items.slice(start, end), next: end < items.length ? String(end) : null };
    },
  },
  'record.save': saveCall(false),
  'record.update': saveCall(true),
  'record.delete': { run: ({ type, name }: Target, { world }) => world.records.delete(type, name) },
  'file.readText': {
    run({ name, encoding }: Target & { encoding?: string }, { world: { records } }) {
      const bytes = records.contentOf(records.require('file', name));
      return encoding ? new TextDecoder(encoding).decode(bytes) : decodeText(bytes, name, 'Name its encoding');
    },
  },
  'file.readBytes': {
    run: ({ name }: Target, { world: { records } }) =>
      records.contentOf(records.require('file', name)).toString('base64'),
  },
};

/** A secret's values can be written, but not read. */
export function shown(record: TestRecord): Fields {
  return record.recordType === 'secret' ? { ...record, values: undefined } : record;
}

function allOf(world: World, type: string): Fields[] {
  if (type === 'execution') return [...world.executions.values()].map((execution) => execution.toRecord());
  return world.records.all(type).map(shown);
}

function matches(record: Fields, field: string, wanted: unknown): boolean {
  const values = [wanted].flat().map(String);
  if (field === 'prefix') return values.some((prefix) => String(record.name).startsWith(prefix));
  if (UNSUPPORTED_FILTERS.includes(field)) throw new ScenarioError(`A test cannot list by "${field}"`);
  return values.includes(String(record[field]));
}
