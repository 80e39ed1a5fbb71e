import { isDeepStrictEqual } from 'node:util';
import { type Fields, GROUP_NAME, isPlainObject, parseInput, type TaskType } from '@stepwell/model';
import { z } from 'zod';
import { refusal } from '../access/actor.ts';
import { requireRecord } from '../records/read.ts';
import { defineAction, defineRecordType } from '../records/record-type.ts';
import { NO_INPUT } from '../records/standard-actions.ts';
import { credentialsIn, maskCredentials, secretNamesIn, unmask } from '../secrets/credential-fields.ts';
import { checkConnector } from '../tasks/check-connector.ts';
import type { Connector } from '../tasks/prepare-task.ts';

export const connectorType = defineRecordType({
  type: 'connector',
  description: "A task's stored input: where a system is, and how to sign in to it",
  spec: z.strictObject({
    type: z.string().toUpperCase().describe('The task type'),
    input: z
      .record(z.string(), z.unknown())
      .default({})
      .describe('`{{secret:NAME}}` or `{{secret:NAME:FIELD}}` stands for a secret'),
    group: z
      .string()
      .regex(GROUP_NAME.pattern, GROUP_NAME.rule)
      .nullable()
      .default(null)
      .describe('The group of workers that runs its tasks'),
  }),
  example: { type: 'REST', input: { url: 'https://api.example.com/v2' } },
  sealed: ['input'],
  filters: ['type'],
  references: ({ input }) => secretNamesIn(input).map((name) => ({ type: 'secret', name })),

  async prepare(scope, { spec, previous }) {
    const task = scope.workspace.taskType(spec.type);
    const old = previous?.spec.type === spec.type ? previous.spec.input : {};
    const input = unmask(spec.input, old, maskCredentials(task, old), 'input') as Fields;
    assertFits(task, input);
    if (previous && isDeepStrictEqual([input, spec.group], [old, previous.spec.group]))
      return { spec: { ...spec, input } };

    const before = credentialsIn(task, old);
    // Another type would send or show the fields in its own way.
    const isRetyped = previous?.spec.type !== spec.type && isDeepStrictEqual(input, previous?.spec.input);
    const keepsCredential = isRetyped || credentialsIn(task, input).some((credential) => before.includes(credential));
    if (previous && keepsCredential && !scope.actor.rights.allows('reveal', previous)) {
      const deed = `change the connector "${previous.name}" and keep its credentials, which could send them elsewhere`;
      throw refusal(scope.actor, deed, { operation: 'reveal', type: 'connector', project: previous.project });
    }
    // Those who use the connector need no right to its secrets, so whoever points it at them does.
    for (const name of secretNamesIn(input)) await requireRecord(scope, 'secret', name, 'use');
    return { spec: { ...spec, input } };
  },
  present({ spec }, { workspace }) {
    const task = workspace.taskTypes.get(spec.type);
    // Without its plugin, nobody can tell which fields are credentials.
    return { ...spec, input: task ? maskCredentials(task, spec.input) : {} };
  },

  actions: {
    check: defineAction({
      description: 'Connects and signs in, changing nothing. Gives `ok` and a `message`',
      input: NO_INPUT,
      operation: 'use',
      mode: 'slow',
      run: (scope, connector: Connector) => checkConnector(scope, connector),
    }),
  },
});

/** Checks the fields that it has. One that holds a reference or is an object, which a call may complete, is checked on use. */
function assertFits(task: TaskType, input: Fields): void {
  if (!(task.input instanceof z.ZodObject)) return;
  const fields = Object.entries(task.input.shape).map(([field, schema]) => {
    const isOpen = isPlainObject(input[field]) || secretNamesIn({ value: input[field] }).length > 0;
    return [field, isOpen ? z.unknown() : z.optional(schema)];
  });
  parseInput(z.strictObject(Object.fromEntries(fields)), input, `The ${task.type} connector's input is not valid`);
}
