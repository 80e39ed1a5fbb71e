import type { Json } from '@stepwell/model';
import type { Expression, Place } from '../graph/expression.ts';
import type { ExpressionFunction } from '../readers/reader.ts';
import { evaluateCel } from './cel.ts';
import { printedOutputs } from './printed-outputs.ts';
import { encode } from './templates/encodings.ts';
import { renderGo } from './templates/go-render.ts';
import { renderMustache } from './templates/mustache.ts';
import { textOf } from './values.ts';

type Bindings = Record<string, Json>;

/** Stored graphs name these, so each must go on taking what it takes now. */
export const STACK_FUNCTIONS = {
  'stack.cel': { run: ([source, values]) => evaluateCel(String(source), values as Bindings) },
  'stack.text': { run: ([value]) => textOf(value).trim() },
  'stack.encode': { run: ([value = null, names]) => encode(value, names as string[]) },
  'stack.decode': { run: ([value = null, names]) => (names as string[]).reduce(decode, value) },
  'stack.go': { run: ([file, source, values]) => renderGo(String(file), String(source), values as Bindings) },
  'stack.mustache': { run: ([source, values]) => renderMustache(String(source), values as Bindings) },
  'stack.printed': { runMarked: ([printed = null, keys]) => printedOutputs(printed, keys as string[]) },
  'stack.ifSucceeded': { runMarked: ([exitCode, outputs = null]) => (exitCode === 0 ? outputs : {}) },
  'stack.needs': {
    run([isDeployed, name]) {
      if (isDeployed) return true;
      throw new Error(`It needs the optional component "${name}", which failed`);
    },
  },
} satisfies Record<string, ExpressionFunction>;

export function call(name: keyof typeof STACK_FUNCTIONS, args: Expression[], at?: Place): Expression {
  return { kind: 'function', name, args, ...(at && { at }) };
}

function decode(value: Json, encoding: string): Json {
  if (encoding === 'base64') return encode(value, ['unbase64']);
  // Terraform's lists and maps come as they are.
  return typeof value === 'string' ? JSON.parse(value) : value;
}
