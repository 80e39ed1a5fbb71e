import type { Pipelines } from '@stepwell/deploy';

export type Values = Record<string, unknown>;

/** What is not there is null, and never an error. */
export function evaluate(expression: Pipelines.Expression, context: Values): unknown {
  const inner = (part: Pipelines.Expression) => evaluate(part, context);
  switch (expression.kind) {
    case 'value':
      return expression.value;
    case 'text':
      return expression.parts.map((part) => asText(inner(part))).join('');
    case 'list':
      return expression.items.map(inner);
    case 'map':
      return Object.fromEntries(expression.entries.map(([key, value]) => [key, inner(value)]));
    case 'context':
      return fieldOf(context, expression.name);
    case 'lookup':
      return expression.keys.reduce((value, key) => fieldOf(value, asText(inner(key))), inner(expression.from));
    case 'not':
      return !inner(expression.of);
    case 'call':
      return FUNCTIONS[expression.name](...expression.args.map(inner));
    case 'operator':
      return operate(expression.operator, inner(expression.left), () => inner(expression.right));
  }
}

export function asText(value: unknown): string {
  if (value === null || value === undefined) return '';
  return typeof value === 'string' ? value : JSON.stringify(value);
}

const FUNCTIONS: Record<Pipelines.FunctionName, (...args: unknown[]) => unknown> = {
  tojson: (value) => JSON.stringify(value),
  fromjson: (text) => JSON.parse(asText(text)),
  contains: (whole, part) =>
    Array.isArray(whole) ? whole.some((item) => areEqual(item, part)) : asText(whole).includes(asText(part)),
  startswith: (text, start) => asText(text).startsWith(asText(start)),
  endswith: (text, end) => asText(text).endsWith(asText(end)),
  join: (items, separator) => [items].flat().map(asText).join(asText(separator)),
};

function operate(operator: Pipelines.Operator, left: unknown, rightSide: () => unknown): unknown {
  if (operator === '||') return left || rightSide();
  if (operator === '&&') return left && rightSide();
  const right = rightSide();
  if (operator === '==' || operator === '!=') return areEqual(left, right) === (operator === '==');
  if (typeof left !== typeof right || !['number', 'string'].includes(typeof left)) return false;
  const [a, b] = [left as number, right as number];
  return { '<': a < b, '<=': a <= b, '>': a > b, '>=': a >= b }[operator];
}

function fieldOf(value: unknown, key: string): unknown {
  return isCollection(value) && Object.hasOwn(value, key) ? (value[key] ?? null) : null;
}

function areEqual(a: unknown, b: unknown): boolean {
  if (!isCollection(a) || !isCollection(b)) return a === b;
  const keys = Object.keys(a);
  const isAlike = Array.isArray(a) === Array.isArray(b) && keys.length === Object.keys(b).length;
  return isAlike && keys.every((key) => Object.hasOwn(b, key) && areEqual(a[key], b[key]));
}

function isCollection(value: unknown): value is Values {
  return typeof value === 'object' && value !== null;
}
