import { type Fields, isPlainObject, parseInput } from '@stepwell/model';
import { z } from 'zod';
import type { Triggers } from './schema.ts';

type Declared = NonNullable<Triggers['pipeline_call']>['inputs'];
type InputType = Declared[string]['type'];

const TYPES: Record<InputType, z.ZodType> = {
  string: z.string(),
  number: z.number(),
  integer: z.int(),
  boolean: z.boolean(),
  object: z.record(z.string(), z.unknown()),
  array: z.array(z.unknown()),
};

export function fitsType(type: InputType, value: unknown): boolean {
  return TYPES[type].safeParse(value).success;
}

function schemaOf(declared: Declared): z.ZodObject {
  const fields = Object.entries(declared).map(([name, input]) => {
    const type = input.description === undefined ? TYPES[input.type] : TYPES[input.type].describe(input.description);
    return [name, input.default !== undefined ? type.default(input.default) : input.required ? type : type.optional()];
  });
  return z.strictObject(Object.fromEntries(fields));
}

/** The inputs of a call, checked, and with their defaults. */
export function readInputs(declared: Declared, given: unknown): Fields {
  return parseInput(schemaOf(declared), isPlainObject(given) ? given : {}, "The pipeline's inputs are not valid");
}

/** For forms. */
export function inputSchemaOf(declared: Declared): Fields {
  return z.toJSONSchema(schemaOf(declared), { io: 'input' });
}
