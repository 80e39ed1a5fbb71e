import { durationSchema, GROUP_NAME } from '@stepwell/model';
import { nameSchema, type OpenRecord, rolesSchema } from '@stepwell/workspace';
import { z } from 'zod';
import { filePathSchema } from '../deployments/requests.ts';
import { aliasSchema, fieldsSchema, resourceIdSchema, typeSchema } from '../manifest/manifest-schema.ts';

/** `@` stands for the class or id of the resource that the module makes. */
const relatedShape = {
  type: typeSchema.describe('The name of a resource type'),
  class: z
    .union([typeSchema, z.literal('@')])
    .optional()
    .describe("`@` is that of the module's resource. Default: `default`"),
  id: z
    .string()
    .max(200)
    .regex(/^[\w@][\w.@-]*$/, 'must be letters, digits, dots, - and _, or @')
    .optional()
    .describe("`@` stands for that of the module's resource, which is the default"),
  params: fieldsSchema.optional().describe('For its module. Texts may hold placeholders'),
};

const terraformSchema = z
  .strictObject({
    source: z.string().optional().describe('The module, inline'),
    git: z
      .strictObject({
        url: z.string().optional().describe('Where the repository is, unless the connector says so'),
        connector: nameSchema.optional().describe('A GIT connector, for a repository that takes credentials'),
        ref: z.string().optional().describe("A tag, commit or branch. Default: the repository's main branch"),
        path: filePathSchema.optional().describe('The folder of the module'),
      })
      .refine(({ url, connector }) => url || connector, 'needs a url or a connector')
      .optional()
      .describe('The repository that holds the module'),
    providers: z.record(typeSchema, nameSchema).default({}).describe("Provider records, by the module's local names"),
    env: z
      .record(z.string().regex(/^[A-Za-z_]\w*$/, 'is no name of an environment variable'), z.string())
      .default({})
      .describe('Environment variables. Texts may hold placeholders and `{{secret:NAME}}`'),
    program: z
      .enum(['terraform', 'tofu'])
      .optional()
      .describe('Default: `tofu` if the worker has it, or else `terraform`'),
  })
  .refine(({ source, git }) => (source === undefined) !== (git === undefined), 'needs one of source and git');

/**
 * A module's flow is run with `{ action, resource: { type, class, id }, context, params, inputs, secrets, outputs,
 * arguments }`. `action` is `create`, `update`, `destroy` or one of `operations`; `outputs` are those stored so far, and
 * what it returns becomes the new ones. With neither `flow` nor `terraform`, a module only gives its `outputs`.
 */
export const moduleSpec = z
  .strictObject({
    resourceType: typeSchema.describe('The resource type that it provides. It cannot change'),
    flow: nameSchema.optional().describe('The flow that creates, updates and destroys a resource'),
    terraform: terraformSchema.optional().describe('Or the Terraform module that does'),
    inputs: fieldsSchema
      .default({})
      .describe('Values for the flow or Terraform. Texts may hold placeholders and `{{secret:NAME}}`'),
    params: fieldsSchema.optional().describe('A JSON Schema for what a manifest may pass'),
    outputs: fieldsSchema.default({}).describe('Laid over what the flow or Terraform gave'),
    secrets: z.array(typeSchema).default([]).describe('Names of passwords to generate, once for each resource'),
    secretResults: z
      .array(z.string().min(1))
      .default([])
      .describe("Paths such as `json.token` in the outputs of its flow's tasks. The flow gets references for them"),
    operations: z
      .array(typeSchema.refine((name) => !['create', 'update', 'destroy'].includes(name), 'is one that all have'))
      .default([])
      .describe('Further actions of its flow, which can be run by name. `plan` is run by a deployment that only plans'),
    dependencies: z
      .record(aliasSchema, z.strictObject(relatedShape))
      .default({})
      .describe('By alias, the resources that come before it'),
    coprovisioned: z
      .array(
        z.strictObject({
          ...relatedShape,
          isDependentOnCurrent: z.boolean().default(false).describe("It comes after the module's resource"),
          copyDependentsFromCurrent: z
            .boolean()
            .default(false)
            .describe("It comes before all that need the module's resource"),
        }),
      )
      .default([])
      .describe('Resources that come with it'),
    timeout: durationSchema()
      .optional()
      .describe('For one operation. Default: none for a flow, and an hour for Terraform'),
    roles: rolesSchema
      .optional()
      .describe('What it runs with. Made without any, it gets those of its maker that propagate'),
  })
  .refine(({ flow, terraform }) => !(flow && terraform), { path: ['terraform'], error: 'cannot stand beside flow' });

export type ModuleSpec = z.output<typeof moduleSpec>;
export type Module = OpenRecord<ModuleSpec>;

export const ruleSpec = z
  .strictObject({
    module: nameSchema.optional().describe('The module that it chooses, for resources of its type'),
    group: z
      .string()
      .regex(GROUP_NAME.pattern, GROUP_NAME.rule)
      .optional()
      .describe('Or the worker group that it chooses'),
    resourceClass: typeSchema.optional().describe('The class of the resources that it holds for. Default: `default`'),
    resourceId: resourceIdSchema.optional().describe('It holds only for the resource of this id'),
    projectId: nameSchema.optional().describe('It holds only in this project'),
    envId: typeSchema
      .optional()
      .describe('It holds only in this environment, named without its project. Needs `projectId`'),
    envTypeId: nameSchema.optional().describe('It holds only in environments of this type'),
  })
  .superRefine((rule, context) => {
    const refuse = (field: string, message: string) => context.addIssue({ code: 'custom', path: [field], message });
    if (!rule.module === !rule.group) refuse('module', 'a rule chooses either a module or a group');
    if (rule.envId && !rule.projectId) refuse('envId', 'needs projectId');
    if (rule.envId && rule.envTypeId) refuse('envId', 'cannot stand beside envTypeId');
    if (rule.group && (rule.resourceClass || rule.resourceId)) refuse('group', 'is chosen for a whole environment');
  });

export type RuleSpec = z.output<typeof ruleSpec>;

export const resourceTypeSpec = z.strictObject({
  outputSchema: fieldsSchema.default({}).describe('A JSON Schema. A property with `secret: true` is always secret'),
  developerAccessible: z.boolean().default(true).describe('If false, only modules may ask for one'),
});

export const providerSpec = z.strictObject({
  address: z.string().min(1).describe('What Terraform calls its source, such as `hashicorp/helm`'),
  versionConstraint: z.string().optional().describe('Such as `~> 3.0`'),
  configuration: fieldsSchema
    .default({})
    .describe('Its block in Terraform. Texts may hold placeholders and `{{secret:NAME}}`'),
});

export type ResourceTypeSpec = z.output<typeof resourceTypeSpec>;
export type ProviderSpec = z.output<typeof providerSpec>;
