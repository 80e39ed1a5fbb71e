import { posix } from 'node:path';
import { suggestion } from '@stepwell/model';
import { decodeSource } from '@stepwell/workspace';
import picomatch from 'picomatch';
import { holdsUnknown } from '../../graph/evaluate.ts';
import { type Expression, literal, mapOf, mapValues, type Place } from '../../graph/expression.ts';
import { reveal, type Values } from '../../graph/value.ts';
import { LONGEST_TEXT, TOO_LONG } from '../bounded.ts';
import { type Findings, faultAt } from '../findings.ts';
import { foresee } from '../foresee.ts';
import { call } from '../functions.ts';
import { type Files, filesIn, placedNames } from '../read-manifest.ts';
import type { ResolvedComponent, ResolvedStack } from '../resolve.ts';
import { textOf } from '../values.ts';
import { ENCODINGS } from './encodings.ts';
import { parseGo } from './go-parse.ts';
import { checkMustache } from './mustache.ts';

const KINDS = ['curly', 'mustache', '_mustache', 'go'];
const SUFFIXES = ['.template', '.gotemplate'];
/** hubctl's `mustache` only replaces names, and leaves Helm's `{{ .Values }}` alone. `_mustache` has sections too. */
const PLACEHOLDERS = { curly: /\$\{([\w.|:/-]+)\}/, mustache: /\{\{([\w.|:/-]+)\}\}/ };

export interface Template {
  /** Both are paths from the component's folder. */
  source: string;
  target: string;
  text: Expression;
}

/** Each is tried with what is known already, so that its faults come before anything runs. */
export function templatesOf(component: ResolvedComponent, resolved: ResolvedStack, findings: Findings): Template[] {
  const { manifest, bindings } = component;
  const files = filesIn(resolved.stack.files, manifest.folder);
  const known: Values = mapValues(Object.fromEntries(component.values), (value) => foresee(value));
  function pathIn({ name, at }: { name: string; at: Place }): string {
    const names = { find: (key: string) => bindings.get(key), known: () => [...bindings.keys()] };
    const value = foresee(resolved.substitution.expand(name, names, at), known);
    if (holdsUnknown(value)) throw faultAt(at, 'A path that is known only during a deployment is not supported');
    return textOf(reveal(value));
  }

  const kinds = new Map<string, string>();
  for (const [index, group] of [manifest.templates, ...manifest.templates.extra].entries()) {
    const path = index === 0 ? ['templates'] : ['templates', 'extra', index - 1];
    if (!KINDS.includes(group.kind))
      findings.refuse(manifest.placeOf(...path, 'kind'), `"${group.kind}" is none of the kinds ${KINDS.join(', ')}`);
    const listed = (field: 'files' | 'directories') => placedNames(manifest, group[field], ...path, field);
    const folders = listed('directories').flatMap((entry) => findings.attempt(() => pathIn(entry)) ?? []);
    const everything = folders.length > 0 ? [{ name: '*', at: manifest.placeOf(...path, 'directories') }] : [];
    for (const entry of group.files.length > 0 ? listed('files') : everything) {
      const found = findings.attempt(() => matching(pathIn(entry), folders, files, entry.at));
      if (found?.length === 0) findings.warn(entry.at, `No template matches ${entry.name}`);
      for (const source of found ?? []) kinds.set(source, group.kind);
    }
  }

  // What an earlier run of hubctl made of a template is not one itself.
  const sources = [...kinds].filter(([path]) => !SUFFIXES.some((suffix) => kinds.has(path + suffix)));
  return sources.map(([source, kind]) => {
    const file = posix.join(manifest.folder, source);
    const text = findings.attempt(() => {
      const expression = compile(kind, file, decodeSource(files.get(source)?.content ?? Buffer.of(), file), bindings);
      if (expression.kind === 'text') assertBounded(expression.parts, known, file);
      foresee(expression, known);
      return expression;
    });
    return { source, target: source.replace(/\.(go)?template$/, ''), text: text ?? literal('') };
  });
}

/** Part by part, so that a text which is too long is never made. */
function assertBounded(parts: Expression[], known: Values, file: string): void {
  let length = 0;
  for (const part of parts) {
    length += textOf(reveal(foresee(part, known))).length;
    if (length > LONGEST_TEXT) throw faultAt({ file, line: 1 }, TOO_LONG);
  }
}

function matching(pattern: string, folders: string[], files: Files, at: Place): string[] {
  if (!/[*[]/.test(pattern)) {
    const path = [...SUFFIXES, ''].map((suffix) => posix.normalize(pattern) + suffix).find((name) => files.has(name));
    if (path) return [path];
    throw faultAt(at, `There is no template ${pattern} in the component's folder`);
  }
  const patterns = (folders.length > 0 ? folders : ['.']).map((folder) => posix.join(folder, pattern));
  const matches = picomatch(patterns, { dot: true, nobrace: true, noextglob: true, nonegate: true });
  return [...files.keys()].filter((path) => matches(path));
}

function compile(kind: string, file: string, source: string, bindings: Map<string, Expression>): Expression {
  // The id is known only on the server, and would keep a template that has no use for it from being tried here.
  const used = [...bindings].filter(([name]) => name !== 'hub.deploymentId' || source.includes('deploymentId'));
  const values = mapOf(Object.fromEntries(used));
  if (kind === 'go') {
    parseGo(file, source);
    return call('stack.go', [literal(file), literal(source), values], { file });
  }
  if (kind === '_mustache') {
    checkMustache(file, source, [...bindings.keys()]);
    return call('stack.mustache', [literal(source), values], { file });
  }
  let line = 1;
  const parts = source.split(PLACEHOLDERS[kind === 'mustache' ? kind : 'curly']).map((piece, index) => {
    line += piece.split('\n').length - 1;
    return index % 2 === 0 ? literal(piece) : replacement(piece, bindings, { file, line });
  });
  return { kind: 'text', parts };
}

function replacement(placeholder: string, bindings: Map<string, Expression>, at: Place): Expression {
  const [name = '', ...encodings] = placeholder.split(/[/|]/);
  const value = bindings.get(name);
  if (!value) throw faultAt(at, `The component has no parameter "${name}"${suggestion(name, bindings.keys())}`);
  const stray = encodings.find((encoding) => !ENCODINGS.has(encoding));
  if (stray !== undefined) throw faultAt(at, `The encoding "${stray}" is not supported`);
  return encodings.length > 0 ? call('stack.encode', [value, literal(encodings)], at) : call('stack.text', [value]);
}
