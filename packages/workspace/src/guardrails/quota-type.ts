import { defineAction, defineRecordType } from '../records/record-type.ts';
import { NO_INPUT } from '../records/standard-actions.ts';
import { assertMayImpose, assertNoFaults, projectReferences, unknownType } from './guardrail.ts';
import { type Quota, quotaSpec, usageOf } from './quotas.ts';

const reachOf = ({ projects, type }: Quota['spec']) => ({ projects, types: [type] });

export const quotaType = defineRecordType({
  type: 'quota',
  description: 'A limit on how many records of a type there are, or on a sum over them',
  spec: quotaSpec,
  example: { type: 'webhook', per: 'project', limit: 100 },
  filters: ['type', 'per', 'enabled'],
  references: projectReferences,

  async prepare(scope, { name, spec, previous, isNew }) {
    const { expressions } = scope.workspace.guardrails;
    const isUncounted = spec.type !== 'execution' && scope.workspace.resources.get(spec.type)?.isWrittenByServer;
    assertNoFaults('quota', [
      ['type', isUncounted ? `only the server makes a ${spec.type}` : unknownType(scope, spec.type)],
      ['where', spec.where && (await expressions.faultOf('quota', spec.where, ['bool']))],
      ['sum', spec.sum && (await expressions.faultOf('quota', spec.sum, ['int', 'double']))],
    ]);
    for (const held of previous && !isNew ? [previous.spec, spec] : [spec])
      assertMayImpose(scope, isNew ? 'create' : 'update', { type: 'quota', name }, reachOf(held));
    return undefined;
  },
  beforeDelete: async (scope, quota) => assertMayImpose(scope, 'delete', quota, reachOf(quota.spec)),
  afterSave: async ({ workspace, tables }) => workspace.guardrails.noteChangeIn(tables),
  afterDelete: async ({ workspace, tables }) => workspace.guardrails.noteChangeIn(tables),

  actions: {
    usage: defineAction({
      description: 'Lists how much each project or user has, the most first',
      input: NO_INPUT,
      operation: 'read',
      mode: 'read',
      run: async (scope, quota: Quota) => ({ items: await usageOf(scope, quota), next: null }),
    }),
  },
});
