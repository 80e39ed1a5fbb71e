import { inspect } from 'node:util';
import { z } from 'zod';
import { code, plain, table } from './markdown.ts';

type Schema = z.core.JSONSchema.JSONSchema;
type Row = [label: string, type: string, notes: string];

const valuesOf = ({ enum: values, const: value }: Schema) => values ?? (value === undefined ? [] : [value]);
const pathOf = (prefix: string, name: string) => (prefix ? `${prefix}.${name}` : name);
const choicesOf = (schema: Schema): Schema[] => (schema.anyOf ?? schema.oneOf)?.flatMap(choicesOf) ?? [schema];
const schemaOrNone = (part: unknown) => (typeof part === 'object' && !Array.isArray(part) ? (part as Schema) : {});

function typeOf(schema: Schema): string {
  const names = choicesOf(schema).flatMap((choice) => {
    const values = valuesOf(choice);
    if (values.length > 0) return values.map((value) => inspect(value));
    if (choice.type !== 'array') return [choice.type ?? 'any'].flat();
    const item = typeOf(schemaOrNone(choice.items));
    return item.includes(' | ') ? `(${item})[]` : `${item}[]`;
  });
  return [...new Set(names)].join(' | ');
}

/** A row for each field, followed by those of the objects and lists below it. */
function fieldRows(schema: Schema, prefix = ''): Row[] {
  const choices = choicesOf(schema);
  const objects = choices.filter(({ properties }) => properties);
  const isTag = (name: string) =>
    objects.length > 1 && objects.every(({ properties }) => valuesOf(schemaOrNone(properties?.[name])).length > 0);
  const tag = Object.keys(objects[0]?.properties ?? {}).find(isTag);
  const rows = tag ? taggedRows(objects, tag, prefix) : choices.flatMap((choice) => rowsOfChoice(choice, prefix));
  return [...new Map(rows.map((row) => [row.join(), row])).values()];
}

function rowsOfChoice(choice: Schema, prefix: string): Row[] {
  if (choice.type === 'array') return fieldRows(schemaOrNone(choice.items), `${prefix}[]`);
  return Object.entries(choice.properties ?? {}).flatMap(([name, value]): Row[] => {
    const field = schemaOrNone(value);
    if (field.internal) return [];
    const path = pathOf(prefix, name);
    const fallback = field.default === undefined ? '' : `Default: ${code(inspect(field.default))}`;
    const notes = [plain(field.description ?? ''), fallback].filter(Boolean).join('. ');
    const label = choice.required?.includes(name) ? `**${code(path)}**` : code(path);
    return [[label, code(typeOf(field)), notes], ...fieldRows(field, path)];
  });
}

/** For objects that the value of one field tells apart: that field, and then each other with the values that have it. */
function taggedRows(objects: Schema[], tag: string, prefix: string): Row[] {
  const tags = objects.map(({ properties }) => schemaOrNone(properties?.[tag]));
  const found = new Map<string, { row: Row; values: unknown[] }>();
  for (const object of objects) {
    const { [tag]: own, ...properties } = object.properties ?? {};
    for (const row of rowsOfChoice({ ...object, properties }, prefix)) {
      const earlier = found.get(row.join())?.values ?? [];
      found.set(row.join(), { row, values: [...earlier, ...valuesOf(schemaOrNone(own))] });
    }
  }
  const others = [...found.values()].map(({ row: [label, type, notes], values }): Row => {
    return [label, type, [`With ${values.map(code).join(', ')}`, notes].filter(Boolean).join('. ')];
  });
  return [[`**${code(pathOf(prefix, tag))}**`, code(typeOf({ anyOf: tags })), ''], ...others];
}

/** Fields that only code can fill are left out. */
export function fieldTable(schema: z.ZodType, io: 'input' | 'output'): string {
  return table(['Field', 'Type', 'Meaning'], fieldRows(z.toJSONSchema(schema, { io, unrepresentable: 'any' })));
}
