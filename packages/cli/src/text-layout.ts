import { type Fields, isPlainObject } from '@stepwell/model';
import { printable } from './terminal.ts';

const WIDEST_CELL = 60;
/** What tells rows apart is never cut, so that it can be copied into the next command. */
const IDENTIFYING = ['id', 'name'];
const WIDE = /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\uff01-\uff60]/gu;

/** Any value as people read it: a list or a page as a table, an object as a line for each field. */
export function textOf(value: unknown): string {
  if (Array.isArray(value)) return value.every(isPlainObject) ? table(value) : value.map(brief).join('\n');
  if (!isPlainObject(value)) return typeof value === 'string' ? value : brief(value);
  const { items, next, ...rest } = value;
  if (!Array.isArray(items)) return fieldLines(value);
  return [textOf(items), fieldLines({ ...rest, ...(next ? { next } : {}) })].filter(Boolean).join('\n\n');
}

/**
 * One line for each row, under headings; with no rows it is empty. Default columns: every field of the rows. Long cells
 * are cut, except in the columns `whole`.
 */
export function table(
  rows: readonly object[],
  columns = [...new Set(rows.flatMap(Object.keys))],
  whole = IDENTIFYING,
): string {
  if (rows.length === 0) return '';
  const headings = columns.map((column) => printable(column.replace(/(?<=[a-z])(?=[A-Z])/g, ' ').toUpperCase()));
  const lines = [
    headings,
    ...rows.map((row) => columns.map((column) => cell(Reflect.get(row, column), whole.includes(column)))),
  ];
  const widths = columns.map((_, index) => lines.reduce((most, line) => Math.max(most, widthOf(line[index])), 0));
  const padded = (text: string, index: number) => text + ' '.repeat((widths[index] ?? 0) - widthOf(text));
  return lines.map((line) => line.map(padded).join('  ').trimEnd()).join('\n');
}

/** Nothing is cut here. A value of several lines stands indented below its name. */
export function fieldLines(fields: Fields): string {
  const entries = Object.entries(fields).filter(([, value]) => value !== undefined);
  const width = entries.reduce((most, [name]) => Math.max(most, name.length + 1), 0);
  const lines = entries.map(([name, value]) => {
    const short = typeof value === 'string' ? value : isActor(value) ? brief(value) : JSON.stringify(value);
    const text = typeof value === 'object' && short.length > 80 ? JSON.stringify(value, null, 2) : short;
    return text.includes('\n')
      ? `${name}:\n${text.trimEnd().replace(/^(?=.)/gm, '  ')}`
      : `${`${name}:`.padEnd(width)} ${text}`.trimEnd();
  });
  return lines.join('\n');
}

function cell(value: unknown, isWhole: boolean): string {
  const text = printable(brief(value).replace(/[\n\t]+/g, ' ')).trim() || '-';
  if (isWhole || text.length <= WIDEST_CELL) return text;
  return `${[...text.slice(0, WIDEST_CELL)].slice(0, -1).join('')}…`;
}

function brief(value: unknown): string {
  if (value === null || value === undefined) return '';
  if (typeof value === 'string') return value.replace(/(?<=^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)\.\d{3}Z$/, 'Z');
  if (isActor(value))
    return value.type === 'user' || value.type === value.name ? value.name : `${value.type} ${value.name}`;
  // A list of roles reads best as their names.
  const names = Array.isArray(value) ? value.map((item) => (isPlainObject(item) ? item.name : item)) : [undefined];
  return names.every((name) => typeof name === 'string') ? names.join(', ') : JSON.stringify(value);
}

function isActor(value: unknown): value is { type: string; name: string } {
  if (!isPlainObject(value)) return false;
  return (
    Object.keys(value).sort().join() === 'id,name,type' &&
    Object.values(value).every((part) => typeof part === 'string')
  );
}

/** In a terminal's cells: marks take none, and East Asian letters and emoji two. */
function widthOf(text = ''): number {
  return [...text.replace(/[\p{M}\p{Cf}]/gu, '').replace(WIDE, '..')].length;
}
