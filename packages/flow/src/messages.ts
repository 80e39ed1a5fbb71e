import type { Duration } from '@stepwell/model';
import type { Untyped } from './bridge.ts';
import { assertKnownOptions } from './options.ts';
import { startWait } from './waits.ts';

export interface MessageRequest<Schema = unknown> {
  subject: string;
  /** Markdown. */
  body?: string;
  /** The form, as a Zod schema or JSON Schema. Without one, the answer is only a yes. */
  schema?: Schema;
  /** Who may answer. A bare name is a user's, or else a role's. Default: whoever may update messages in the project. */
  to?: string | string[] | { users?: string[]; roles?: string[] };
  /** Throws MessageResponseTimeoutError after this long. Default: it waits for any length of time. */
  timeout?: Duration;
  /** How many different people must answer. Default: 1. */
  approvers?: number;
  /** Keeps the person who started the run from answering. */
  excludeStarter?: boolean;
  /** Names the step, so that a later retry of this execution recognises it. */
  key?: string;
}

export interface MessageResponse<Value = Untyped> {
  response: Value;
  /** The user's name. */
  by: string;
  at: string;
}

/** The first answer, and all of them. */
export interface MessageAnswer<Value = Untyped> extends MessageResponse<Value> {
  responses: MessageResponse<Value>[];
}

export type ResponseOf<Schema> = Schema extends { _zod: { output: infer Value } } ? Value : Untyped;

export async function message<Schema>(request: MessageRequest<Schema>): Promise<MessageAnswer<ResponseOf<Schema>>> {
  assertKnownOptions(
    request,
    ['subject', 'body', 'schema', 'to', 'timeout', 'approvers', 'excludeStarter', 'key'],
    'message option',
  );
  const { subject, timeout, schema } = request;
  const toJsonSchema = Reflect.get(Object(schema), 'toJSONSchema');
  return startWait<MessageAnswer<ResponseOf<Schema>>>({
    op: 'message.ask',
    args: {
      ...request,
      schema: typeof toJsonSchema === 'function' ? toJsonSchema.call(schema, { io: 'input' }) : schema,
    },
    waitsFor: `Waiting for an answer to "${subject}"`,
    timeout,
    expired: { name: 'MessageResponseTimeoutError', message: `"${subject}" was not answered within ${timeout}` },
  }).answer;
}
