import { type RecordType, schemaOf } from '@stepwell/workspace';
import { z } from 'zod';

export type JsonSchema = z.core.JSONSchema.BaseSchema;

/** The JSON Schema of what may be sent. Fields that only code can fill are left out. */
export function jsonSchemaOf(schema: z.ZodType): JsonSchema {
  const { $schema: _, ...json } = z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });
  if (!json.properties) return json;
  const offered = Object.entries(json.properties).filter(([, field]) => !(typeof field === 'object' && field.internal));
  return { ...json, properties: Object.fromEntries(offered) };
}

const time = z.iso.datetime();
const actor = z.object({ type: z.string(), id: z.string(), name: z.string() });

const header = z.object({
  id: z.uuid(),
  recordType: z.string().describe('Its type, as in the route'),
  bundle: z.string().nullable().describe('The bundle that it belongs to, which makes it read-only'),
  source: z
    .object({ owner: actor, path: z.string(), commit: z.string().optional() })
    .nullable()
    .describe('The file that it is kept in step with'),
  version: z.int().describe('Goes up with each change, and is the ETag'),
  createdAt: time,
  createdBy: actor,
  updatedAt: time,
  updatedBy: actor,
  deletedAt: time.optional().describe('Set while it is in the trash'),
});

/** What may be written of a record, and what is read. */
export function recordSchemas(type: RecordType): { input: JsonSchema; record: JsonSchema } {
  const input = jsonSchemaOf(schemaOf(type));
  const added = jsonSchemaOf(header.extend(type.computed ?? {}));
  const readOnly = Object.entries(added.properties ?? {}).map(([name, field]) => [
    name,
    { ...Object(field), readOnly: true },
  ]);
  return {
    input: {
      ...input,
      description: type.description,
      examples: type.example && [type.example],
      required: input.required?.filter((field) => field !== 'name'),
    },
    record: {
      type: 'object',
      description: type.description,
      properties: { ...input.properties, ...Object.fromEntries(readOnly) },
      required: ['name', 'description', 'project', ...(jsonSchemaOf(header).required ?? [])],
    },
  };
}

const issue = z.object({
  message: z.string(),
  path: z.string().optional(),
  file: z.string().optional(),
  line: z.int().optional(),
  column: z.int().optional(),
});

export const problemSchema = z.object({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  detail: z.string(),
  name: z.string().describe("The error's class, as a flow would see it"),
  issues: z.array(issue).optional(),
  approvals: z.array(z.string()).optional().describe('The ids of the approvals that the request waits for'),
  executionId: z.uuid().optional().describe("Of a webhook's run that did not succeed"),
});
