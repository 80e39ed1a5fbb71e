import { InvalidInputError } from 'stepwell/flow';
import type { Extraction } from './inputs.ts';
import { type Fields, isFields, keysOf, valueAt } from './paths.ts';

const BOOLEANS: Fields = {
  true: true,
  yes: true,
  on: true,
  enabled: true,
  1: true,
  false: false,
  no: false,
  off: false,
  disabled: false,
  0: false,
};

/** Builds what goes under `golden_config`. What the report lacks is left out, and so is missing to an audit. */
export function applyMapping(mapping: Record<string, string | Extraction>, report: (path: string) => unknown): Fields {
  const result: Fields = Object.create(null);
  for (const [target, given] of Object.entries(mapping)) {
    const extraction = typeof given === 'string' ? { from: given } : given;
    const value = derive(extraction, report(extraction.from ?? ''), target) ?? extraction.default;
    if (value !== undefined) place(result, target, value);
  }
  return result;
}

function derive(extraction: Extraction, found: unknown, target: string): unknown {
  if (found === undefined || found === null) return undefined;
  const convert = (value: unknown) => converted(extraction, value, target);
  if (extraction.pattern === undefined) return Array.isArray(found) ? found.map(convert) : convert(found);
  if (typeof found === 'object') throw fault(target, 'has a pattern, and what it reads is no text');
  const matches = [...String(found).replace(/\r\n?/g, '\n').matchAll(patternOf(extraction.pattern, target))];
  const values = matches
    .slice(0, extraction.all ? undefined : 1)
    .map(([whole, group]) => convert((group ?? whole).trim()));
  return extraction.all ? values : values[0];
}

function converted({ values, type }: Extraction, given: unknown, target: string): unknown {
  const named = typeof given === 'object' ? undefined : valueAt(values, String(given));
  const value = named === undefined ? given : named;
  if (type === undefined || typeof value === type) return value;
  const text = typeof value === 'object' ? undefined : String(value).trim();
  if (type === 'string' && text !== undefined) return text;
  if (type === 'number' && /^[+-]?\d+(\.\d+)?$/.test(text ?? '')) return Number(text);
  const answer = type === 'boolean' ? valueAt(BOOLEANS, text?.toLowerCase() ?? '') : undefined;
  if (answer === undefined) throw fault(target, `gives ${JSON.stringify(value)}, which is no ${type}`);
  return answer;
}

function patternOf(pattern: string, target: string): RegExp {
  try {
    return new RegExp(pattern, 'gm');
  } catch (error) {
    throw fault(target, `has a pattern that is not valid: ${(error as Error).message}`);
  }
}

function place(result: Fields, target: string, value: unknown): void {
  const keys = keysOf(target.replace(/^\/?golden_config\//, ''));
  const last = keys.pop();
  let parent: unknown = result;
  for (const key of keys) {
    if (isFields(parent) && !Object.hasOwn(parent, key)) parent[key] = Object.create(null);
    parent = valueAt(parent, key);
  }
  if (last === undefined || !isFields(parent) || Object.hasOwn(parent, last))
    throw fault(target, 'has no place of its own');
  parent[last] = value;
}

function fault(target: string, problem: string): InvalidInputError {
  return new InvalidInputError(`The mapping for "${target}" ${problem}`);
}
