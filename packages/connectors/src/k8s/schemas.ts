import { durationSchema } from '@stepwell/model';
import { z } from 'zod';
import { storedFile } from '../fields/files.ts';
import { type Actions, fitsAction, refuse } from '../fields/rules.ts';
import { anyJson, tokenText } from '../fields/values.ts';
import { httpUrl, routeFields } from '../http/schemas.ts';

/** Each of these becomes one segment of a path. */
export const nameSchema = z.string().regex(/^(?!\.\.?$)[^/%]+$/, 'must be a name, with no / or %');
export const apiVersionSchema = z
  .string()
  .regex(/^([a-z\d][a-z\d.-]*\/)?[a-z\d][a-z\d-]*$/, "must be such as 'v1' or 'apps/v1'");

const object = z.record(z.string(), z.unknown());
// An empty selector would match everything, which a template with a missing value must never do.
const selector = z.string().trim().min(1, 'is empty');

export const k8sConnection = z.strictObject({
  kubeconfig: z
    .string()
    .optional()
    .describe("A kubeconfig's text (not its path), with its certificates and token inside it"),
  context: z.string().min(1).optional().describe("The kubeconfig's context to use. Default: its current one"),
  url: httpUrl.optional().describe("The API server's URL. Default: the kubeconfig's"),
  token: tokenText
    .min(1, 'is empty')
    .optional()
    .describe("A bearer token. It takes the place of the kubeconfig's user"),
  namespace: nameSchema
    .optional()
    .describe("The namespace, unless a manifest names its own. Default: the context's, or 'default'"),
  ...routeFields,
});

const waitTarget = z.union(
  [
    z.enum(['rollout', 'exists', 'deleted']),
    z.strictObject({
      condition: z.string().min(1).describe("A condition's type, such as 'Ready'"),
      status: z.string().default('True').describe('The status that it must have'),
    }),
    z.strictObject({
      field: z.string().min(1).describe("A dotted path, such as 'status.phase'"),
      equals: z
        .union([z.string(), z.number(), z.boolean()])
        .optional()
        .describe('The value that it must have. Default: any'),
    }),
  ],
  { error: "must be 'rollout', 'exists', 'deleted', { condition, status } or { field, equals }" },
);

const actionFields = {
  kind: z.string().min(1).optional().describe("The kind, such as 'Deployment', or its plural or short name"),
  apiVersion: apiVersionSchema.optional().describe("Such as 'cert-manager.io/v1'. Common built-in kinds need none"),
  name: nameSchema.optional().describe("The object's name; for logs, the pod's"),
  subresource: z.enum(['status', 'scale']).optional().describe('For get and patch: a part of the object to work on'),
  labelSelector: selector.optional().describe("For list, delete and wait: the objects with these labels, as 'app=web'"),
  fieldSelector: selector.optional().describe("For list: the objects with these fields, as 'status.phase=Running'"),
  allNamespaces: z.boolean().optional().describe('For list: whether to look in every namespace'),
  limit: z.int().positive().optional().describe('For list: the most objects to give. Default: all of them'),
  ignoreNotFound: z.boolean().optional().describe('For get and delete: whether a missing object counts as success'),
  manifest: z
    .union([z.string(), object, z.array(z.union([z.string(), object])).readonly()], {
      error: 'must be YAML, an object, or a list of those',
    })
    .optional()
    .describe('For apply and runJob: YAML of one or more documents, an object, or a list of those'),
  fieldManager: z
    .string()
    .min(1)
    .max(128)
    .optional()
    .describe("For apply and patch: who owns the fields. Default: 'stepwell'"),
  force: z.boolean().optional().describe('For apply: whether to take over fields that another manager owns'),
  dryRun: z.boolean().optional().describe('For apply, patch and delete: whether the server only tries the change'),
  patch: z
    .union([object, z.array(object).readonly()], { error: 'must be an object, or a list of JSON Patch operations' })
    .optional()
    .describe('For patch: the fields to change, or a list of JSON Patch operations'),
  patchType: z
    .enum(['strategic', 'merge'])
    .optional()
    .describe("How an object is merged. Default: 'strategic' where the kind has it, or else 'merge'"),
  propagation: z
    .enum(['background', 'foreground', 'orphan'])
    .optional()
    .describe("For delete: what becomes of dependent objects. Default: 'background'"),
  wait: z.boolean().optional().describe('For delete: whether to wait until the objects are gone. Default: true'),
  for: waitTarget.optional().describe("For wait: 'rollout', 'exists', 'deleted', a condition, or a field's value"),
  container: z
    .string()
    .min(1)
    .optional()
    .describe(
      "For logs and runJob: whose log to give. Default: the pod's main container, or the one that failed a Job",
    ),
  tailLines: z.int().min(0).optional().describe('For logs and runJob: give only this many lines from the end'),
  since: durationSchema().optional().describe("For logs: give only what is newer than this, such as '10m'"),
  previous: z.boolean().optional().describe("For logs: whether to give those of the container's last run"),
  timestamps: z.boolean().optional().describe('For logs: whether each line starts with its time'),
};

