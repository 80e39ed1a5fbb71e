/** The part of JSON Schema that tells what a field takes. */
export interface FieldSchema {
  type?: string | string[];
  description?: string;
  enum?: unknown[];
  properties?: Record<string, FieldSchema>;
  additionalProperties?: FieldSchema | boolean;
  required?: string[];
  items?: FieldSchema;
  anyOf?: FieldSchema[];
  oneOf?: FieldSchema[];
  allOf?: FieldSchema[];
  readOnly?: boolean;
}

/** The schema with its unions flattened. */
export function choicesOf(schema: FieldSchema): FieldSchema[] {
  const parts = schema.anyOf ?? schema.oneOf ?? schema.allOf;
  return parts ? [...(schema.type ? [schema] : []), ...parts.flatMap(choicesOf)] : [schema];
}

/** The JSON types that it takes. None means any. */
export function typesOf(schema: FieldSchema): string[] {
  const types = choicesOf(schema).map(({ type }) => type ?? []);
  return types.some(({ length }) => length === 0) ? [] : [...new Set(types.flat())];
}

/** What stands under a key or an index. Where nothing is known, it takes anything. */
export function schemaBelow(schema: FieldSchema, key: string): FieldSchema {
  const anyOf = choicesOf(schema).flatMap(({ properties = {}, additionalProperties, items }) => {
    const below = Object.hasOwn(properties, key) ? properties[key] : (items ?? additionalProperties);
    return typeof below === 'object' ? below : [];
  });
  return anyOf.length > 0 ? { anyOf } : {};
}

export function fieldsOf(schema: FieldSchema): string[] {
  return choicesOf(schema).flatMap(({ properties = {} }) => Object.keys(properties));
}
