import { isPlainObject, type Json, StepwellError } from '@stepwell/model';
import { Allowance } from '@stepwell/sandbox';
import { assertLength, withinTime } from '../bounded.ts';
import { faultAt } from '../findings.ts';
import { nested } from '../values.ts';
import { GO_FUNCTIONS } from './go-functions.ts';
import { type Operand, type Part, type Pipeline, parseGo } from './go-parse.ts';
import { entriesOf, goText, isTrue } from './go-values.ts';

/** The innermost comes last. The dot is one of them. */
type Variables = { name: string; value: Json }[];
/** What an expression is evaluated with. */
type Frame = { variables: Variables; allowance: Allowance };
type Jump = 'break' | 'continue' | undefined;

/** `values` are by their dotted names. A template writes a dash in one as an underscore. */
export function renderGo(file: string, source: string, values: Record<string, Json>): string {
  const tidied = Object.entries(values).map(([name, value]) => [
    name.replaceAll('-', '_'),
    typeof value === 'string' ? value.trim() : value,
  ]);
  const root = nested(Object.fromEntries(tidied)) as Json;
  const allowance = new Allowance();
  let [text, line] = ['', 1];

  function run(parts: Part[], outer: Variables): Jump {
    const variables = [...outer];
    for (const part of parts) {
      const jump = typeof part === 'string' ? write(part) : act(part, variables);
      if (jump) return jump;
    }
    return undefined;
  }

  function write(piece: string): undefined {
    text += piece;
    assertLength(text.length);
  }

  function act(part: Exclude<Part, string>, variables: Variables): Jump {
    line = part.line;
    if (!('pipeline' in part)) return part.kind;
    const { pipeline } = part;
    const frame = { variables, allowance };
    const value = evaluate(pipeline, frame);
    if (part.kind === 'print') {
      if (pipeline.variables.length === 0) return write(value === null ? '<no value>' : goText(value));
      return void assign(pipeline, [value], variables);
    }
    if (part.kind !== 'range') {
      const inner = assign(pipeline, [value], [...variables]);
      if (!isTrue(value)) return run(part.otherwise, inner);
      return run(part.body, part.kind === 'with' ? [...inner, { name: '.', value }] : inner);
    }
    const items = itemsOf(value, frame);
    for (const item of items) {
      const inner = assign(pipeline, item.slice(-pipeline.variables.length), [...variables]);
      if (run(part.body, [...inner, { name: '.', value: item[1] }]) === 'break') break;
    }
    return items.length === 0 ? run(part.otherwise, variables) : undefined;
  }

  try {
    withinTime(() =>
      run(
        parseGo(file, source),
        ['$', '.'].map((name) => ({ name, value: root })),
      ),
    );
    return text;
  } catch (error) {
    throw error instanceof StepwellError ? error : faultAt({ file, line }, (error as Error).message);
  }
}

function itemsOf(value: Json, frame: Frame): [Json, Json][] {
  if (Array.isArray(value)) return [...value.entries()];
  if (value === null || isPlainObject(value)) return entriesOf(value ?? {});
  if (typeof value === 'number') return itemsOf(apply('until', [], [value], frame), frame);
  throw new Error('range takes a list, a map or a number');
}

function assign({ variables: names, declares }: Pipeline, values: Json[], variables: Variables): Variables {
  for (const [index, name] of names.entries()) {
    const value = values[index] ?? null;
    if (declares) variables.push({ name, value });
    else variableNamed(name, variables).value = value;
  }
  return variables;
}

function variableNamed(name: string, variables: Variables) {
  const found = variables.findLast((variable) => variable.name === name);
  if (found) return found;
  throw new Error(`There is no variable ${name}`);
}

function evaluate({ commands }: Pipeline, frame: Frame): Json {
  const piped = commands.reduce<Json[]>((before, [first, ...args]) => {
    const operand = first as Operand;
    return ['name' in operand ? apply(operand.name, args, before, frame) : valueFrom(operand, frame)];
  }, []);
  return piped[0] ?? null;
}

function valueFrom(operand: Operand, frame: Frame): Json {
  if ('constant' in operand) return operand.constant;
  if ('name' in operand) return apply(operand.name, [], [], frame);
  const start =
    'inner' in operand ? evaluate(operand.inner, frame) : variableNamed(operand.variable, frame.variables).value;
  return operand.fields.reduce((value, field) => {
    if (value !== null && !isPlainObject(value)) throw new Error(`Only a map can have the field "${field}"`);
    return value && Object.hasOwn(value, field) ? (value[field] as Json) : null;
  }, start);
}

function apply(name: string, operands: Operand[], piped: Json[], frame: Frame): Json {
  const args: Json[] = [];
  for (const operand of operands) {
    const value = valueFrom(operand, frame);
    if (name === (isTrue(value) ? 'or' : 'and')) return value;
    args.push(value);
  }
  const run = GO_FUNCTIONS.get(name) as (...args: Json[]) => Json;
  try {
    if (args.push(...piped) < run.length) throw new Error(`it takes ${run.length} values, and got ${args.length}`);
    const result = run(...args);
    if (typeof result === 'string') assertLength(result.length);
    return frame.allowance.spend(result);
  } catch (error) {
    throw new Error(`${name}: ${(error as Error).message}`);
  }
}
