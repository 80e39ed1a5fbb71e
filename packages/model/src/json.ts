import { LimitExceededError } from './errors.ts';
import { LIMITS } from './limits.ts';
import { TooLargeError } from './too-large.ts';

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
export type Fields = Record<string, unknown>;

export function isPlainObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/**
 * Parses JSON from outside. An integer that a double cannot hold becomes a string instead of being rounded.
 * Throws SyntaxError on bad JSON and LimitExceededError on too deep a nesting, not counting `envelope` levels.
 */
export function parseJsonExactly(source: string, envelope = 0): Json {
  const text = source.startsWith('\uFEFF') ? source.slice(1) : source;
  assertNesting(text, 'The JSON value', envelope);
  // Parsed as it came first, so that a syntax error points into the text that the user has.
  const value = JSON.parse(text);
  return /\d{16}/.test(text) ? JSON.parse(quoteUnsafeIntegers(text)) : value;
}

/** Checks size and nesting of a serialised value. `envelope` is how many levels of the text are wrapping. */
export function assertJsonLimits(text: string, label: string, envelope = 0): void {
  const limit = LIMITS.valueBytes + envelope * 4096;
  // No UTF-16 unit takes more than three bytes, so most texts need no counting.
  if (text.length * 3 > limit && utf8Length(text) > limit) {
    throw new TooLargeError(label, LIMITS.valueBytes, ' for one value. Keep large data in a file');
  }
  assertNesting(text, label, envelope);
}

/** Checks size and nesting of a value. */
export function assertValueLimits(value: unknown, label: string): void {
  let text: string;
  try {
    text = JSON.stringify(value) ?? 'null';
  } catch (error) {
    throw error instanceof RangeError ? tooDeep(label) : error;
  }
  assertJsonLimits(text, label);
}

/** Copies a value with each string in it, keys included, passed through `change`. */
export function mapStrings<T>(value: T, change: (text: string) => string): T {
  if (typeof value === 'string') return change(value) as T;
  if (Array.isArray(value)) return value.map((item) => mapStrings(item, change)) as T;
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [change(key), mapStrings(item, change)])) as T;
}

export function utf8Length(text: string): number {
  let bytes = text.length;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit > 0x7f) bytes += unit > 0x7ff && (unit < 0xd800 || unit > 0xdfff) ? 2 : 1;
  }
  return bytes;
}

function assertNesting(text: string, label: string, envelope: number): void {
  let depth = 0;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') index = endOfString(text, index);
    else if (character === ']' || character === '}') depth--;
    else if ((character === '[' || character === '{') && ++depth > LIMITS.nesting + envelope) throw tooDeep(label);
  }
}

function tooDeep(label: string): LimitExceededError {
  return new LimitExceededError(`${label} is nested deeper than the limit of ${LIMITS.nesting} levels`);
}

function quoteUnsafeIntegers(text: string): string {
  const token = /"|-?\d[\d.eE+-]*/g;
  const parts: string[] = [];
  let copied = 0;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    if (match[0] === '"') token.lastIndex = endOfString(text, match.index) + 1;
    else if (/^-?\d{16,}$/.test(match[0]) && !Number.isSafeInteger(Number(match[0]))) {
      parts.push(text.slice(copied, match.index), `"${match[0]}"`);
      copied = token.lastIndex;
    }
  }
  return parts.join('') + text.slice(copied);
}

function endOfString(text: string, opening: number): number {
  for (let quote = text.indexOf('"', opening + 1); quote !== -1; quote = text.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (text[quote - 1 - backslashes] === '\\') backslashes++;
    if (backslashes % 2 === 0) return quote;
  }
  return text.length;
}
