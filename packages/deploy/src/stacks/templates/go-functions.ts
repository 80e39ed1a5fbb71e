import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { isPlainObject, type Json } from '@stepwell/model';
import { stringify } from 'yaml';
import { pick } from '../../graph/value.ts';
import { sortingKeys } from '../../plan/node.ts';
import { assertLength } from '../bounded.ts';
import { fromBase64, toBase64 } from './encodings.ts';
import { entriesOf, goText, isTrue, sprintf } from './go-values.ts';

type Run = (...args: Json[]) => Json;

const text = (value: Json | undefined) => (value === null || value === undefined ? '' : goText(value));
const whole = (value: Json | undefined) => Math.trunc(Number(value)) || 0;

function listOf(value: Json | undefined): Json[] {
  if (Array.isArray(value)) return value;
  throw new Error('it takes a list');
}

function mapFrom(value: Json | undefined): Record<string, Json> {
  if (isPlainObject(value)) return value as Record<string, Json>;
  throw new Error('it takes a map');
}

/** A key that a map lacks gives nothing, while a place beyond a list's end is an error. */
function itemOf(value: Json, key: Json): Json {
  const item = pick(value, [goText(key)]) as Json | undefined;
  if (item === undefined && Array.isArray(value)) throw new Error('the list has no such item');
  return item ?? null;
}

/** Below zero if the first is less. Go refuses to compare a text with a number, where JavaScript would guess. */
function compare(a: Json, b: Json): number {
  if (a === null || b === null) return a === b ? 0 : Number.NaN;
  if (typeof a !== typeof b || typeof a === 'object') throw new Error('the values are of different types');
  return a === b ? 0 : a < b ? -1 : 1;
}

function divisor(value: Json): number {
  if (whole(value) === 0) throw new Error('it divides by zero');
  return whole(value);
}

function repeated(piece: string, count: Json): string {
  assertLength(piece.length * whole(count));
  return piece.repeat(whole(count));
}

function indented(spaces: Json, value: Json): string {
  const [margin, lines] = [repeated(' ', spaces), text(value).split('\n')];
  assertLength(margin.length * lines.length);
  return lines.map((line) => margin + line).join('\n');
}

/** A name that Kubernetes takes: lower case, with one dash between words. */
function subdomain(value: Json, length: Json = 63, dash: Json = '-'): string {
  const words = text(value)
    .replace(/^[^A-Za-z]+/, '')
    .split(/[^A-Za-z0-9]+|(?<=[a-z0-9])(?=[A-Z])/);
  return words.join('-').toLowerCase().slice(0, whole(length)).replace(/-$/, '').replaceAll('-', text(dash));
}

/** Each must be given at least as many arguments as it names. `and` and `or` get only as many as decide. */
const BUILT_IN: Record<string, Run> = {
  and: (first, ...rest) => [first, ...rest].at(-1) ?? null,
  or: (first, ...rest) => [first, ...rest].at(-1) ?? null,
  not: (value) => !isTrue(value),
  eq: (a, b, ...more) => [b, ...more].some((other) => compare(a, other) === 0),
  ne: (a, b) => compare(a, b) !== 0,
  lt: (a, b) => compare(a, b) < 0,
  le: (a, b) => compare(a, b) <= 0,
  gt: (a, b) => compare(a, b) > 0,
  ge: (a, b) => compare(a, b) >= 0,
  len: (value) =>
    typeof value === 'string'
      ? Buffer.byteLength(value)
      : Object.keys(Array.isArray(value) ? value : mapFrom(value)).length,
  index: (value, ...path) => path.reduce(itemOf, value),
  print: (...args) =>
    args
      .map(
        (arg, at) => (at > 0 && typeof arg !== 'string' && typeof args[at - 1] !== 'string' ? ' ' : '') + goText(arg),
      )
      .join(''),
  println: (...args) => `${args.map(goText).join(' ')}\n`,
  printf: (format, ...args) => sprintf(text(format), args),
};

