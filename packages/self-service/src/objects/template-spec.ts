import { durationSchema, type Fields, isPlainObject } from '@stepwell/model';
import {
  type Ledger,
  listingShape,
  nameSchema,
  notFound,
  type OpenRecord,
  openRecord,
  peopleSchema,
  rolesSchema,
} from '@stepwell/workspace';
import { z } from 'zod';

export const HOOKS = ['onCreate', 'onUpdate', 'onDelete', 'observe'] as const;
export type Hook = (typeof HOOKS)[number];

export const isMaking = (hook: Hook) => hook === 'onCreate' || hook === 'onUpdate';

const optionalHook = nameSchema.nullable().default(null);
const attributeNames = z.array(z.string()).max(100).default([]);

const referenceSchema = z.strictObject({
  type: z.string().describe('The type of the record that it names'),
  template: nameSchema.optional().describe('For an object, the template that it must be of'),
});

export const templateSpec = z.strictObject({
  onCreate: nameSchema.describe('The flow that makes it. What it returns are the outputs'),
  onUpdate: optionalHook.describe('The flow that changes it. Without one, attributes cannot change'),
  onDelete: optionalHook.describe('The flow that removes it'),
  observe: optionalHook.describe('The flow that looks for drift'),
  roles: rolesSchema.optional().describe('The roles that its hooks run with'),
  orderableBy: peopleSchema.prefault({}).describe('Who may order, besides those with the permission `use` on it'),
  attributes: z.record(z.string(), z.unknown()).default({}).describe('What an order says, as JSON Schema of an object'),
  unique: attributeNames.describe('The attributes whose value no two of its objects may share'),
  immutable: attributeNames.describe('The attributes that cannot change after the order'),
  references: z.record(z.string(), referenceSchema).default({}).describe('The attributes that name other records'),
  secrets: z
    .array(z.string().regex(/^[a-z]\w{0,59}$/i, 'must be a word of letters, digits and underscores'))
    .max(20)
    .default([])
    .describe('The passwords that each object gets. Its hooks use them, and its owner can reveal them'),
  observeEvery: durationSchema().default('10m').describe('How long after a hook has ended `observe` runs'),
  onDrift: z.enum(['report', 'repair']).default('report').describe('With `repair`, drift is repaired at once'),
  lifetime: durationSchema().nullable().default(null).describe('How long an object lasts unless its order says'),
  maxLifetime: durationSchema().nullable().default(null).describe('How long it may last at most, from its order'),
  hookTimeout: durationSchema().default('1h').describe('How long one hook may run'),
  ...listingShape,
});

export type TemplateSpec = z.output<typeof templateSpec>;
export type Template = OpenRecord<TemplateSpec>;

/** With no check of rights. */
export async function loadTemplate(ledger: Ledger, name: string): Promise<Template> {
  const stored = await ledger.tables.records.byName('object_template', name);
  if (!stored) throw notFound('object_template', name);
  return openRecord(ledger, stored);
}

/** It is closed unless it says otherwise, so that a hook gets no attribute that the template does not know. */
export function attributeSchemaOf({ attributes }: TemplateSpec): Fields {
  return { type: 'object', properties: {}, additionalProperties: false, ...attributes };
}

export function propertiesOf({ attributes: { properties } }: TemplateSpec): Fields {
  return isPlainObject(properties) ? properties : {};
}
