import {
  type Action,
  assertAllowed,
  defineAction,
  NO_INPUT,
  type OpenRecord,
  presentRecord,
  requireRecord,
  type Scope,
  saveRecord,
} from '@stepwell/workspace';
import { z } from 'zod';
import { differences } from '../manifest/difference.ts';
import { deltaSchema } from '../manifest/manifest-schema.ts';
import { requestDeployment } from '../pipelines/request-deployment.ts';
import { loadCatalog } from '../plan/catalog.ts';
import { makePlan } from '../plan/plan.ts';
import { newDeltaName } from '../state/deltas.ts';
import { type EnvironmentRecord, variablesOf, whereaboutsOf } from '../state/environments.ts';
import { comparable, EMPTY_MANIFEST, loadSet, storeSet } from '../state/sets.ts';
import {
  deployInput,
  destroyInput,
  diffInput,
  operateInput,
  planInput,
  resumeInput,
  type SourceRequest,
  sourceInput,
} from './requests.ts';
import { resume } from './resume.ts';
import { resolveSource, setNameOf } from './source.ts';
import { startDestruction, startOperation } from './start.ts';

export function present(scope: Scope, record: OpenRecord<object>) {
  const { recordType } = scope.workspace.resource(record.type);
  return recordType && presentRecord(scope, recordType, record as OpenRecord);
}

export async function createSet(scope: Scope, environment: EnvironmentRecord, request: SourceRequest) {
  return present(scope, await storeSet(scope, environment.project, await resolveSource(scope, environment, request)));
}

const assertReadsSets = ({ actor }: Scope, { project }: EnvironmentRecord) =>
  assertAllowed(actor, 'read', { type: 'set', project });

export const environmentActions: Record<string, Action<EnvironmentRecord>> = {
  plan: defineAction({
    description: 'Says what a deployment would create, change and destroy, and why. It stores nothing',
    input: planInput,
    operation: 'use',
    mode: 'slow',
    async run(scope, environment: EnvironmentRecord, request) {
      const [content, variables] = [
        await resolveSource(scope, environment, request),
        await variablesOf(scope, environment),
      ];
      return (await makePlan(scope, { environment, variables, mode: 'deploy', content, set: null, wishes: request }))
        .plan;
    },
  }),
  deploy: defineAction({
    description:
      'Starts a deployment, and gives it. Its execution has the same id. If a pipeline takes it: `{ pipeline, executionId }`',
    input: deployInput,
    operation: 'use',
    mode: 'write',
    async run(scope, environment: EnvironmentRecord, request) {
      const started = await requestDeployment(scope, environment, request);
      return 'pipeline' in started ? started : present(scope, started);
    },
  }),
  operate: defineAction({
    description:
      'Starts a deployment that runs one operation on its resources, or a flow, and leaves the graph as it is',
    input: operateInput,
    operation: 'use',
    mode: 'write',
    run: async (scope, environment: EnvironmentRecord, request) =>
      present(scope, await startOperation(scope, environment, request)),
  }),
  destroy: defineAction({
    description: 'Starts a deployment that destroys all its resources',
    input: destroyInput,
    operation: 'use',
    mode: 'write',
    run: async (scope, environment: EnvironmentRecord, request) =>
      present(scope, await startDestruction(scope, environment, request)),
  }),
  resume: defineAction({
    description: 'Starts a deployment that goes on from where its last one failed or was cancelled',
    input: resumeInput,
    operation: 'use',
    mode: 'write',
    run: async (scope, environment: EnvironmentRecord, request) =>
      present(scope, await resume(scope, environment, request)),
  }),
  'create-set': defineAction({
    description: 'Stores what could be deployed, and gives the set',
    input: sourceInput,
    operation: 'use',
    mode: 'write',
    run: createSet,
  }),
  'create-delta': defineAction({
    description: 'Stores a change to a manifest under a name that is made up, and gives the delta',
    input: deltaSchema.extend({ description: z.string().optional().describe('What the change is for') }),
    operation: 'use',
    mode: 'write',
    async run(scope, { project }: EnvironmentRecord, given) {
      const fields = { ...given, project, name: newDeltaName(project) };
      return present(
        scope,
        (await saveRecord(scope, scope.workspace.recordType('delta'), { mode: 'create', fields })).record,
      );
    },
  }),
  manifest: defineAction({
    description: 'Gives the set that it has, or that of an earlier deployment',
    input: z.strictObject({ from: diffInput.shape.to.describe('A reference, as for `diff`') }),
    operation: 'read',
    mode: 'read',
    async run(scope, environment: EnvironmentRecord, { from }) {
      assertReadsSets(scope, environment);
      const name = await setNameOf(scope, environment, from);
      if (name === null) return { name, format: 'manifest', manifest: EMPTY_MANIFEST, entry: null, files: [] };
      return present(scope, await requireRecord(scope, 'set', name, 'read'));
    },
  }),
  diff: defineAction({
    description: 'Lists the places in which two sets differ',
    input: diffInput,
    operation: 'read',
    mode: 'read',
    async run(scope, environment: EnvironmentRecord, { from, to }) {
      assertReadsSets(scope, environment);
      const load = async (reference: string) =>
        comparable(scope, await loadSet(scope, await setNameOf(scope, environment, reference)));
      return { items: differences(await load(from), await load(to)) };
    },
  }),
  'resource-types': defineAction({
    description: 'Lists the types of resource that a manifest can ask for in it, with the rules that provide each',
    input: NO_INPUT,
    operation: 'read',
    mode: 'read',
    async run(scope, environment: EnvironmentRecord) {
      const { rules, offers } = await loadCatalog(scope, whereaboutsOf(environment));
      const items = [...rules].flatMap(([type, ofType]) => {
        const { developerAccessible, description, outputSchema } = offers.get(String(ofType[0]?.module))?.type ?? {};
        const shown = ofType.map(({ name, module = '', resourceClass = 'default', resourceId = null }) => {
          return { name, module, resourceClass, resourceId, params: offers.get(module)?.module.spec.params ?? null };
        });
        return developerAccessible ? [{ type, description, outputSchema, rules: shown }] : [];
      });
      return { items: items.sort((a, b) => (a.type < b.type ? -1 : 1)) };
    },
  }),
};
