import type { Json } from '@stepwell/model';
import { faultAt } from '../findings.ts';
import { GO_FUNCTIONS } from './go-functions.ts';

/** `variable` is `.` for the dot. */
export type Operand =
  | { constant: Json }
  | { name: string }
  | { variable: string; fields: string[] }
  | { inner: Pipeline; fields: string[] };

export interface Pipeline {
  variables: string[];
  /** With `:=`, and not `=`. */
  declares: boolean;
  commands: Operand[][];
}

export type Part =
  | string
  | { kind: 'print'; line: number; pipeline: Pipeline }
  | { kind: 'break' | 'continue'; line: number }
  | { kind: 'if' | 'with' | 'range'; line: number; pipeline: Pipeline; body: Part[]; otherwise: Part[] };

type Action = { line: number; tokens: string[] };

const DEEPEST = 100;
const TOKEN = /\s*(?:((?<=\s)-\}\}|\}\})|("(?:[^"\\\n]|\\.)*"|`[^`]*`|:=|[(|,=]|\)(?:\.\w+)*|[$.\w+-]+))/y;
const COMMENT = /\s*\/\*.*?\*\/(\s-\}\}|\}\})/sy;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

/** It throws, with the line, for bad syntax and for whatever is not supported. */
export function parseGo(file: string, source: string): Part[] {
  const pieces = piecesOf(file, source).reverse();
  const fault = (line: number, message: string) => faultAt({ file, line }, message);

  /** Reads up to an `else` or `end`, and gives that too. */
  function list(depth: number, isInRange: boolean): { parts: Part[]; stop?: Action } {
    const parts: Part[] = [];
    for (let piece = pieces.pop(); piece !== undefined; piece = pieces.pop()) {
      if (typeof piece === 'string') parts.push(piece);
      else if (['else', 'end'].includes(String(piece.tokens[0]))) return { parts, stop: piece };
      else parts.push(partOf(piece, depth, isInRange));
    }
    return { parts };
  }

  function partOf({ line, tokens }: Action, depth: number, isInRange: boolean): Part {
    const [kind = '', ...rest] = tokens;
    const pipeline = (given: string[]) => pipelineOf(given, (message) => fault(line, message));
    if (['define', 'template', 'block'].includes(kind)) throw fault(line, `{{${kind}}} is not supported`);
    if (kind === 'break' || kind === 'continue') {
      if (!isInRange) throw fault(line, `{{${kind}}} stands outside any {{range}}`);
      return { kind, line };
    }
    if (kind !== 'if' && kind !== 'with' && kind !== 'range')
      return { kind: 'print', line, pipeline: pipeline(tokens) };
    if (depth > DEEPEST) throw fault(line, `It is nested more than ${DEEPEST} deep`);

    const block = { kind, line, pipeline: pipeline(rest) } as const;
    const { parts: body, stop } = list(depth + 1, isInRange || kind === 'range');
    const chained = stop?.tokens[0] === 'else' && ['if', 'with'].includes(String(stop.tokens[1]));
    if (chained)
      return { ...block, body, otherwise: [partOf({ ...stop, tokens: stop.tokens.slice(1) }, depth + 1, isInRange)] };
    const last = stop?.tokens.join() === 'else' ? list(depth + 1, isInRange) : { parts: [], stop };
    if (last.stop?.tokens.join() !== 'end') throw fault(line, `This {{${kind}}} has no {{end}}`);
    return { ...block, body, otherwise: last.parts };
  }

  const { parts, stop } = list(0, false);
  if (stop) throw fault(stop.line, `This {{${stop.tokens[0]}}} belongs to nothing`);
  return parts;
}

