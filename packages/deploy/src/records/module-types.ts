import { isDeepStrictEqual } from 'node:util';
import { ConflictError, type Fields, InvalidInputError, type Issue, parseInput } from '@stepwell/model';
import type { RecordKey } from '@stepwell/store';
import {
  assertHolds,
  assertOutranks,
  defineRecordType,
  requireRecord,
  type Scope,
  secretNamesIn,
} from '@stepwell/workspace';
import { z } from 'zod';
import { refusalOf } from '../graph/problems.ts';
import { WORKLOAD } from '../manifest/manifest-graph.ts';
import { typeSchema } from '../manifest/manifest-schema.ts';
import { bind } from '../plan/bind.ts';
import { allRules, offerOf } from '../plan/catalog.ts';
import { signatureOf } from '../plan/rules.ts';
import {
  type Module,
  type ModuleSpec,
  moduleSpec,
  providerSpec,
  type RuleSpec,
  resourceTypeSpec,
  ruleSpec,
} from './module-spec.ts';

const named = (type: string, ...names: (string | undefined)[]): RecordKey[] =>
  names.flatMap((name) => (name === undefined ? [] : [{ type, name }]));

async function assertSchema({ workspace }: Scope, field: string, schema: Fields | undefined): Promise<void> {
  await workspace.schemas.compile(schema ?? {}).catch((error) => {
    throw refusalOf([{ path: field, message: `is not a valid JSON Schema: ${error.message}` }], 'It cannot be saved');
  });
}

export const resourceTypeType = defineRecordType({
  type: 'resource_type',
  description: 'Something that a manifest can ask for, such as a database, with the outputs that it gives',
  spec: resourceTypeSpec,
  example: {
    outputSchema: {
      type: 'object',
      properties: { host: { type: 'string' }, password: { type: 'string', secret: true } },
    },
  },
  async prepare(scope, { name, spec }) {
    parseInput(typeSchema, name, "The resource type's name is not valid");
    if (name === WORKLOAD) throw new InvalidInputError(`"${WORKLOAD}" is the type of a manifest's own workloads`);
    await assertSchema(scope, 'outputSchema', spec.outputSchema);
    return undefined;
  },
});

export const providerType = defineRecordType({
  type: 'provider',
  description: 'A Terraform provider with its configuration, for modules to map',
  spec: providerSpec,
  example: { address: 'hashicorp/helm', versionConstraint: '~> 3.0' },
  references: ({ configuration }) => named('secret', ...secretNamesIn(configuration)),
});

const providersOf = ({ terraform }: ModuleSpec) => Object.values(terraform?.providers ?? {});

export const moduleType = defineRecordType({
  type: 'module',
  description: 'One way to provide a resource type: a flow or Terraform, and the roles that it runs with',
  spec: moduleSpec,
  example: { resourceType: 'example', flow: 'example' },
  filters: ['resourceType', 'flow', 'roles'],
  keepsVersions: true,
  identity: { harmless: ['timeout'], inherits: true },
  references: (spec) => [
    ...named(
      'resource_type',
      spec.resourceType,
      ...[...Object.values(spec.dependencies), ...spec.coprovisioned].map(({ type }) => type),
    ),
    ...named('flow', spec.flow),
    ...named('provider', ...providersOf(spec)),
    ...named('connector', spec.terraform?.git?.connector),
    ...named('secret', ...secretNamesIn({ inputs: spec.inputs, outputs: spec.outputs, env: spec.terraform?.env })),
  ],

  async prepare(scope, { name, spec, previous, isNew }) {
    if (!isNew && previous?.spec.resourceType !== spec.resourceType)
      throw new ConflictError(
        `A module's resource type cannot change, and "${name}" is for ${previous?.spec.resourceType}`,
      );
    if (spec.flow === undefined && spec.operations.length + spec.secretResults.length > 0)
      throw new InvalidInputError('Only a module with a flow has operations or secretResults');
    await assertSchema(scope, 'params', spec.params);
    const had = isNew || !previous ? [] : providersOf(previous.spec);
    for (const provider of providersOf(spec))
      if (!had.includes(provider)) await requireRecord(scope, 'provider', provider, 'use');

    const issues: Issue[] = [];
    const offer = await offerOf(scope, { id: '', name, spec } as Module);
    bind(offer, { type: spec.resourceType, class: 'default', id: 'any' }, [], issues);
    // Without its own name as their file, a sync can give them their lines.
    if (issues.length > 0)
      throw refusalOf(
        issues.map(({ file, ...issue }) => (file === `module ${name}` ? issue : { file, ...issue })),
        'The module is not valid',
      );
    return undefined;
  },

  // A provider's configuration runs with the module's roles, so to edit it is to direct them.
  async beforeReferenceChange(scope, module, { record, previous }) {
    if (record.type === 'provider' && !isDeepStrictEqual(record.spec, previous.spec))
      await assertOutranks(scope, module, `change the provider "${record.name}" of`);
  },
});

export const ruleType = defineRecordType({
  type: 'rule',
  description: 'Says where a module is used, or which group of workers runs deployments',
  spec: ruleSpec,
  example: { module: 'example' },
  computed: { resourceType: z.string().nullable().describe('The resource type of its module') },
  filters: ['module', 'group', 'projectId', 'envId', 'envTypeId'],
  references: ({ module, projectId, envTypeId }) => [
    ...named('module', module),
    ...named('project', projectId),
    ...named('environment_type', envTypeId),
  ],

  async prepare(scope, { name, spec, previous, isNew }) {
    if (!isNew && isDeepStrictEqual(spec, previous?.spec)) return undefined;
    assertGoverns(scope, spec, isNew ? 'create' : 'update');
    if (previous && !isNew) assertGoverns(scope, previous.spec, 'update');
    // Whoever deploys where it holds gets the work of that module, and of its roles.
    const module =
      spec.module === undefined ? undefined : await requireRecord<ModuleSpec>(scope, 'module', spec.module, 'use');
    const derived = { resourceType: module?.spec.resourceType };
    const own = isNew ? name : previous?.name;
    const twin = (await allRules(scope)).find(
      (rule) => rule.name !== own && signatureOf(rule) === signatureOf({ ...spec, ...derived }),
    );
    if (twin) throw new ConflictError(`The rule "${twin.name}" matches exactly the same, so neither could be chosen`);
    return { spec: { ...spec, module: module?.name }, derived };
  },
  beforeDelete: async (scope, { spec }) => assertGoverns(scope, spec, 'delete'),
  present: ({ spec, derived }) => ({ ...spec, resourceType: derived.resourceType ?? null }),
});

/** A rule acts on the projects that it matches, wherever it lies itself. */
function assertGoverns({ actor }: Scope, { projectId }: RuleSpec, operation: 'create' | 'update' | 'delete'): void {
  const reach = projectId === undefined ? 'all projects' : `the project "${projectId}"`;
  assertHolds(actor, [{ type: 'rule', operation, project: projectId }], `${operation} a rule for ${reach}`);
}