type Field = keyof typeof actionFields;

const ACTIONS = {
  get: { needs: ['kind', 'name'], takes: ['apiVersion', 'subresource', 'ignoreNotFound'] },
  list: { needs: ['kind'], takes: ['apiVersion', 'labelSelector', 'fieldSelector', 'allNamespaces', 'limit'] },
  apply: { needs: ['manifest'], takes: ['fieldManager', 'force', 'dryRun'] },
  patch: {
    needs: ['kind', 'name', 'patch'],
    takes: ['apiVersion', 'subresource', 'patchType', 'fieldManager', 'dryRun'],
  },
  delete: {
    needs: ['kind'],
    takes: ['apiVersion', 'name', 'labelSelector', 'ignoreNotFound', 'propagation', 'wait', 'dryRun'],
  },
  wait: { needs: ['kind', 'for'], takes: ['apiVersion', 'name', 'labelSelector'] },
  logs: { needs: ['name'], takes: ['container', 'tailLines', 'since', 'previous', 'timestamps'] },
  runJob: { needs: ['manifest'], takes: ['container', 'tailLines'] },
} satisfies Actions<Field>;

export type Action = keyof typeof ACTIONS;

export const k8sInput = k8sConnection
  .extend({
    action: z
      .enum(Object.keys(ACTIONS) as Action[])
      .describe('What to do. The other fields say which actions they are for'),
    ...actionFields,
  })
  .superRefine(fitsAction<Field>(ACTIONS))
  .superRefine((input, context) => {
    const { action } = input;
    if (action === 'delete' || action === 'wait') {
      if (!input.name && !input.labelSelector) refuse(context, 'name', `is required for ${action}, or labelSelector`);
      if (input.name && input.labelSelector) refuse(context, 'labelSelector', 'cannot go with name');
    }
    if (input.patchType && Array.isArray(input.patch))
      refuse(context, 'patchType', 'does not go with a list of operations');
  });

export const k8sOutput = z.strictObject({
  object: anyJson.describe(
    'The one object that the action was about; after runJob, the Job. Null if there is none, or a list',
  ),
  items: z.array(anyJson).describe('The objects of list, apply and delete, and of a wait with labelSelector'),
  logs: z.string().describe("For logs and runJob: the container's log, or its last lines if there is a `logsFile`"),
  logsFile: storedFile.optional().describe('The log as a file, if it is over 4 MB'),
  exitCode: z.int().optional().describe("For runJob: the container's exit code, if its pod is still there"),
});

export type K8sConnection = z.output<typeof k8sConnection>;
export type K8sInput = z.output<typeof k8sInput>;
export type K8sOutput = z.output<typeof k8sOutput>;
export type WaitTarget = z.output<typeof waitTarget>;
/** The input of one action, with the fields that validation has found. */
export type InputOf<Name extends Action> = K8sInput & Required<Pick<K8sInput, (typeof ACTIONS)[Name]['needs'][number]>>;
