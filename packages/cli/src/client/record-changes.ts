import type { AnyRecord, Fields, Page } from '@stepwell/model';
import { type ApiClient, path } from './api-client.ts';
import { type Assignment, assign, parseAssignment } from './assignments.ts';
import { recordPath, type TypeInfo, writableFields } from './catalog.ts';
import type { FieldSchema } from './field-schema.ts';

/**
 * The fields that `--set` gives a record. The server replaces a field as a whole, so where a path reaches into one, the
 * record `basedOn` is read; `version` is then what was read.
 */
export async function changesOf(
  client: ApiClient,
  type: TypeInfo,
  given: string[],
  basedOn?: string,
): Promise<{ fields: Fields; version?: number }> {
  const assignments = given.map(parseAssignment);
  const isPartial = basedOn !== undefined && assignments.some(({ keys }) => keys.length > 1);
  const current = isPartial ? await client.call<AnyRecord>('GET', recordPath(type.name, basedOn)) : undefined;
  const schema = await schemaFor(client, type, assignments, current);
  return { fields: await assign(assignments, schema, current), version: current?.version };
}

/** What a connector's input takes depends on its task type, which the record type's schema cannot say. */
async function schemaFor(client: ApiClient, type: TypeInfo, assignments: Assignment[], current?: Fields) {
  const schema = writableFields(type);
  if (type.name === 'object') return withAttributes(client, schema, assignments, current);
  if (type.name !== 'connector') return schema;
  const taskType = assignments.findLast(({ keys }) => keys.join() === 'type')?.text ?? current?.type;
  const { items }: Page<{ type: string; input: FieldSchema }> = await client.call('GET', '/task_type');
  const task = items.find((candidate) => candidate.type === String(taskType).toUpperCase());
  return task ? { ...schema, properties: { ...schema.properties, input: task.input } } : schema;
}

/** Likewise an object's attributes depend on its template. */
async function withAttributes(client: ApiClient, schema: FieldSchema, assignments: Assignment[], current?: Fields) {
  const name = assignments.findLast(({ keys }) => keys.join() === 'template')?.text ?? String(current?.template ?? '');
  if (name === '') return schema;
  const { items }: Page<{ orderSchema: FieldSchema }> = await client.call('GET', path`/object_template?name=${name}`);
  const attributes = items[0]?.orderSchema.properties?.attributes;
  return attributes ? { ...schema, properties: { ...schema.properties, attributes } } : schema;
}
