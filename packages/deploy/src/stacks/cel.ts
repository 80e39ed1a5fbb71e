import { createRequire } from 'node:module';
import type { ASTNode } from '@marcbachmann/cel-js';
import { isPlainObject, type Json } from '@stepwell/model';
import { Allowance, withAllowance } from '@stepwell/sandbox';
import { mapValues } from '../graph/expression.ts';
import { assertLength, withinTime } from './bounded.ts';
import { nested } from './values.ts';

const TYPES = ['int', 'uint', 'double', 'bool', 'string', 'bytes', 'list', 'map', 'null_type', 'type', 'cel'];
const BINDING_MACROS = ['all', 'exists', 'exists_one', 'map', 'filter', 'bind'];

/** The library is loaded on first use, and with `require` because expressions are evaluated synchronously. */
export function loadCel(): typeof import('@marcbachmann/cel-js') {
  return createRequire(import.meta.url)('@marcbachmann/cel-js');
}

function parse(source: string) {
  const cel = loadCel();
  const environment = new cel.Environment({ unlistedVariablesAreDyn: true, homogeneousAggregateLiterals: false });
  // hubctl's manual has `len` for `size`.
  environment.registerFunction('len(dyn): int', (value: string | object) =>
    BigInt(typeof value === 'string' ? [...value].length : Object.keys(value).length),
  );
  return firstLineOfError(() => environment.parse(source));
}

/** The dotted names that an expression reads. Those inside `has()` need not exist. It throws for bad syntax. */
export function namesInCel(source: string): { path: string[]; isRequired: boolean }[] {
  const program = parse(source);
  const { error } = program.check();
  if (error) throw new Error(error.message.split('\n')[0]);
  const found: { path: string[]; isRequired: boolean }[] = [];
  const tested = new Set<string>();
  function visit(part: unknown, bound: string[]): void {
    if (Array.isArray(part)) return void part.map((item) => visit(item, bound));
    if (typeof part !== 'object' || part === null || !('op' in part)) return;
    const node = part as ASTNode;
    const path = dottedName(node);
    if (path) {
      if (!bound.includes(String(path[0]))) found.push({ path, isRequired: true });
    } else if (node.op === 'rcall' && BINDING_MACROS.includes(node.args[0])) {
      const [, receiver, [variable, ...body]] = node.args;
      visit(receiver, bound);
      visit(body, [...bound, String(variable?.args)]);
    } else if (node.op !== 'value') {
      const [argument] = node.op === 'call' && node.args[0] === 'has' ? node.args[1] : [];
      if (argument) tested.add(String(dottedName(argument)));
      visit(node.args, bound);
    }
  }
  visit(program.ast, []);
  return found.map(({ path }) => ({ path, isRequired: !tested.has(String(path)) && !TYPES.includes(String(path)) }));
}

function dottedName(node: ASTNode): string[] | undefined {
  if (node.op === 'id') return [node.args];
  const start = node.op === '.' && dottedName(node.args[0]);
  return start ? [...start, node.args[1]] : undefined;
}

/** `values` are by their dotted names. */
export function evaluateCel(source: string, values: Record<string, Json>): Json {
  const program = withAllowance(parse(source));
  return withinTime(() => {
    const result = toJson(
      firstLineOfError(() => program(nested(mapValues(values, withIntegers)))),
      new Allowance(),
    );
    assertLength(JSON.stringify(result ?? null).length);
    return result;
  });
}

/** CEL does not mix integers with doubles, and YAML's 3 is meant as an integer. */
function withIntegers(value: Json): unknown {
  if (Array.isArray(value)) return value.map(withIntegers);
  if (isPlainObject(value)) return mapValues(value as Record<string, Json>, withIntegers);
  return Number.isInteger(value) ? BigInt(value as number) : value;
}

/** One list may stand in many places of a value, and is copied for each. */
function toJson(value: unknown, allowance: Allowance): Json {
  const inner = (item: unknown) => toJson(item, allowance);
  allowance.spend(value);
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value === 'number' && !Number.isFinite(value)) return String(value);
  if (Array.isArray(value)) return value.map(inner);
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Uint8Array) return Buffer.from(value).toString();
  if (isPlainObject(value)) return mapValues(value, inner);
  return typeof value === 'object' && value !== null ? String(value) : (value as Json);
}

/** The library's further lines draw the expression with a caret. */
function firstLineOfError<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw new Error((error as Error).message.split('\n')[0]);
  }
}
