import { ConflictError, InvalidInputError, PermissionDeniedError } from '@stepwell/model';
import { z } from 'zod';
import { referenceTo, refusal } from '../access/actor.ts';
import { recipientsSchema, responseShape } from '../access/people.ts';
import { audit } from '../audit.ts';
import { isAddressedTo, presentRecord } from '../records/read.ts';
import { defineAction, defineRecordType, type OpenRecord, type RecordType } from '../records/record-type.ts';
import { storeRecord } from '../records/store-record.ts';
import type { Scope } from '../scope.ts';
import { answerWait } from './waits.ts';

const messageSpec = z.strictObject({
  subject: z.string().describe('The question, in one line'),
  body: z.string().describe('More about it, as Markdown'),
  schema: z.record(z.string(), z.unknown()).nullable().describe('The form, as JSON Schema'),
  to: recipientsSchema.describe('Who is asked. Empty: whoever may update messages'),
  approvers: z.int().describe('How many different people must answer'),
  excluded: z.array(z.string()).describe('The ids of those who may not answer, since they started the run'),
  status: z.enum(['OPEN', 'ANSWERED', 'REJECTED', 'EXPIRED', 'CANCELLED']).describe('CANCELLED: the flow has stopped'),
  responses: z
    .array(z.object({ response: z.unknown().describe('What they filled in, or null'), ...responseShape }))
    .describe('Oldest first'),
  executionId: z.string().describe('The execution that asks'),
  expiresAt: z.string().nullable().describe('When its `timeout` is up. Null: never'),
});

export type Message = OpenRecord<z.output<typeof messageSpec>>;

export const messageType: RecordType<typeof messageSpec> = defineRecordType({
  type: 'message',
  description: 'A question from a flow to people',
  spec: messageSpec,
  isWrittenByServer: 'A message is made by self.message(), and changes only by being answered',
  filters: ['status', 'executionId'],
  actions: {
    respond: defineAction({
      description: 'Answers it, if the caller is among those who are asked',
      input: z.strictObject({ response: z.unknown().optional().describe("It must fit the message's `schema`") }),
      operation: 'read',
      mode: 'write',
      async run(scope, message: Message, { response: given }) {
        assertMayAnswer(scope, message);
        const { schema } = message.spec;
        const label = 'The response is not valid';
        const response = schema
          ? await scope.workspace.schemas.check(schema, given ?? (schema.type === 'object' ? {} : null), label)
          : (given ?? null);
        return addResponse(scope, message, { response, rejected: false, comment: '' });
      },
    }),
    reject: defineAction({
      description: 'Says no. The flow gets a MessageRejectedError, however many others have answered',
      input: z.strictObject({ comment: z.string().max(2000).default('').describe("Why. It ends the error's message") }),
      operation: 'read',
      mode: 'write',
      async run(scope, message: Message, { comment }) {
        assertMayAnswer(scope, message);
        return addResponse(scope, message, { response: null, rejected: true, comment });
      },
    }),
  },
  present: (message, scope) => ({ ...message.spec, mayAnswer: whyNotAnswer(scope, message) === undefined }),
  computed: { mayAnswer: z.boolean().describe('Whether the caller can answer it now') },
});

export async function updateMessage(
  scope: Scope,
  message: Message,
  changes: Partial<Message['spec']>,
): Promise<Message> {
  const updated = {
    ...message,
    spec: { ...message.spec, ...changes },
    version: message.version + 1,
    updatedAt: Date.now(),
    updatedBy: referenceTo(scope.actor),
  };
  await storeRecord(scope, messageType, updated);
  return updated;
}

function assertMayAnswer(scope: Scope, message: Message): void {
  const refused = whyNotAnswer(scope, message);
  if (refused) throw refused;
}

function whyNotAnswer({ actor }: Scope, message: Message): Error | undefined {
  const { to, excluded, status, responses } = message.spec;
  // A flow has the roles of whoever started it, and could otherwise approve itself.
  if (actor.type !== 'user') return new PermissionDeniedError('Only a user can answer a message');
  if (to.length === 0 && !actor.rights.allows('update', message))
    return refusal(actor, 'answer this message', { operation: 'update', type: 'message', project: message.project });
  if (to.length > 0 && !isAddressedTo(actor, message))
    return new PermissionDeniedError(
      `The message is for ${to.map(({ name }) => name).join(', ')}, not for ${actor.name}`,
    );
  if (excluded.includes(actor.id))
    return new PermissionDeniedError('The person who started the run may not answer this message');
  if (status !== 'OPEN') return new ConflictError(`The message is no longer open: it is ${status}`);
  if (responses.some(({ userId }) => userId === actor.id))
    return new ConflictError('You have answered this message already');
  return undefined;
}

type Answer = Pick<Message['spec']['responses'][number], 'response' | 'rejected' | 'comment'>;

async function addResponse(scope: Scope, message: Message, { response, rejected, comment }: Answer) {
  const { actor, tables } = scope;
  if (JSON.stringify(response).length > 2 ** 20) throw new InvalidInputError('A response may have at most 1 MB');
  const responses = [
    ...message.spec.responses,
    { response, by: actor.name, userId: actor.id, at: new Date().toISOString(), rejected, comment },
  ];
  const status = rejected ? 'REJECTED' : responses.length >= message.spec.approvers ? 'ANSWERED' : 'OPEN';
  if (status !== 'OPEN') {
    const [waiter] = await tables.waiters.take(`message:${message.id}`);
    if (!waiter) throw new ConflictError('The flow no longer waits for this message');
    const given = responses.map(({ response, by, at }) => ({ response, by, at }));
    const error = {
      name: 'MessageRejectedError',
      message: `${actor.name} rejected "${message.spec.subject}"${comment && `: ${comment}`}`,
    };
    await answerWait(scope, waiter, rejected ? { error } : { value: { ...given[0], responses: given } });
  }
  await audit(scope, rejected ? 'reject' : 'respond', message);
  return presentRecord(scope, messageType, await updateMessage(scope, message, { responses, status }));
}
