import { type Fields, InvalidInputError, isPlainObject, type Json } from '@stepwell/model';
import { Option } from 'commander';
import { spelledAs } from './catalog.ts';
import { type FieldSchema, fieldsOf, schemaBelow, typesOf } from './field-schema.ts';
import { readLocalFile } from './local-file.ts';
import { jsonValue, typedValue } from './typed-value.ts';

/** One `--set`. */
export interface Assignment {
  keys: string[];
  text: string;
  /** Written with `:=`, so the value is JSON whatever the field takes. */
  isJson: boolean;
}

export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function setOption(): Option {
  const description = 'a field, which may be a dotted path; FIELD=@FILE reads a file, and FIELD:=JSON takes JSON';
  return new Option('-s, --set <field=value>', description).argParser(repeated);
}

export function parseAssignment(given: string): Assignment {
  const [, field = '', colon, text = ''] = /^([^=]*?)(:?)=(.*)$/s.exec(given) ?? [];
  const keys = field
    .trim()
    .replace(/\[(\d+)\]/g, '.$1')
    .split(/(?<!\\)\./);
  // What was given is not repeated, since it may be a bare password.
  if (keys.includes('')) throw new InvalidInputError('--set takes FIELD=VALUE, such as --set input.port=22');
  return { keys: keys.map((key) => key.replaceAll('\\.', '.')), text, isJson: colon === ':' };
}

/** Gives the fields that the assignments touch. One that reaches into a field keeps the rest of it from `current`. */
export async function assign(assignments: Assignment[], schema: FieldSchema, current: Fields = {}): Promise<Fields> {
  let fields: Fields = {};
  for (const assignment of assignments) {
    const { keys, schemas } = follow(schema, assignment.keys);
    const value = await valueFor(assignment, schemas.at(-1) ?? {});
    const [field = '', ...below] = keys;
    const present = ownValue(Object.hasOwn(fields, field) ? fields : current, field);
    fields = { ...fields, [field]: withValue(present, below, schemas, value, field) };
  }
  return fields;
}

/** The keys as the schema spells them, and the schema under each. */
function follow(root: FieldSchema, given: string[]) {
  const keys: string[] = [];
  const schemas: FieldSchema[] = [];
  for (const typed of given) {
    const above = schemas.at(-1) ?? root;
    const key = spelledAs(fieldsOf(above), typed);
    keys.push(key);
    schemas.push(schemaBelow(above, key));
  }
  return { keys, schemas };
}

async function valueFor({ keys, text, isJson }: Assignment, schema: FieldSchema): Promise<Json> {
  const field = keys.join('.');
  if (text.startsWith('@@')) return text.slice(1);
  if (!text.startsWith('@')) return isJson ? jsonValue(text, field) : typedValue(text, schema, field);

  const { readTextFile, readValueFile } = await import('../run/value-file.ts');
  const { content, label } = await readLocalFile(text.slice(1)).catch((error) => {
    if (error.cause?.code !== 'ENOENT') throw error;
    throw new Error(`${error.message}. If ${field} is a text that starts with @, write @@`);
  });
  const types = typesOf(schema);
  const isData = types.length === 0 ? /\.(json|ya?ml)$/i.test(label) : !types.includes('string');
  const fileText = readTextFile(content, label);
  if (!isJson && !isData) return fileText;
  // As a failed export leaves it. YAML would read it as null, and wipe the field.
  if (fileText.trim() === '') throw new InvalidInputError(`${label} is empty. To clear the field, set ${field}=null`);
  return readValueFile(content, label);
}

/** A copy of `present` with `value` at `keys`. `schemas[0]` is that of `present`, and `at` its path. */
function withValue(present: unknown, keys: string[], schemas: FieldSchema[], value: Json, at: string): unknown {
  const [key, ...rest] = keys;
  if (key === undefined) return value;
  const [schema = {}, ...below] = schemas;
  const inner = withValue(ownValue(present, key), rest, below, value, `${at}.${key}`);
  const types = typesOf(schema);
  const isAbsent = present === undefined || present === null;
  const startsList = types.length === 0 ? key === '0' : types.includes('array') && !types.includes('object');
  if (isPlainObject(present) || (isAbsent && !startsList)) return { ...present, [key]: inner };

  const list = isAbsent ? [] : present;
  if (!Array.isArray(list))
    throw new InvalidInputError(`${at} holds a single value, so it has no "${key}". Set all of it`);
  if (!/^\d+$/.test(key) || Number(key) > list.length)
    throw new InvalidInputError(
      `${at} is a list of ${list.length}, so "${key}" must be a number from 0 to ${list.length}`,
    );
  return list.toSpliced(Number(key), 1, inner);
}

function ownValue(value: unknown, key: string): unknown {
  return typeof value === 'object' && value !== null && Object.hasOwn(value, key) ? Reflect.get(value, key) : undefined;
}
