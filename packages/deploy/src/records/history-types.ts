import { isDeepStrictEqual } from 'node:util';
import { ConflictError, type DeploymentGraph, type Fields, withoutSignatures } from '@stepwell/model';
import {
  audit,
  defineAction,
  defineRecordType,
  NO_INPUT,
  type OpenRecord,
  requireRecord,
  type Scope,
} from '@stepwell/workspace';
import { z } from 'zod';
import { createSet } from '../deployments/environment-actions.ts';
import { applyInput } from '../deployments/requests.ts';
import { assertIdle } from '../deployments/start.ts';
import { reveal, unpack } from '../graph/value.ts';
import { deltaSchema, fieldsSchema } from '../manifest/manifest-schema.ts';
import { summaryOf } from '../plan/plan.ts';
import { type DeploymentRecord, planOf } from '../state/deployments.ts';
import type { EnvironmentRecord } from '../state/environments.ts';
import { isThrough, type JobProgress, progressOf } from '../state/jobs.ts';
import { lockEnvironment } from '../state/resources.ts';
import { purgeRecord } from '../state/server-records.ts';

const text = z.string().nullable();
const asDeployment = (record: OpenRecord<object>) => record as DeploymentRecord;

export const setType = defineRecordType({
  type: 'set',
  description: 'A manifest or an uploaded folder, stored as it was deployed',
  isWrittenByServer: 'A set never changes. Deploying makes one, and so does the action create-set of an environment',
  spec: z.strictObject({
    format: z.string().describe('`manifest`, which a Score file becomes too, `stack` or `blueprint`'),
    manifest: fieldsSchema.nullable().describe('Null in another format'),
    entry: text.describe('The main file of an uploaded folder'),
    files: z.array(z.string()).describe('The paths in that folder'),
  }),
  filters: ['format'],
  unlisted: ['manifest', 'files'],
});

export const deltaType = defineRecordType({
  type: 'delta',
  description: 'A stored change to a manifest',
  spec: deltaSchema,
  example: { patch: [{ op: 'add', path: '/workloads/web', value: { outputs: { PORT: '8080' } } }] },
  async prepare(_, { spec, previous, isNew }) {
    if (isNew && !previous?.deletedAt) return { derived: {} };
    if (previous?.derived.isRequested && !isDeepStrictEqual(spec, previous.spec))
      throw new ConflictError('This delta was handed to a pipeline, and cannot be changed. Make a copy');
    return undefined;
  },
  actions: {
    apply: defineAction({
      description:
        'Applies it to what an environment has, or to another set, and gives the new set. It deploys nothing',
      input: applyInput,
      operation: 'use',
      mode: 'write',
      async run(scope, delta: OpenRecord<z.output<typeof deltaSchema>>, { environment, from }) {
        const record: EnvironmentRecord = await requireRecord(scope, 'environment', environment, 'use');
        return createSet(scope, record, { from, delta: delta.spec, dropWorkloads: [] });
      },
    }),
  },
});

export const deploymentType = defineRecordType({
  type: 'deployment',
  description: 'One change to an environment. Its execution has the same id',
  isWrittenByServer: 'A deployment is made by the actions of an environment, and stopped by cancelling its execution',
  spec: z.strictObject({
    environment: z.string().describe('The name of its environment'),
    number: z.int().describe('Counted from 1 in its environment'),
    mode: z
      .enum(['deploy', 'destroy', 'plan', 'operate'])
      .describe('`plan` only asks each module what it would do, and `operate` runs an operation or a flow'),
    status: z
      .enum(['QUEUED', 'RUNNING', 'ENDED_SUCCESS', 'ENDED_ERROR', 'ENDED_CANCELLED'])
      .describe('It is queued until its turn comes and it has planned'),
    statusMessage: text.describe('Why it did not succeed'),
    set: text.describe('The name of what it deploys. Null if it destroys'),
    delta: text.describe('The stored delta that it was asked to apply, if any'),
    comment: z.string().describe('The remark of whoever started it'),
    changesEnvironment: z.boolean().describe('It decides what the environment holds. `HEAD` and `+N` count only these'),
    summary: z.record(z.string(), z.int()).nullable().describe('How many nodes its plan creates, updates and so on'),
    outputs: fieldsSchema.nullable().describe('What it gave, with secrets masked. Null until it has succeeded'),
    startedAt: text.describe('When it had planned'),
    endedAt: text.describe('Null until it has ended'),
  }),
  sealed: ['hidden'],
  filters: ['environment', 'status', 'mode', 'set', 'changesEnvironment'],
  unlisted: ['outputs'],
  actions: {
    graph: defineAction({
      description: 'Gives its plan, with how far each node has come. It has no nodes until the deployment has planned',
      input: NO_INPUT,
      operation: 'read',
      mode: 'read',
      run: (scope, record: OpenRecord) => graphOf(scope, asDeployment(record)),
    }),
    outputs: defineAction({
      description: 'Gives its outputs with their secrets. It is audited',
      input: NO_INPUT,
      operation: 'reveal',
      mode: 'write',
      givesCredentials: true,
      async run(scope, record: OpenRecord) {
        const { outputs } = asDeployment(record).spec.hidden;
        if (!outputs)
          throw new ConflictError(`The deployment ${record.name} has no outputs, since it has not succeeded`);
        await audit(scope, 'reveal', record);
        return { outputs: withoutSignatures(reveal(unpack(outputs))) };
      },
    }),
  },
});

