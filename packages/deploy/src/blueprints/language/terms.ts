import { isPlainObject, type Json } from '@stepwell/model';
import { type Expression, literal, mapValues, type Path, partsOf } from '../../graph/expression.ts';
import { asText } from '../../graph/value.ts';
import type { Written } from './written.ts';

/**
 * A value of a blueprint, with the place of each part. Its inputs are filled in. Its other functions still stand as
 * they were written, since what they give depends on the instance.
 */
export type Term = Expression;

/** Gives the value of the input that `get_input` names. */
export type InputLookup = (name: string, call: Written) => Term | undefined;

const WITH_A_LIST = ['get_property', 'get_attribute', 'get_attributes_list', 'get_capability', 'concat'];
const NOT_SUPPORTED = new Set([
  ...['get_attributes_dict', 'get_group_capability', 'get_environment_capability', 'get_label', 'get_sys'],
  ...['get_consumers', 'merge', 'string_find', 'string_replace', 'string_split', 'string_lower', 'string_upper'],
]);
const FUNCTIONS = new Set(['get_input', 'get_secret', ...WITH_A_LIST, ...NOT_SUPPORTED]);

/** Without `inputOf`, all of it is data, even what looks like a function. */
export function termOf(written: Written, inputOf?: InputLookup): Term {
  const { value = null, at } = written;
  if (Array.isArray(value)) return { kind: 'list', items: written.items().map((item) => termOf(item, inputOf)), at };
  if (!isPlainObject(value)) return { kind: 'value', value, at };
  const [name = '', ...others] = Object.keys(value);
  if (inputOf && others.length === 0 && FUNCTIONS.has(name))
    return { ...(callOf(name, written.get(name), inputOf) ?? unknown()), at };
  const entries = written.entries().map(([key, field]) => [key, termOf(field, inputOf)]);
  return { kind: 'map', entries: Object.fromEntries(entries), at };
}

/** Stands for what has been refused or not given, and fits any type, so that one mistake gives one error. */
export const unknown = (): Term => ({ kind: 'function', name: 'unknown', args: [] });
export const isUnknown = (term: Term) => term.kind === 'function' && term.name === 'unknown';

function callOf(name: string, call: Written, inputOf: InputLookup): Term | undefined {
  if (NOT_SUPPORTED.has(name)) return call.refuse(`The function ${name} is not supported`);
  const given = termOf(call, inputOf);
  if (given.kind !== 'list' && WITH_A_LIST.includes(name)) return call.refuse('takes a list');
  const args = given.kind === 'list' ? given.items : [given];
  if (name === 'concat') {
    const texts = args.map((part) => {
      const numeral = call.findings.claimNumeral(part.at);
      return numeral ? literal(numeral.written) : part;
    });
    const parts = texts.map(constantOf);
    return parts.includes(undefined) ? { kind: 'function', name, args: texts } : literal(parts.map(asText).join(''));
  }
  const least = WITH_A_LIST.includes(name) ? 2 : 1;
  if (args.length < least) return call.refuse(`takes at least ${least === 1 ? 'one name' : 'two names'}`);
  if (name !== 'get_input') return { kind: 'function', name, args };

  const [input, ...path] = namesOf(args) ?? [];
  if (input === undefined) return call.refuse('takes names and numbers, or inputs that give them');
  const value = inputOf(input, call);
  const used = value && (partOf(value, path) ?? call.refuse(`The input "${input}" has no "${path.join('.')}"`));
  const { findings, at } = call;
  for (const part of partsOf(used)) findings.weigh(part, at);
  return used;
}

export function namesOf(terms: Term[]): Path | undefined {
  const names = terms.map(constantOf);
  return names.every((name) => ['string', 'number'].includes(typeof name)) ? names.map(String) : undefined;
}

/** Undefined if a function has a part in it. */
export function constantOf(term: Term | undefined): Json | undefined {
  if (term?.kind === 'value') return term.value;
  if (term?.kind !== 'list' && term?.kind !== 'map') return undefined;
  const parts = term.kind === 'list' ? term.items.map(constantOf) : mapValues(term.entries, constantOf);
  return Object.values(parts).includes(undefined) ? undefined : (parts as Json);
}

/** Undefined if it is known not to be there. */
export function partOf(term: Term | undefined, path: Path): Term | undefined {
  const [key, ...rest] = path;
  if (!term || key === undefined) return term;
  if (term.kind === 'map') return Object.hasOwn(term.entries, key) ? partOf(term.entries[key], rest) : undefined;
  if (term.kind === 'list') return /^\d+$/.test(key) ? partOf(term.items[Number(key)], rest) : undefined;
  return term.kind === 'value' ? undefined : { kind: 'pick', of: term, path, at: term.at };
}

export function entriesOf(term: Term | undefined): Record<string, Term> {
  return term?.kind === 'map' ? term.entries : {};
}

export const isAbsent = (term: Term | undefined) => term === undefined || constantOf(term) === null;
