import { ExtraInputError, type Fields, InvalidInputError, type Page, suggestion } from '@stepwell/model';
import { isStorable } from './names.ts';

const DEFAULT_PAGE_SIZE = 100;
const LARGEST_PAGE_SIZE = 1000;

export interface ListQuery<Filter extends string> {
  /** A field that is given more than once matches any of its values. */
  filters: Partial<Record<Filter, string[]>>;
  sort: string;
  limit: number;
  /** What `toPage` put into the cursor. */
  after?: unknown;
}

/** Reads a list's query, as it comes from a URL or from a flow. The first of `sorts` is the default. */
export function readListQuery<Filter extends string>(
  query: Fields,
  known: { filters: readonly Filter[]; sorts: readonly string[] },
): ListQuery<Filter> {
  const { limit = DEFAULT_PAGE_SIZE, after, sort = known.sorts[0], ...given } = query;
  const size = limit === '' ? DEFAULT_PAGE_SIZE : Number(limit);
  if (!Number.isInteger(size) || size < 1 || size > LARGEST_PAGE_SIZE) {
    throw new InvalidInputError(`limit must be a whole number from 1 to ${LARGEST_PAGE_SIZE}`);
  }
  if (typeof sort !== 'string' || !known.sorts.includes(sort)) {
    throw new InvalidInputError(`sort must be one of: ${known.sorts.join(', ')}`);
  }
  const filters: ListQuery<Filter>['filters'] = {};
  for (const [name, value] of Object.entries(given)) {
    const filter = known.filters.find((candidate) => candidate === name);
    if (!filter) {
      const hint = suggestion(name, known.filters);
      throw new ExtraInputError(`There is no filter "${name}"${hint}. There are: ${known.filters.join(', ')}`);
    }
    filters[filter] = readValues(name, value);
  }
  return { filters, sort, limit: size, after: after ? readCursor(String(after)) : undefined };
}

/** `rows` were asked for with one more than `limit`, which tells whether another page follows. */
export function toPage<Row, Item>(
  rows: Row[],
  limit: number,
  present: (row: Row) => Item,
  cursorOf: (row: Row) => unknown,
): Page<Item> {
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return {
    items: rows.slice(0, limit).map(present),
    next: last === undefined ? null : Buffer.from(JSON.stringify(cursorOf(last))).toString('base64url'),
  };
}

export function numberCursor(after: unknown): number | undefined {
  if (after === undefined || (typeof after === 'number' && Number.isSafeInteger(after))) return after;
  throw badCursor();
}

export function badCursor(): InvalidInputError {
  return new InvalidInputError('after must be the `next` of an earlier page of the same list');
}

/** A filter that is true or false. With no value, as in `?mine`, it is true. */
export function readFlag(name: string, values: string[] = []): boolean {
  const words = values.map((value) => value.trim().toLowerCase());
  if (words.some((word) => !['', '1', 'true', '0', 'false'].includes(word)))
    throw new InvalidInputError(`${name} must be true or false`);
  return words.some((word) => word !== '0' && word !== 'false');
}

/** A filter with few possible values, in any case and apart by commas. A misspelt one would find nothing in silence. */
export function readChoices(name: string, values: string[], choices: readonly string[]): string[] {
  return values
    .flatMap((value) => value.split(','))
    .map((word) => {
      const choice = choices.find((known) => known.toLowerCase() === word.trim().toLowerCase());
      if (choice === undefined) throw new InvalidInputError(`${name} must be one of: ${choices.join(', ')}`);
      return choice;
    });
}

function readValues(name: string, value: unknown): string[] {
  const values = [value].flat().map((one) => String(one).normalize('NFC'));
  if (values.length === 0 || values.length > 100) throw new InvalidInputError(`${name} takes 1 to 100 values`);
  if (!values.every(isStorable)) throw new InvalidInputError(`${name} must not hold control characters`);
  return values;
}

function readCursor(text: string): unknown {
  try {
    return JSON.parse(Buffer.from(text, 'base64url').toString());
  } catch {
    throw badCursor();
  }
}
