import { evaluate, UNKNOWN } from '../graph/evaluate.ts';
import type { Expression } from '../graph/expression.ts';
import type { Value, Values } from '../graph/value.ts';
import { STACK_FUNCTIONS } from './functions.ts';

/** Stands for a value that is missing, once that has been reported. Nothing is made of it, so no more errors follow. */
export const missing = (name: string): Expression => ({ kind: 'variable', path: [name] });

/** A value as far as the files alone decide it. It throws what would go wrong in a deployment. */
export function foresee(expression: Expression, inputs: Values = {}): Value {
  const unknown = UNKNOWN as unknown as Values;
  return evaluate(expression, {
    self: '',
    context: unknown,
    variables: unknown,
    functions: STACK_FUNCTIONS,
    outputsOf: () => UNKNOWN,
    inputsOf: () => inputs,
    textOf: () => undefined,
    referenceTo: () => '',
  });
}
