import { type Fact, REQUIRED } from './facts.ts';

export interface Schema {
  $ref?: string;
  type?: string | string[];
  const?: unknown;
  enum?: unknown[];
  default?: unknown;
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | boolean;
  items?: Schema;
  anyOf?: Schema[];
  oneOf?: Schema[];
  allOf?: Schema[];
}

const asWord = (value: unknown) => JSON.stringify(value).replaceAll(' ', '\\u0020');

/** The fields of a JSON Schema with their types and values. Of an input, also their defaults and which are required. */
export function* schemaFacts(subject: string, schema: Schema, side: 'input' | 'output'): Generator<Fact> {
  const isInput = side === 'input';
  const inner = (key: string) => `${subject}${subject.includes(' > ') ? '.' : ' > '}${key}`;
  yield [subject, 'exists'];
  if (schema.$ref) yield [subject, `<${schema.$ref.split('/').at(-1)}>`];
  for (const type of [schema.type ?? []].flat()) yield [subject, type];
  for (const value of schema.enum ?? ('const' in schema ? [schema.const] : [])) yield [subject, asWord(value)];
  if (isInput && 'default' in schema) yield [subject, `default=${asWord(schema.default)}`];

  for (const [key, field] of Object.entries(schema.properties ?? {})) yield* schemaFacts(inner(key), field, side);
  for (const key of (isInput && schema.required) || []) yield [inner(key), REQUIRED];
  for (const item of [schema.items, schema.additionalProperties]) {
    if (typeof item === 'object' && Object.keys(item).length > 0) yield* schemaFacts(inner('*'), item, side);
  }
  for (const part of schema.allOf ?? []) yield* schemaFacts(subject, part, side);
  for (const choice of schema.anyOf ?? schema.oneOf ?? []) {
    // What one of several forms requires says nothing of the others, to which more may be added.
    const isOneOfSeveral = (schema.anyOf ?? schema.oneOf ?? []).filter(({ properties }) => properties).length > 1;
    yield* schemaFacts(subject, isOneOfSeveral ? { ...choice, required: [] } : choice, side);
  }
}