const SPRIG: Record<string, Run> = {
  default: (usual, ...given) => (isTrue(given[0]) ? (given[0] as Json) : usual),
  empty: (value) => !isTrue(value),
  coalesce: (...args) => args.find(isTrue) ?? null,
  ternary: (yes, no, condition) => (isTrue(condition) ? yes : no),
  fail: (message) => {
    throw new Error(text(message));
  },
  quote: (...args) => args.flatMap((arg) => (arg === null ? [] : JSON.stringify(text(arg)))).join(' '),
  squote: (...args) => args.flatMap((arg) => (arg === null ? [] : `'${text(arg)}'`)).join(' '),
  cat: (...args) => args.flatMap((arg) => (arg === null ? [] : text(arg))).join(' '),
  upper: (value) => text(value).toUpperCase(),
  lower: (value) => text(value).toLowerCase(),
  title: (value) => text(value).replace(/\b[a-z]/g, (letter) => letter.toUpperCase()),
  trim: (value) => text(value).trim(),
  trimPrefix: (start, value) => text(value).slice(text(value).startsWith(text(start)) ? text(start).length : 0),
  trimSuffix: (end, value) =>
    text(end) && text(value).endsWith(text(end)) ? text(value).slice(0, -text(end).length) : text(value),
  trunc: (count, value) => (whole(count) < 0 ? text(value).slice(whole(count)) : text(value).slice(0, whole(count))),
  replace: (old, next, value) => text(value).split(text(old)).join(text(next)),
  repeat: (count, value) => repeated(text(value), count),
  contains: (part, value) => text(value).includes(text(part)),
  hasPrefix: (start, value) => text(value).startsWith(text(start)),
  hasSuffix: (end, value) => text(value).endsWith(text(end)),
  indent: indented,
  nindent: (spaces, value) => `\n${indented(spaces, value)}`,
  splitList: (mark, value) => text(value).split(text(mark)),
  b64enc: (value) => toBase64(text(value)),
  b64dec: (value) => fromBase64(text(value)),
  sha256sum: (value) => createHash('sha256').update(text(value)).digest('hex'),
  toString: (value: Json) => goText(value),
  toJson: (value) => JSON.stringify(value, sortingKeys),
  toPrettyJson: (value) => JSON.stringify(value, sortingKeys, 2),
  toYaml: (value) => stringify(value, { sortMapEntries: true }).trimEnd(),
  int: whole,
  atoi: whole,
  add: (...args) => args.reduce<number>((sum, arg) => sum + whole(arg), 0),
  mul: (...args) => args.reduce<number>((product, arg) => product * whole(arg), 1),
  sub: (a, b) => whole(a) - whole(b),
  div: (a, b) => Math.trunc(whole(a) / divisor(b)),
  mod: (a, b) => whole(a) % divisor(b),
  max: (first, ...rest) => Math.max(...[first, ...rest].map(whole)),
  min: (first, ...rest) => Math.min(...[first, ...rest].map(whole)),
  until: (count) => [...repeated(' ', count)].map((_, index) => index),
  list: (...args) => args,
  last: (list) => listOf(list).at(-1) ?? null,
  has: (item, list) => listOf(list).some((other) => isDeepStrictEqual(other, item)),
  dict: (...args) => Object.fromEntries(args.flatMap((key, at) => (at % 2 ? [] : [[text(key), args[at + 1] ?? '']]))),
  hasKey: (map, key) => Object.hasOwn(mapFrom(map), text(key)),
  keys: (map) => entriesOf(mapFrom(map)).map(([key]) => key),
};

/** hubctl's own. Its `split` and `join` take the separator last, unlike Sprig's. */
const HUBCTL: Record<string, Run> = {
  split: (value, ...mark) => (mark.length > 0 ? text(value).split(text(mark[0])) : (text(value).match(/\S+/g) ?? [])),
  join: (first, ...rest) =>
    [first, ...rest.slice(0, -1)]
      .flat()
      .map(text)
      .join(text(rest.at(-1)) || ' '),
  compact: (...args) => args.flat().flatMap((item) => text(item).trim() || []),
  first: (list) => listOf(list)[0] ?? null,
  formatSubdomain: subdomain,
  unquote: (value) => text(value).replace(/^(["'`])(.*)\1$/s, '$2'),
};

export const GO_FUNCTIONS = new Map(Object.entries({ ...BUILT_IN, ...SPRIG, ...HUBCTL }));
