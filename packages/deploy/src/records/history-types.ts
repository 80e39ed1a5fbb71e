import { isDeepStrictEqual } from 'node:util';
import { ConflictError, type DeploymentGraph, type Fields, type NodeStatus, withoutSignatures } from '@stepwell/model';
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
import { type DeploymentRecord, planOf } from '../state/deployments.ts';
import type { EnvironmentRecord } from '../state/environments.ts';
import { type JobProgress, progressOf } from '../state/jobs.ts';
import { lockEnvironment } from '../state/resources.ts';
import { purgeRecord } from '../state/server-records.ts';

const text = z.string().nullable();
const asDeployment = (record: OpenRecord<object>) => record as DeploymentRecord;

export const setType = defineRecordType({
  type: 'set',
  description: 'A manifest or an uploaded folder, stored as it was deployed',
  isWrittenByServer: 'A set never changes. Deploying makes one, and so does the action create-set of an environment',
  spec: z.strictObject({
    format: z.string(),
    manifest: fieldsSchema.nullable(),
    entry: text,
    files: z.array(z.string()),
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
    ...{ environment: z.string(), number: z.int(), mode: z.enum(['deploy', 'destroy', 'plan', 'operate']) },
    status: z.enum(['QUEUED', 'RUNNING', 'ENDED_SUCCESS', 'ENDED_ERROR', 'ENDED_CANCELLED']),
    ...{ statusMessage: text, set: text, delta: text, comment: z.string(), startedAt: text, endedAt: text },
    summary: z.record(z.string(), z.int()).nullable().describe('How many nodes its plan creates, updates and so on'),
    outputs: fieldsSchema.nullable().describe('With secrets masked'),
    changesEnvironment: z
      .boolean()
      .describe('Whether it decides what the environment holds, and so is among those that `+N` counts'),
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
  const summary = { create: 0, update: 0, replace: 0, destroy: 0, operate: 0, none: 0 };
  const plan = (await planOf(scope, deployment)) ?? {
    environment: deployment.spec.environment,
    group: null,
    nodes: [],
    summary,
    warnings: [],
  };
  // A node that is replaced has two jobs. It stands where the first one stands that is not through.
  const through: NodeStatus[] = ['ENDED_SUCCESS', 'UNCHANGED'];
  const jobs = new Map<string, JobProgress>();
  for (const job of await progressOf(scope, deployment.id)) {
    if (through.includes(jobs.get(job.key)?.status ?? 'ENDED_SUCCESS')) jobs.set(job.key, job);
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
    ...{ environment: z.string(), key: z.string(), type: z.string(), class: z.string(), resourceId: z.string() },
    status: z.enum(['CREATING', 'UPDATING', 'DESTROYING', 'READY', 'FAILED']),
    ...{
      statusMessage: text,
      module: text,
      rule: text,
      dependsOn: z.array(z.string()),
      inputs: fieldsSchema,
      outputs: fieldsSchema,
    },
    ...{ deployment: z.string(), executionId: text },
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
