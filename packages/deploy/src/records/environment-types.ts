import { ConflictError, InvalidInputError, parseInput } from '@stepwell/model';
import { defineRecordType, nameSchema, requireRecord, type Scope } from '@stepwell/workspace';
import { z } from 'zod';
import { workflowActions } from '../blueprints/workflows/actions.ts';
import { environmentActions } from '../deployments/environment-actions.ts';
import { assertIdle } from '../deployments/start.ts';
import { fieldsSchema, typeSchema } from '../manifest/manifest-schema.ts';
import { historyOf } from '../state/deployments.ts';
import type { EnvironmentRecord } from '../state/environments.ts';
import { lockEnvironment } from '../state/resources.ts';
import { purgeRecord } from '../state/server-records.ts';
import { requireRevealable } from '../walk/references.ts';

export const environmentTypeType = defineRecordType({
  type: 'environment_type',
  description: 'A kind of environment, such as production, that rules can name',
  spec: z.strictObject({
    values: fieldsSchema.default({}).describe('What its environments have unless they say otherwise'),
  }),
  example: { values: { replicas: 1 } },
});

const projectOf = (name: string) => /^(.+)\/[^/]*$/s.exec(name)?.[1];
const secretIn = (reference: string) => reference.replace(/:[^:]*$/, '');
const ofEnvironment = (name: string): [string, string[]][] => [['environment', [name]]];

export const environmentType = defineRecordType({
  type: 'environment',
  description: 'A place that is deployed to, named PROJECT/NAME',
  spec: z.strictObject({
    type: nameSchema.describe('The name of an environment type, which rules and pipelines go by'),
    values: fieldsSchema
      .default({})
      .describe('For the placeholder `var`, and the outputs of the resource type `environment`'),
    secrets: z
      .record(z.string(), z.string().regex(/^[^:{}]+(:[^:{}]+)?$/, 'must be the NAME or NAME:FIELD of a secret'))
      .default({})
      .describe('Further values, each the `NAME` or `NAME:FIELD` of a secret. Whoever deploys can read them'),
  }),
  example: { type: 'example', values: { color: 'blue' } },
  computed: {
    head: fieldsSchema.nullable().describe('Its newest deployment that changes it, which `deployment://HEAD` means'),
  },
  filters: ['type'],
  projectOf,
  references: ({ type, secrets }) => [
    { type: 'environment_type', name: type },
    ...Object.values(secrets).map((reference) => ({ type: 'secret', name: secretIn(reference) })),
  ],

  async prepare(scope, { name, project, spec, previous, isNew }) {
    if (projectOf(name) !== project)
      throw new InvalidInputError(`An environment of the project "${project}" is named "${project}/NAME"`);
    parseInput(typeSchema, name.slice(project.length + 1), "The environment's name is not valid");
    if (!isNew && previous?.name !== name)
      throw new ConflictError('An environment cannot be renamed, since rules and resources go by its name');
    // Its type decides which modules it gets.
    if (isNew || previous?.spec.type !== spec.type) await requireRecord(scope, 'environment_type', spec.type, 'use');
    const had = isNew ? [] : Object.values(previous?.spec.secrets ?? {});
    for (const reference of Object.values(spec.secrets))
      if (!had.includes(reference)) await requireRevealable(scope, secretIn(reference));
    return undefined;
  },

  async live(scope, { id }) {
    const environment = await scope.tables.records.byId(id);
    const [newest] = environment ? await historyOf(scope, environment.name, 1) : [];
    if (!newest) return { head: null };
    const { number, status, set } = newest.spec;
    return {
      head: {
        id: newest.id,
        name: newest.name,
        number,
        status,
        set,
        createdAt: new Date(newest.createdAt).toISOString(),
      },
    };
  },

  async beforeDelete(scope, { name }) {
    await lockEnvironment(scope, name);
    await assertIdle(scope, name, scope.actor.id);
    const [resource] = await scope.tables.records.list({
      type: 'active_resource',
      fields: ofEnvironment(name),
      limit: 1,
    });
    if (!resource) return;
    throw new ConflictError(
      `The environment "${name}" still has resources. "stepwell delete environment", or its action destroy, takes them down first`,
    );
  },
  afterDelete: forgetHistory,
  actions: { ...environmentActions, ...workflowActions },
});

/** Nobody can delete these records, so they would keep the project from being deleted. */
async function forgetHistory(scope: Scope, { name, project }: EnvironmentRecord): Promise<void> {
  const { records } = scope.tables;
  const isLast = (await records.list({ type: 'environment', projects: [project], limit: 1 })).length === 0;
  const deployments = await records.list({ type: 'deployment', fields: ofEnvironment(name) });
  for (const { id } of [...deployments, ...(isLast ? await records.list({ type: 'set', projects: [project] }) : [])])
    await purgeRecord(scope, id);
}