async function graphOf(scope: Scope, deployment: DeploymentRecord): Promise<DeploymentGraph> {
  const plan = (await planOf(scope, deployment)) ?? {
    environment: deployment.spec.environment,
    group: null,
    nodes: [],
    summary: summaryOf([]),
    warnings: [],
  };
  // A node that is replaced has two jobs. It stands where the first one stands that is not through.
  const jobs = new Map<string, JobProgress>();
  for (const job of await progressOf(scope, deployment.id)) {
    if (!jobs.has(job.key) || isThrough(jobs.get(job.key)?.status)) jobs.set(job.key, job);
  }
  const nodes = plan.nodes.map((node) => {
    const {
      status = node.action === 'none' ? 'UNCHANGED' : 'BLOCKED',
      statusMessage = null,
      executionId = null,
    } = jobs.get(node.key) ?? {};
    return { ...node, status, statusMessage, executionId };
  });
  return { ...plan, nodes };
}

export const activeResourceType = defineRecordType({
  type: 'active_resource',
  description: 'A node that exists in an environment, or may partly exist',
  isWrittenByServer: 'An active resource is made, changed and removed by deployments',
  spec: z.strictObject({
    environment: z.string().describe('The name of its environment'),
    key: z.string().describe('`TYPE.CLASS#ID`, unique in the environment'),
    type: z.string().describe('Its resource type, or its type in a stack or a blueprint'),
    class: z.string().describe('Which variety of the type it is'),
    resourceId: z.string().describe('Its id in the graph'),
    status: z
      .enum(['CREATING', 'UPDATING', 'DESTROYING', 'READY', 'FAILED'])
      .describe('One that failed may partly exist, and the next deployment goes on with it'),
    statusMessage: text.describe('Why it failed'),
    module: text.describe('The module that made it. Null if an uploaded folder brought its operations'),
    rule: text.describe('The rule that chose that module'),
    dependsOn: z.array(z.string()).describe('The keys of the nodes that it needs'),
    inputs: fieldsSchema.describe("What it was given, with secrets masked. Of a module's inputs, only the params"),
    outputs: fieldsSchema.describe('What it gave, with secrets masked'),
    deployment: z.string().describe('The id of the deployment that last worked on it'),
    executionId: text.describe("The id of that deployment's child for this node"),
  }),
  sealed: ['state'],
  filters: ['environment', 'type', 'status', 'module'],
  references: ({ module }) => (module === null ? [] : [{ type: 'module', name: module }]),
  actions: {
    forget: defineAction({
      description:
        'Drops it and its state without destroying anything, for one that cannot be destroyed or is gone already',
      input: NO_INPUT,
      operation: 'delete',
      mode: 'write',
      async run(scope, resource: OpenRecord<Fields & { environment: string }>) {
        await lockEnvironment(scope, resource.spec.environment);
        await assertIdle(scope, resource.spec.environment);
        await purgeRecord(scope, resource.id);
        await audit(scope, 'forget', resource);
        return { forgotten: resource.name };
      },
    }),
  },
});
