import { z } from 'zod';
import { deltaSchema, fieldsSchema } from '../manifest/manifest-schema.ts';

/* The inputs of the actions of environments and deltas. `self.deploy` and `self.operate` take the same. */

export const filePathSchema = z
  .string()
  .max(1000)
  .refine(
    (path) => path.split('/').every((part) => !['', '.', '..'].includes(part)) && !/[\\\p{Cc}]/u.test(path),
    'must be a path inside the folder, such as scripts/start.sh',
  );

const fileSchema = z.union([z.string(), z.strictObject({ base64: z.base64(), executable: z.boolean().optional() })]);

const reference = z.string().max(600);
const REFERENCES =
  '`environment://NAME`, `deployment://HEAD`, `deployment://+N`, `deployment://NUMBER|ID` or `set://NAME`';

/** At most one of `manifest`, `files` and `from`. With none, it is what the environment has, or else nothing. */
export const sourceInput = z.strictObject({
  manifest: fieldsSchema
    .optional()
    .describe('What the environment should hold. With no manifest, `files` or `from`, it is what it has'),
  files: z.record(filePathSchema, fileSchema).optional().describe('A folder in any format, by path'),
  entry: filePathSchema.optional().describe('The main file. Default: the only one'),
  from: reference.optional().describe(`What is stored already: ${REFERENCES}`),
  inputs: fieldsSchema.optional().describe("For a format that takes any. With `from`, they are laid over that set's"),
  delta: z.union([z.string(), deltaSchema]).optional().describe('A change to apply to the manifest, or its name'),
  dropWorkloads: z.array(z.string()).default([]).describe('The names of workloads to leave out'),
});

const keys = z.array(z.string().max(400));

export const planInput = sourceInput.extend({
  reapply: z.union([z.boolean(), keys]).default(false).describe('Updates all nodes, or these, even if nothing changed'),
  replace: keys.default([]).describe('Destroys these nodes and creates them anew'),
  ignoreDestroyFailures: z
    .boolean()
    .default(false)
    .describe('A node counts as destroyed even if its steps for that fail'),
});

const mayDestroy = keys.optional().describe('It fails, before any change, if it would destroy a node other than these');

const whenBusy = z
  .enum(['queue', 'refuse', 'force'])
  .describe('While another deployment runs. Even with `force`, two never work on one node');

const startShape = {
  comment: z.string().max(2000).default('').describe('A remark for the history'),
  whenBusy: whenBusy.default('queue'),
};

export const deployInput = planInput.extend({
  ...startShape,
  planOnly: z.boolean().default(false).describe('Asks each module what it would do, and changes nothing'),
  mayDestroy,
});

/** One of `operation` and `flow`. */
export const operateInput = z.strictObject({
  ...startShape,
  operation: z.string().optional().describe('Runs on each of the nodes that has it'),
  nodes: keys.optional().describe('The keys or ids of the nodes to work on. Default: all'),
  order: z
    .enum(['forward', 'backward', 'any'])
    .default('forward')
    .describe('Along the edges, against them, or neither'),
  flow: z
    .string()
    .optional()
    .describe('Runs with `{ environment, nodes, arguments }` while the environment is held. It may deploy to it'),
  arguments: fieldsSchema.default({}).describe('For the operation or the flow, which gets them as `input.arguments`'),
});

export const destroyInput = z.strictObject({
  ...startShape,
  mayDestroy,
  delete: z.boolean().default(false).describe('Deletes the environment too, once it is empty'),
});

export const resumeInput = z.strictObject({ ...startShape, whenBusy: whenBusy.default('refuse') });

export const diffInput = z.strictObject({
  from: reference.describe(`The older of the two: ${REFERENCES}`),
  to: reference.default('deployment://HEAD').describe('The newer one, named likewise'),
});

export const applyInput = z.strictObject({
  environment: z.string().describe('The environment whose project gets the set'),
  from: reference.optional().describe('The set to apply it to. Default: what the environment has'),
});

export type SourceRequest = z.output<typeof sourceInput>;
export type PlanRequest = z.output<typeof planInput>;
export type DeployRequest = z.output<typeof deployInput>;
export type OperateRequest = z.output<typeof operateInput>;
export type ResumeRequest = z.output<typeof resumeInput>;
export type DestroyRequest = z.output<typeof destroyInput>;
