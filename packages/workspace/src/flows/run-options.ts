import { durationSchema } from '@stepwell/model';
import { z } from 'zod';
import { nameSchema } from '../records/names.ts';

const concurrencySchema = z.strictObject({
  limit: z.int().min(1).max(10_000).describe('How many may run at a time'),
  key: z
    .string()
    .min(1)
    .optional()
    .describe('A field of the input, as a dotted path. Each of its values has a limit of its own'),
  whenFull: z
    .enum(['queue', 'refuse', 'replace'])
    .default('queue')
    .describe('What becomes of one more. `replace` cancels the oldest'),
});

export const onFailureSchema = nameSchema.nullable().default(null);

/** What a flow says about all of its executions. */
export const runOptionsShape = {
  concurrency: z
    .preprocess((given) => (typeof given === 'number' ? { limit: given } : given), concurrencySchema.nullable())
    .default(null)
    .describe('A limit on running executions. A number stands for `{ limit }`'),
  timeout: durationSchema().nullable().default(null).describe('How long an execution may run'),
  onFailure: onFailureSchema.describe("A flow to start when an execution ends in error. Null: the project's"),
};

export type RunOptions = z.output<z.ZodObject<typeof runOptionsShape>>;
