import { type Fields, isPlainObject } from '@stepwell/model';

/** As much of JSON Schema as a form goes by. The server does the checking. */
export interface Schema {
  type?: string | string[];
  title?: string;
  description?: string;
  default?: unknown;
  const?: unknown;
  enum?: unknown[];
  format?: string;
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | boolean;
  items?: Schema;
  prefixItems?: Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  $ref?: string;
  writeOnly?: boolean;
}

type Control = 'choice' | 'switch' | 'number' | 'text' | 'object' | 'variants' | 'list' | 'map' | 'json';

interface Shape {
  control: Control;
  /** Without the alternative of null. */
  schema: Schema;
  isNullable: boolean;
}

/** Which control shows this value of this schema. What no other can show without loss is edited as JSON. */
export function shapeOf(given: Schema, value: unknown): Shape {
  const { anyOf, oneOf, ...outer } = given;
  const all = anyOf ?? oneOf ?? (Array.isArray(given.type) ? given.type.map((type) => ({ type })) : [given]);
  const options: Schema[] = all.filter(({ type }) => type !== 'null');
  const isNullable = options.length < all.length;
  const shape = (control: Control, schema: Schema = given) => ({ control, schema, isNullable });

  if (all[0] === given) return shape(fits(controlOf(given), value) ? controlOf(given) : 'json');
  if (options.length > 1 && options.every((option) => 'const' in option))
    return shape('choice', { ...outer, enum: options.map((option) => option.const) });
  if (options.length > 1 && tagOf(options) && fits('variants', value))
    return shape('variants', { ...outer, oneOf: options });

  const candidates = options.map((option) => shapeOf({ ...option, ...outer, type: option.type }, value));
  const usable = candidates.filter(({ control }) => control !== 'json');
  const hasRivals = usable.filter(({ control }) => control === 'object').length > 1;
  const chosen = hasRivals ? undefined : (usable.find(({ control }) => control === 'text') ?? usable[0]);
  return chosen ? shape(chosen.control, chosen.schema) : shape('json');
}

function controlOf({ type, properties, additionalProperties, items, ...schema }: Schema): Control {
  if (schema.enum || 'const' in schema) return 'choice';
  if (type === 'boolean') return 'switch';
  if (type === 'number' || type === 'integer') return 'number';
  if (type === 'string') return 'text';
  if (type === 'array' && isPlainObject(items) && !schema.prefixItems) return 'list';
  if (type === 'object' && properties) return 'object';
  const isOpen = !isPlainObject(additionalProperties) || Object.keys(additionalProperties).length === 0;
  return type === 'object' && !isOpen ? 'map' : 'json';
}

function fits(control: Control, value: unknown): boolean {
  if (value === undefined || value === null || control === 'json') return true;
  if (control === 'choice') return typeof value !== 'object';
  if (control === 'list') return Array.isArray(value);
  if (control === 'switch') return typeof value === 'boolean';
  if (control === 'number') return typeof value === 'number';
  return control === 'text' ? typeof value === 'string' : isPlainObject(value);
}

/** The field whose constant tells these objects apart. */
export function tagOf(options: Schema[]): string | undefined {
  return Object.keys(options[0]?.properties ?? {}).find((name) =>
    options.every(({ properties }) => properties?.[name]?.const !== undefined),
  );
}

/** What a new form starts with: the defaults, and an unticked box for a boolean that is required. */
export function initialValue(given: Schema): unknown {
  if (given.default !== undefined) return given.default;
  if ('const' in given) return given.const;
  const { control, schema } = shapeOf(given, undefined);
  if (control === 'switch') return false;
  if (control === 'list') return [];
  if (control === 'map') return {};
  if (control === 'variants') return initialValue(schema.oneOf?.[0] ?? {});
  if (control !== 'object') return undefined;
  const filled = Object.entries(schema.properties ?? {})
    .filter(([name, field]) => field.default !== undefined || schema.required?.includes(name))
    .map(([name, field]) => [name, initialValue(field)]);
  return Object.fromEntries(filled.filter(([, value]) => value !== undefined));
}

export function fieldsOf(value: unknown): Fields {
  return isPlainObject(value) ? value : {};
}

export function withField(value: unknown, name: string, field: unknown): Fields {
  const { [name]: _, ...others } = fieldsOf(value);
  return field === undefined ? others : { ...fieldsOf(value), [name]: field };
}

/** The fields before `name`, and the rest. */
export function splitAt(schema: Schema, name: string): [Schema, Schema] {
  const names = Object.keys(schema.properties ?? {});
  const rest = names.includes(name) ? names.slice(names.indexOf(name)) : [];
  return [withoutProperties(schema, rest), withoutProperties(schema, names.slice(0, names.length - rest.length))];
}

export function withoutProperties(schema: Schema, names: string[]): Schema {
  const kept = Object.entries(schema.properties ?? {}).filter(([name]) => !names.includes(name));
  return { ...schema, properties: Object.fromEntries(kept) };
}
