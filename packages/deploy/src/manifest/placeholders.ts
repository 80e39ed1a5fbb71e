import {
  InvalidInputError,
  type Issue,
  isPlainObject,
  type Json,
  replaceUnsignedReferences,
  suggestion,
} from '@stepwell/model';
import { type Expression, type Hop, literal, mapOf, mapValues, type Path } from '../graph/expression.ts';
import { MOST_ISSUES } from '../graph/problems.ts';
import type { Locator } from '../readers/reader.ts';

/** What placeholders may name where they stand. Each throws InvalidInputError for a path that it does not take. */
export type Roots = Record<string, (path: Path) => Expression>;

export interface Site {
  roots: Roots;
  placeOf: Locator;
  issues: Issue[];
  /** Set where `{{secret:NAME}}` counts: the id of the module whose roles resolve it. */
  module?: string;
  /** A lone placeholder gives a text too. */
  asText?: boolean;
}

const PLACEHOLDER = /\$\\+\{|\$\{([^}]*)(\}?)/g;
const LONGEST_PLACEHOLDER = 1000;
const CONTEXT = ['org_id', 'project_id', 'env_id', 'env_type_id', 'res_type', 'res_class', 'res_id', 'group'];

/** Turns a value whose texts may hold placeholders into an expression. What is wrong goes to `site.issues`. */
export function parseValue(value: unknown, path: Path, site: Site): Expression {
  if (typeof value === 'string') return parseText(value, path, site);
  const isLiteral = (parts: Expression[]) => parts.every(({ kind }) => kind === 'value');
  const plain = (part: Expression) => (part.kind === 'value' ? part.value : null);
  if (Array.isArray(value)) {
    const items = value.map((item, index) => parseValue(item, [...path, String(index)], site));
    return isLiteral(items) ? literal(items.map(plain)) : { kind: 'list', items };
  }
  if (!isPlainObject(value)) return literal((value ?? null) as Json);
  const entries = parseFields(value, path, site);
  return isLiteral(Object.values(entries)) ? literal(mapValues(entries, plain)) : mapOf(entries);
}

export function parseFields(fields: Record<string, unknown> = {}, path: Path, site: Site): Record<string, Expression> {
  return mapValues(fields, (value, key) => parseValue(value, [...path, key], site));
}

function parseText(text: string, path: Path, site: Site): Expression {
  const parts: Expression[] = [];
  let [written, end] = ['', 0];
  const flush = () => {
    if (written) parts.push(...withSecrets(written, site.module));
    written = '';
  };
  for (const { 0: whole, 1: inside, 2: closing, index } of text.matchAll(PLACEHOLDER)) {
    // An escape loses one backslash, so that the escape itself can be written too.
    written += text.slice(end, index) + (inside === undefined ? whole.replace('\\', '') : '');
    end = index + whole.length;
    if (inside === undefined) continue;
    if (site.issues.length >= MOST_ISSUES) break;
    flush();
    const at = site.placeOf(path);
    try {
      if (!closing) throw new InvalidInputError('it has no closing }. Write $\\{ for the text itself');
      if (inside.length > LONGEST_PLACEHOLDER)
        throw new InvalidInputError(`it has more than ${LONGEST_PLACEHOLDER} characters`);
      parts.push({ ...resolve(inside.trim(), site.roots), at });
    } catch (error) {
      if (!(error instanceof InvalidInputError)) throw error;
      site.issues.push({ ...at, message: `${whole.slice(0, 200)}: ${error.message}` });
    }
  }
  written += text.slice(end);
  flush();
  const isText = parts.length > 1 || (site.asText && parts.some(({ kind }) => kind !== 'value'));
  return isText ? { kind: 'text', parts } : (parts[0] ?? literal(''));
}

function withSecrets(text: string, module: string | undefined): Expression[] {
  if (module === undefined) return [literal(text)];
  const parts: Expression[] = [];
  for (const piece of text.split(/(\{\{secret:[^{}]*\}\})/).filter(Boolean)) {
    let part = literal(piece);
    replaceUnsignedReferences(piece, (secret) => {
      part = { kind: 'secret', ...secret, module };
      return '';
    });
    parts.push(part);
  }
  return parts;
}

function resolve(inside: string, roots: Roots): Expression {
  // A dot ends a part, unless it is escaped or stands in a selector's brackets.
  const parts = inside.split(/(?<!\\)\.(?![^(]*\))/).map((part) => part.replaceAll('\\.', '.'));
  const [root = '', ...path] = parts;
  const known = Object.keys(roots);
  if (!Object.hasOwn(roots, root)) {
    const hint = suggestion(root, known) || '. Write $\\{ for the text itself';
    throw new InvalidInputError(`a placeholder here starts with one of ${known.join(', ')}${hint}`);
  }
  if (path.includes('')) throw new InvalidInputError('a part of it is empty');
  return (roots[root] as Roots[string])(path);
}

/** `ALIAS.outputs.KEY`, with the keys of the nodes by alias. */
export function outputsByAlias(keys: Map<string, string>, what: string): Roots[string] {
  return ([alias = '', ...rest]) => {
    const node = keys.get(alias);
    if (node === undefined)
      throw new InvalidInputError(`there is no ${what} "${alias}"${suggestion(alias, keys.keys())}`);
    return { kind: 'output', node, path: afterOutputs(rest) };
  };
}

export function afterOutputs([first, ...path]: Path): Path {
  if (first === 'outputs') return path;
  throw new InvalidInputError(`"outputs" must come ${first === undefined ? 'next' : `before "${first}"`}`);
}

export const variableRoot: Roots[string] = (path) => ({ kind: 'variable', path });

export const contextRoot: Roots[string] = (path) => {
  if (path.length === 1 && CONTEXT.includes(String(path[0]))) return { kind: 'context', path };
  throw new InvalidInputError(`the context has ${CONTEXT.join(', ')}`);
};

/** `dependencies('TYPE.CLASS#ID')` and `consumers(...)`, any number of times, and then `outputs.KEY`. */
export function selectRoot(from: string, own: { class: string; id: string }): Roots[string] {
  return (parts) => {
    const count = parts.findIndex((part) => !part.includes('('));
    const hops = parts.slice(0, count === -1 ? undefined : count).map((part): Hop => {
      const match = /^(dependencies|consumers)\(\s*(['"])([\w-]+)(?:\.([\w@-]+))?(?:#([\w.@-]+))?\2\s*\)$/.exec(part);
      if (!match) throw new InvalidInputError(`${part} must be dependencies('TYPE.CLASS#ID') or consumers(...)`);
      const [, along, , type = '', className, id] = match;
      return {
        along: along as Hop['along'],
        type,
        class: className?.replace('@', own.class),
        id: id?.replaceAll('@', own.id),
      };
    });
    if (hops.length === 0) throw new InvalidInputError("dependencies('TYPE') or consumers('TYPE') must come next");
    return { kind: 'select', from, hops, path: afterOutputs(parts.slice(hops.length)) };
  };
}
