import { InvalidInputError, suggestion } from '@stepwell/model';
import { defineRecordType, type Feature, listingShape, nameSchema } from '@stepwell/workspace';
import { z } from 'zod';

const wordSchema = z
  .string()
  .max(63)
  .regex(/^[a-zA-Z][\w-]*$/, 'must be one word of letters, digits, - and _');

/** Only a name, and no reference: another system lists its things in any order, and drops them when it likes. */
const relationSchema = z.strictObject({
  relation: wordSchema.default('dependsOn').describe('Such as dependsOn or partOf'),
  type: z.string().default('catalog_entry').describe('The record type of the other end'),
  name: nameSchema.describe('The name of the other end, which need not exist yet'),
});

const entrySpec = z.strictObject({
  kind: wordSchema.toLowerCase().describe('What it is, such as service, repository or database'),
  provider: nameSchema.describe('The system that it comes from'),
  title: z.string().max(200).default('').describe('Shown in place of its name'),
  url: z
    .url({ protocol: /^https?$/ })
    .max(2000)
    .nullable()
    .default(null)
    .describe('Its page in that system'),
  ...listingShape,
  relations: z
    .array(z.preprocess((given) => (typeof given === 'string' ? { name: given } : given), relationSchema))
    .max(500)
    .default([])
    .describe('What it refers to. A name alone is another entry that it depends on'),
  data: z.record(z.string(), z.unknown()).default({}).describe('Whatever else the provider knows'),
});

export type EntrySpec = z.output<typeof entrySpec>;

const entryType = defineRecordType({
  type: 'catalog_entry',
  description: 'Something in another system that the catalog lists, such as a service or a repository',
  spec: entrySpec,
  example: { kind: 'service', provider: 'kubernetes', tags: ['shop'], relations: ['orders-database'] },
  filters: ['kind', 'provider'],

  async prepare({ workspace }, { spec }) {
    const unknown = spec.relations.find(({ type }) => !workspace.recordTypes.has(type));
    if (!unknown) return undefined;
    const hint = suggestion(unknown.type, workspace.recordTypes.keys());
    throw new InvalidInputError(`The relation to "${unknown.name}" names no record type: "${unknown.type}"${hint}`);
  },
});

export const catalogFeature: Feature = { recordTypes: [entryType] };