/** Texts, already trimmed as their neighbours ask, and actions. */
function piecesOf(file: string, source: string): (string | Action)[] {
  const pieces: (string | Action)[] = [];
  let [offset, line, trimsNext] = [0, 1, false];
  const advance = (to: number) => {
    line += source.slice(offset, to).split('\n').length - 1;
    offset = to;
  };
  const match = (pattern: RegExp) => {
    const found = Object.assign(pattern, { lastIndex: offset }).exec(source);
    if (found) advance(pattern.lastIndex);
    return found;
  };
  for (;;) {
    const open = source.indexOf('{{', offset);
    const text = source.slice(offset, open === -1 ? undefined : open);
    const kept = trimsNext ? text.trimStart() : text;
    if (open === -1) return [...pieces, kept];
    const trims = /^-\s/.test(source.slice(open + 2, open + 4));
    pieces.push(trims ? kept.trimEnd() : kept);
    advance(open + (trims ? 3 : 2));

    const action: Action = { line, tokens: [] };
    let close = match(COMMENT)?.[1];
    if (!close) pieces.push(action);
    while (!close) {
      const found = match(TOKEN);
      if (!found) throw faultAt({ file, line: action.line }, whyUnread(source.slice(offset, offset + 200)));
      if (found[2]) action.tokens.push(found[2]);
      close = found[1];
    }
    trimsNext = close !== '}}';
  }
}

function whyUnread(rest: string): string {
  const quote = /^\s*(['‘’“”„])/.exec(rest)?.[1];
  return quote
    ? `A text stands between straight double quotes, not ${quote}`
    : 'This action cannot be read, or has no }}';
}

function pipelineOf(given: string[], fault: (message: string) => Error): Pipeline {
  const tokens = given.toReversed();
  function pipeline(depth: number): Pipeline {
    if (depth > DEEPEST) throw fault(`It is nested more than ${DEEPEST} deep`);
    const head = /^(\$\w*)(?: , (\$\w*))? (:?=)(?: |$)/.exec(tokens.slice(-4).reverse().join(' '));
    const variables = head ? head.slice(1, 3).filter(Boolean) : [];
    tokens.length -= variables.length * 2;
    const commands: Operand[][] = [[]];
    while (tokens.length > 0 && !tokens.at(-1)?.startsWith(')')) {
      const token = String(tokens.pop());
      if (token === '|') commands.push([]);
      else commands.at(-1)?.push(token === '(' ? enclosed(depth + 1) : operandOf(token, fault));
    }
    for (const [index, [first, ...args]] of commands.entries()) {
      if (!first) throw fault('A value is missing');
      if (!('name' in first) && (index > 0 || args.length > 0)) throw fault('Only a function takes arguments');
    }
    return { variables, declares: head?.[3] === ':=', commands };
  }
  function enclosed(depth: number): Operand {
    const [inner, close] = [pipeline(depth), tokens.pop()];
    if (!close) throw fault('A ( is not closed');
    return { inner, fields: close.split('.').slice(1) };
  }
  const whole = pipeline(0);
  if (tokens.length > 0) throw fault('A ) closes nothing');
  return whole;
}

function operandOf(token: string, fault: (message: string) => Error): Operand {
  if (token.startsWith('`')) return { constant: token.slice(1, -1) };
  if (token.startsWith('"')) return { constant: unescaped(token.slice(1, -1)) };
  if (['true', 'false', 'nil'].includes(token)) return { constant: token === 'nil' ? null : token === 'true' };
  if (Number.isFinite(Number(token))) return { constant: Number(token) };
  if (/^(\.|(\.\w+)+|\$\w*(\.\w+)*)$/.test(token)) {
    const [variable, ...fields] = token.split('.');
    return { variable: variable || '.', fields: fields.filter(Boolean) };
  }
  if (GO_FUNCTIONS.has(token)) return { name: token };
  throw fault(/^\w+$/.test(token) ? `The function "${token}" is not supported` : `"${token}" cannot stand here`);
}

function unescaped(text: string): string {
  return text.replace(/\\(?:x(\w\w)|u(\w{4})|(.))/g, (_, byte, point, mark) =>
    mark ? (ESCAPES[mark] ?? mark) : String.fromCharCode(Number.parseInt(byte ?? point, 16)),
  );
}
