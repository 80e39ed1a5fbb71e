import { sql } from 'kysely';
import { encode } from '../schema.ts';
import type { Alternatives } from './execution-search.ts';
import { IS_RUN } from './run-counts.ts';
import type { Visibility } from './table.ts';

export const EXECUTION_FILTERS = [
  'id',
  'type',
  'status',
  'flow',
  'taskType',
  'project',
  'parentId',
  'rootId',
  'triggerType',
  'triggerId',
  'name',
] as const;

export interface ExecutionQuery {
  visibility?: Visibility;
  /** Each column must have one of its values. Null matches none, as in a root's `parentId`. */
  where?: Partial<Record<(typeof EXECUTION_FILTERS)[number], (string | null)[]>>;
  /** Only flows that are no step of another. */
  onlyRuns?: boolean;
  createdAfter?: number;
  createdBefore?: number;
  /** Leaves out the schedulers that ended well and have no children, of which there is one for each scheduled run. */
  withoutSpentSchedulers?: boolean;
  oldestFirst?: boolean;
  /** The `seq` of the last one seen. */
  after?: number;
  limit: number;
}

interface Filter {
  anyOf: Alternatives;
  /** An index gives its rows in the order of `seq`. */
  isIndexed?: boolean;
}

const IS_NO_SPENT_SCHEDULER = sql<boolean>`not (type = 'SCHEDULER' and status = 'ENDED_SUCCESS'
  and not exists (select 1 from execution as child where child."parentId" = execution.id))`;

const equals = (column: string) => (value: string | null) => {
  if (value === null) return sql<boolean>`${sql.ref(column)} is null`;
  return sql<boolean>`${sql.ref(column)} = ${column === 'name' ? encode(value) : value}`;
};

/** What a row must meet, each of them, to be listed. */
export function filtersOf(query: ExecutionQuery): Filter[] {
  const { visibility = 'all', where = {}, createdAfter, createdBefore } = query;
  const filters = EXECUTION_FILTERS.flatMap((column): Filter[] => {
    const values = where[column];
    if (!values) return [];
    // Only the index of parents holds its nulls.
    return [{ anyOf: values.map(equals(column)), isIndexed: column === 'parentId' || !values.includes(null) }];
  });
  if (query.onlyRuns) filters.push({ anyOf: [IS_RUN], isIndexed: true });
  if (visibility !== 'all') {
    const { projects, ids = [] } = visibility;
    const anyOf = [...projects.map(equals('project')), ...ids.map(equals('id')), ...ids.map(equals('parentId'))];
    filters.push({ anyOf, isIndexed: true });
  }
  if (query.withoutSpentSchedulers) filters.push({ anyOf: [IS_NO_SPENT_SCHEDULER] });
  if (createdAfter !== undefined) filters.push({ anyOf: [sql<boolean>`"createdAt" >= ${createdAfter}`] });
  if (createdBefore !== undefined) filters.push({ anyOf: [sql<boolean>`"createdAt" < ${createdBefore}`] });
  return filters;
}
