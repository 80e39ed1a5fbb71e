import { type Json, parseJsonExactly } from '@stepwell/model';
import type { Pg } from './pg-client.ts';

export type Reader = (text: string) => Json;
type NestedTexts = (string | null | NestedTexts)[];

const asText: Reader = (text) => text;
const asInteger: Reader = (text) => (Number.isSafeInteger(Number(text)) ? Number(text) : text);
const asFloat: Reader = (text) => (Number.isFinite(Number(text)) ? Number(text) : text);
// Rewritten as text: a Date would lose the microseconds, and give the worker's zone to a time that has none.
const asTimestamp: Reader = (text) =>
  text.replace(/^(\d{4}-\d\d-\d\d) ([\d:.]+)([+-][\d:]+)?$/, (_, date, time, offset = '') => {
    return `${date}T${time}${offset}${offset.length === 3 ? ':00' : ''}`;
  });

/** The fixed ids of built-in types and of their arrays, from pg_type. */
const TYPES: Record<string, [id: number, arrayId: number, read: Reader]> = {
  bool: [16, 1000, (text) => text === 't'],
  int2: [21, 1005, asInteger],
  int4: [23, 1007, asInteger],
  int8: [20, 1016, asInteger],
  oid: [26, 1028, asInteger],
  float4: [700, 1021, asFloat],
  float8: [701, 1022, asFloat],
  json: [114, 199, parseJsonExactly],
  jsonb: [3802, 3807, parseJsonExactly],
  timestamp: [1114, 1115, asTimestamp],
  timestamptz: [1184, 1185, asTimestamp],
  numeric: [1700, 1231, asText],
  money: [790, 791, asText],
  text: [25, 1009, asText],
  varchar: [1043, 1015, asText],
  bpchar: [1042, 1014, asText],
  char: [18, 1002, asText],
  name: [19, 1003, asText],
  bytea: [17, 1001, asText],
  uuid: [2950, 2951, asText],
  date: [1082, 1182, asText],
  time: [1083, 1183, asText],
  timetz: [1266, 1270, asText],
  interval: [1186, 1187, asText],
  inet: [869, 1041, asText],
  cidr: [650, 651, asText],
  macaddr: [829, 1040, asText],
};
const TEXT_ARRAY: number = 1009;

/** How to read a column of this type. What is not listed stays the server's text. */
export function readerFor(typeId: number, pg: Pg): Reader {
  const [id, , read = asText] = Object.values(TYPES).find((ids) => ids.includes(typeId)) ?? [typeId];
  if (id === typeId) return read;
  const split: (text: string) => NestedTexts = pg.types.getTypeParser(TEXT_ARRAY, 'text');
  const readAll = (items: NestedTexts): Json =>
    items.map((item) => (Array.isArray(item) ? readAll(item) : item === null ? null : read(item)));
  return (text) => readAll(split(text));
}

/** A parameter as the server reads it. A list is JSON where the statement takes JSON, and an array elsewhere. */
export function writeParameter(value: unknown, typeId: number | undefined): string | null {
  if (value === null || value === undefined) return null;
  if (typeof value !== 'object') return String(value);
  const isJson = typeId === TYPES.json?.[0] || typeId === TYPES.jsonb?.[0];
  if (isJson || !Array.isArray(value)) return JSON.stringify(value);
  const items = value.map((item) => {
    const text = writeParameter(item, undefined);
    return text === null ? 'NULL' : Array.isArray(item) ? text : `"${text.replace(/["\\]/g, '\\$&')}"`;
  });
  return `{${items.join(',')}}`;
}
