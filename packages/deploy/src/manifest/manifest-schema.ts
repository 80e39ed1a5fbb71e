import { z } from 'zod';

const word = (pattern: RegExp, rule: string, most: number) => z.string().max(most).regex(pattern, rule);
const WORD_RULE = 'must be letters, digits, - and _';

export const typeSchema = word(/^\w[\w-]*$/, WORD_RULE, 63);
export const resourceIdSchema = word(/^\w[\w.-]*$/, 'must be letters, digits, dots, - and _', 200);
export const aliasSchema = word(/^\w[\w.-]*$/, 'must be letters, digits, dots, - and _', 100);
export const fieldsSchema = z.record(z.string(), z.unknown());

/** In YAML, a key with nothing after it is null. */
export const orEmpty = <Schema extends z.ZodType>(schema: Schema) => z.preprocess((given) => given ?? {}, schema);

const resourceSchema = z.strictObject({
  type: typeSchema.describe('The name of a resource type'),
  class: typeSchema.optional().describe('Which variety of the type, for rules to tell apart. Default: `default`'),
  id: resourceIdSchema
    .optional()
    .describe('Resources of equal type, class and id are one. Default: `workloads.WORKLOAD.ALIAS` or `shared.ALIAS`'),
  params: orEmpty(fieldsSchema).optional().describe('For its module. Texts may hold placeholders'),
  asText: z.boolean().optional().describe('A lone placeholder in `params` gives a text, as in Score'),
});

const resourcesSchema = orEmpty(z.record(aliasSchema, resourceSchema));

export const workloadSchema = z
  .strictObject({
    resources: resourcesSchema.optional().describe('What it needs, each by the alias that placeholders use'),
    outputs: orEmpty(fieldsSchema).optional().describe('What the caller gets back. Texts may hold placeholders'),
    variables: orEmpty(fieldsSchema).optional().describe('The older name of `outputs`'),
  })
  .refine(({ outputs, variables }) => !(outputs && variables), {
    path: ['variables'],
    error: 'is the older name of outputs. Give only one of them',
  });

/** What an environment should hold. */
export const manifestSchema = z.strictObject({
  workloads: orEmpty(z.record(aliasSchema, orEmpty(workloadSchema))).default({}),
  shared: resourcesSchema.optional(),
});

export type Manifest = z.output<typeof manifestSchema>;
export type ManifestResource = z.output<typeof resourceSchema>;

export const deltaSchema = z.strictObject({
  workloads: z
    .record(aliasSchema, workloadSchema.nullable())
    .default({})
    .describe('Each replaces the workload of its name. Null removes it'),
  shared: z.record(aliasSchema, resourceSchema.nullable()).default({}).describe('Likewise for shared resources'),
  patch: z
    .array(
      z.strictObject({
        op: z.enum(['add', 'replace', 'remove']).describe('What to do at the path'),
        path: z
          .string()
          .startsWith('/', 'must be a JSON pointer, such as /workloads/web/outputs/PORT')
          .describe('A JSON pointer into the manifest'),
        value: z.unknown().optional().describe('What to add, or to replace with'),
      }),
    )
    .default([])
    .describe('A JSON Patch, applied last'),
});
