import { isDeepStrictEqual } from 'node:util';
import { InvalidInputError, type Json } from '@stepwell/model';
import { asText } from '../../graph/value.ts';
import { watched } from '../../readers/time-limit.ts';
import { constantOf, type Term } from './terms.ts';
import type { Written } from './written.ts';

const PATTERN_MS = 500;

const lengthOf = (value: Json) =>
  typeof value === 'string' ? [...value].length : typeof value === 'object' ? Object.keys(value ?? {}).length : NaN;
/** Not a number unless both are numbers or both are texts, so that any comparison then fails. */
function order(value: Json, bound: Json | undefined): number {
  if (typeof value === 'number' && typeof bound === 'number') return value - bound;
  return typeof value === 'string' && typeof bound === 'string' ? Number(value > bound) - Number(value < bound) : NaN;
}

const CONSTRAINTS = new Map<string, (value: Json, bound: Json) => boolean>([
  ['equal', isDeepStrictEqual],
  ['greater_than', (value, bound) => order(value, bound) > 0],
  ['greater_or_equal', (value, bound) => order(value, bound) >= 0],
  ['less_than', (value, bound) => order(value, bound) < 0],
  ['less_or_equal', (value, bound) => order(value, bound) <= 0],
  ['in_range', (value, range) => Array.isArray(range) && order(value, range[0]) >= 0 && order(value, range[1]) <= 0],
  ['valid_values', (value, valid) => Array.isArray(valid) && valid.some((each) => isDeepStrictEqual(each, value))],
  ['length', (value, bound) => lengthOf(value) === bound],
  ['min_length', (value, bound) => order(lengthOf(value), bound) >= 0],
  ['max_length', (value, bound) => order(lengthOf(value), bound) <= 0],
  ['pattern', matches],
]);

/** From the start of the text, as Python's `match` does. */
function matches(value: Json, pattern: Json): boolean {
  const expression = new RegExp(asText(pattern), 'y');
  const tooSlow = () => new InvalidInputError(`It takes longer than ${PATTERN_MS} ms to check`);
  return watched(PATTERN_MS, tooSlow, () => expression.test(asText(value)));
}

/** An error never repeats the value, which may be a password. */
export function assertConstraints(term: Term, constraints: Written): void {
  const value = constantOf(term) ?? null;
  for (const [name, bound] of constraints.entries()) {
    if (['description', 'error_message'].includes(name)) continue;
    const holds = CONSTRAINTS.get(name);
    try {
      if (!holds) bound.refuse(`The constraint ${name} is not supported`);
      else if (value !== null && !holds(value, bound.value ?? null))
        bound.refuse(
          constraints.get('error_message').text() ?? `The value does not meet ${name}: ${JSON.stringify(bound.value)}`,
        );
    } catch (error) {
      if (!(error instanceof SyntaxError || error instanceof InvalidInputError)) throw error;
      bound.refuse(error.message);
    }
  }
}
