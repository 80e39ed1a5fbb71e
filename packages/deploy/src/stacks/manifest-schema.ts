import type { Json } from '@stepwell/model';
import { z } from 'zod';

const text = z.union([z.string(), z.number(), z.boolean()], { error: 'must be a text' }).transform(String);
/** `kind: Secret` must not pass for a kind that is no secret. */
const keyword = text.transform((given) => given.trim().toLowerCase());
const texts = z.array(text).default([]);
const value = z.custom<Json>().optional();
const seconds = z.coerce
  .number({ error: 'must be a whole number of seconds, up to 86400' })
  .int()
  .min(0)
  .max(86_400)
  .default(0);
const ignored = z.unknown().optional();
const described = { brief: text.optional(), description: ignored };

const WORD = 'takes letters, digits, dots, - and _';
const word = text.pipe(z.string().regex(/^\w[\w.-]{0,199}$/, WORD));
const variable = text.pipe(z.string().regex(/^[A-Za-z_]\w*$/, 'must be the name of a variable, such as AWS_REGION'));

const parameterFields = z.strictObject({
  ...described,
  name: text,
  component: text.optional(),
  kind: keyword.optional(),
  value,
  default: value,
  empty: keyword.optional(),
  env: variable.optional(),
  fromEnv: text.optional(),
  fromFile: text.optional(),
});

export type ParameterEntry = z.output<typeof parameterFields> & { parameters?: ParameterEntry[] };

const parameter: z.ZodType<ParameterEntry> = parameterFields.extend({
  parameters: z.lazy(() => z.array(parameter).optional()),
});

const output = z.strictObject({
  ...described,
  name: text,
  value,
  fromTfVar: text.optional(),
  kind: keyword.optional(),
});

const readyCondition = z.strictObject({
  dns: text.optional(),
  url: text.optional(),
  waitSeconds: seconds,
  pauseSeconds: seconds,
});

const templateGroup = z.strictObject({ kind: keyword.default('curly'), directories: texts, files: texts });

const hook = z.strictObject({ ...described, file: text, error: keyword.optional(), triggers: texts });

const git = z.strictObject({
  remote: text.optional(),
  ref: text.optional(),
  subDir: text.default(''),
  localDir: text.optional(),
});

const component = z.strictObject({
  name: word,
  source: z.strictObject({ dir: text.optional(), git: git.optional() }),
  depends: texts,
  hooks: z.array(hook).default([]),
  annotations: ignored,
});

const META = ['title', 'category', 'version', 'maturity', 'license', 'icon', 'source', 'origin', 'annotations'];

/** One shape serves stacks, components and parameter files, as in hubctl. */
export const hubManifestSchema = z.strictObject({
  version: ignored,
  kind: keyword.optional(),
  meta: z
    .strictObject({
      ...Object.fromEntries(META.map((name) => [name, ignored])),
      ...described,
      name: text.optional(),
      kind: text.optional(),
      fromStack: text.optional(),
    })
    .prefault({}),
  fromStack: text.optional(),
  components: z.array(component).default([]),
  requires: texts,
  provides: texts,
  platform: z.strictObject({ provides: texts }).prefault({}),
  lifecycle: z
    .strictObject({
      bare: keyword.optional(),
      verbs: z.array(word).default([]),
      order: texts,
      mandatory: texts,
      optional: texts,
      requires: z.strictObject({ optional: texts }).prefault({}),
      readyConditions: z.array(readyCondition).default([]),
      options: ignored,
    })
    .prefault({}),
  parameters: z.array(parameter).default([]),
  outputs: z.array(output).default([]),
  templates: templateGroup.extend({ extra: z.array(templateGroup).default([]) }).prefault({}),
  extensions: z.looseObject({ include: texts }).prefault({}),
});

export type HubManifest = z.output<typeof hubManifestSchema>;
export type ComponentEntry = z.output<typeof component>;
export type OutputEntry = z.output<typeof output>;
export type ReadyEntry = z.output<typeof readyCondition>;
export type GitSource = z.output<typeof git>;
