import { z } from 'zod';
import { fieldsSchema, orEmpty } from '../manifest/manifest-schema.ts';
import { either } from '../readers/located-issues.ts';

const identifier = z
  .string()
  .regex(/^[A-Za-z_][\w-]{0,99}$/, 'must be letters, digits, dashes and underscores, and start with a letter');
const minutes = z.number().positive().max(525_600);
const condition = either((value) => typeof value === 'boolean', z.boolean(), z.string());
const listOf = (item: z.ZodString) =>
  either(
    Array.isArray,
    z.array(item),
    item.transform((one) => [one]),
  );

const pattern = z
  .string()
  .min(1)
  .regex(/^([^[\](){}|+?^$\\]|\\\.)*$/, 'may hold the wildcard * or .*, but nothing else of a regular expression');

const input = z.strictObject({
  type: z.enum(['string', 'number', 'integer', 'boolean', 'object', 'array']).default('string'),
  description: z.string().optional(),
  required: z.boolean().default(false),
  default: z.unknown().optional(),
});

const triggers = z
  .strictObject({
    deployment_request: orEmpty(z.strictObject({})).optional(),
    pipeline_call: orEmpty(z.strictObject({ inputs: orEmpty(z.record(identifier, orEmpty(input))) })).optional(),
    artefact: z
      .strictObject({
        type: z.enum(['workload', 'container']),
        include: listOf(pattern).refine((all) => all.length > 0, 'needs at least one name'),
        exclude: listOf(pattern).default([]),
        'match-ref': pattern.optional(),
      })
      .optional(),
  })
  .refine((on) => Object.keys(on).length > 0, 'needs one of deployment_request, pipeline_call and artefact');

const step = z.strictObject({
  id: identifier.optional(),
  name: z.string().min(1).max(200).optional(),
  if: condition.optional(),
  uses: z.string(),
  with: orEmpty(fieldsSchema),
  'continue-on-error': z.boolean().default(false),
});

const job = z.strictObject({
  needs: listOf(z.string()).default([]),
  if: condition.optional(),
  steps: z.array(step).min(1, 'needs at least one step').max(200),
  outputs: orEmpty(fieldsSchema),
  'timeout-minutes': minutes.optional(),
  'continue-on-error': z.boolean().default(false),
});

export const definitionSchema = z.strictObject({
  name: z.string().min(1).max(200),
  id: z.string().min(1).max(100).optional(),
  metadata: fieldsSchema.optional(),
  on: triggers,
  'timeout-minutes': minutes.optional(),
  concurrency: z.strictObject({ group: z.string().min(1) }).optional(),
  permissions: z
    .strictObject({
      'run-as': z.literal('inherit', "can only be inherit. Give other rights as the pipeline's roles").optional(),
      application: z.string().optional(),
      'env-types': z.record(z.string(), z.string()).optional(),
    })
    .optional(),
  jobs: z
    .record(identifier, job)
    .refine((all) => Object.keys(all).length > 0, 'needs at least one job')
    .refine((all) => Object.keys(all).length <= 100, 'may have at most 100 jobs'),
});

export type Definition = z.output<typeof definitionSchema>;
export type JobDefinition = z.output<typeof job>;
export type Triggers = Definition['on'];
