import { durationSchema, suggestion } from '@stepwell/model';
import { z } from 'zod';
import { peopleSchema, referencesTo } from '../access/people.ts';
import { defineRecordType, type OpenRecord } from '../records/record-type.ts';
import type { Scope } from '../scope.ts';
import {
  ANY_TYPE,
  assertMayImpose,
  assertNoFaults,
  expressionSchema,
  guardrailShape,
  projectReferences,
  unknownType,
} from './guardrail.ts';

const WRITES = ['create', 'update', 'delete'];

const approvalSchema = peopleSchema.extend({
  approvers: z.int().min(1).max(20).default(1).describe('How many different people must approve'),
  timeout: durationSchema().default('7d').describe('How long a request stands'),
});

const policySpec = z.strictObject({
  types: z.array(z.string()).min(1).max(100).describe('Record types, `execution` for starting flows, or `*`'),
  operations: z
    .array(z.string())
    .min(1)
    .max(100)
    .default(WRITES)
    .describe('`create`, `update`, `delete`, or the names of actions that do more than read'),
  when: expressionSchema.nullable().default(null).describe('CEL. Where it is false, the policy does not apply'),
  rule: expressionSchema.describe('CEL. What must be true'),
  message: z.string().min(1).max(2000).describe('What the user is told if it is not'),
  approval: approvalSchema
    .nullable()
    .default(null)
    .describe('Who can let it through all the same. Null: it is refused'),
  ...guardrailShape,
});

export type Policy = OpenRecord<z.output<typeof policySpec>>;

export const policyType = defineRecordType({
  type: 'policy',
  description: 'A condition that changes and runs must meet, or else be refused or wait for approval',
  spec: policySpec,
  example: { types: ['setting'], rule: "record.name != 'todo'", message: 'Give it a name that says what it holds' },
  filters: ['types', 'enabled'],
  references: (spec) => [...projectReferences(spec), ...(spec.approval ? referencesTo(spec.approval) : [])],

  async prepare(scope, { name, spec, previous, isNew }) {
    const faultOf = (source: string) => scope.workspace.guardrails.expressions.faultOf('policy', source, ['bool']);
    const { users = [], roles = [], approvers = 0 } = spec.approval ?? {};
    const isUnreachable = roles.length === 0 && users.length > 0 && new Set(users).size < approvers;
    assertNoFaults('policy', [
      ...spec.types.map((type): [string, string?] => [
        'types',
        type === ANY_TYPE ? undefined : unknownType(scope, type),
      ]),
      ['operations', unknownOperation(scope, spec)],
      ['when', spec.when && (await faultOf(spec.when))],
      ['rule', await faultOf(spec.rule)],
      ['approval.approvers', isUnreachable ? 'is more than the users that are named' : undefined],
    ]);
    for (const held of previous && !isNew ? [previous.spec, spec] : [spec])
      assertMayImpose(scope, isNew ? 'create' : 'update', { type: 'policy', name }, held);
    return undefined;
  },
  beforeDelete: async (scope, policy) => assertMayImpose(scope, 'delete', policy, policy.spec),
  afterSave: async ({ workspace, tables }) => workspace.guardrails.noteChangeIn(tables),
  afterDelete: async ({ workspace, tables }) => workspace.guardrails.noteChangeIn(tables),
});

/** A misspelt one would let everything through in silence. */
function unknownOperation({ workspace }: Scope, { types, operations }: Policy['spec']): string | undefined {
  const actions = [...workspace.resources.values()]
    .filter(({ type }) => types.includes(type) || types.includes(ANY_TYPE))
    .flatMap((resource) => Object.entries(resource.actions).filter(([, { mode }]) => mode !== 'read'));
  const known = [...new Set([...WRITES, ...actions.map(([name]) => name)])];
  const unknown = operations.find((operation) => !known.includes(operation));
  if (unknown === undefined) return undefined;
  return `there is no operation "${unknown}"${suggestion(unknown, known)}. There are: ${known.join(', ')}`;
}
