import { type Fields, InvalidInputError, isPlainObject, type Json, suggestion } from '@stepwell/model';
import type { Stack } from './load-stack.ts';
import { isEmpty, PARAMETER_FILES, type Parameter, qualifiedName } from './parameters.ts';

export type Answers = Map<string, Json>;

/** The caller's inputs by qualified name. `{ dns: { domain } }` and `{ 'dns.domain' }` are the same. */
export function answersIn(inputs: Fields, stack: Stack): Answers {
  const known = new Set([
    ...[...stack.parameters].flatMap(([key, { name }]) => [key, name]),
    ...stack.components.flatMap(({ name: component, parameters }) =>
      parameters.flatMap(({ name }) => [name, qualifiedName({ name, component })]),
    ),
  ]);
  const entries = (fields: Fields, prefix: string): [string, Json][] =>
    Object.entries(fields).flatMap(([key, value]): [string, Json][] => {
      const name = prefix + key;
      if (name === PARAMETER_FILES) return [];
      if (known.has(name)) return [[name, (value ?? '') as Json]];
      if (isPlainObject(value)) return entries(value, `${name}.`);
      throw new InvalidInputError(`The stack has no parameter "${name}"${suggestion(name, known)}`);
    });
  return new Map(entries(inputs, ''));
}

/** One by the plain name also serves a parameter of one component that has no value of its own. */
export function answerTo(parameter: Parameter, answers: Answers): Json | undefined {
  const given = [
    answers.get(qualifiedName(parameter)),
    isEmpty(parameter.value) ? answers.get(parameter.name) : undefined,
  ];
  return given.find((answer) => counts(answer, parameter));
}

/** A variable that a pipeline forgot to fill is empty, and must not pass for a value. */
export function counts(answer: Json | undefined, { empty }: Parameter): boolean {
  return answer !== undefined && (answer !== '' || empty === 'allow');
}
