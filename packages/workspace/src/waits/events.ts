import { randomUUID, timingSafeEqual } from 'node:crypto';
import {
  assertValueLimits,
  ConflictError,
  InvalidInputError,
  isEnded,
  looksLikeId,
  ResourceNotFoundError,
} from '@stepwell/model';
import type { ExecutionHead } from '@stepwell/store';
import { z } from 'zod';
import { DEFERRED, defineCall } from '../calls/call.ts';
import { auditExecution } from '../executions/present.ts';
import { seedOf } from '../executions/signatures.ts';
import type { Feature } from '../feature.ts';
import { nameSchema } from '../records/names.ts';
import { defineAction } from '../records/record-type.ts';
import type { Ledger } from '../scope.ts';
import type { Workspace } from '../workspace.ts';
import { answerWait } from './waits.ts';

const CALLBACK_PREFIX = 'callback/';

/** Named events and one-time callback URLs. An execution's retries share its events, so a URL that it gave out holds. */
export const events: Feature = {
  calls: {
    'event.wait': defineCall({
      args: z.object({ name: nameSchema }),
      mode: 'write',
      identity: ({ name }) => ({ label: `event ${name}`, what: name }),
      async run({ tables, execution, step }, { name }) {
        const subject = subjectOf(execution, name);
        await tables.lock(subject);
        const early = await tables.events.take(seedOf(execution), name);
        if (early) return early.payload;
        await tables.waiters.add(subject, { executionId: execution.id, position: step.position });
        return DEFERRED;
      },
    }),
    'callback.create': defineCall({
      args: z.object({}),
      mode: 'write',
      identity: () => ({ label: 'callback URL', what: '' }),
      async run({ workspace, execution, step }) {
        const token = `${execution.id}.${step.id}.${signatureOf(workspace, execution, step.id)}`;
        return { url: `${workspace.publicUrl}/api/v1/callback/${token}`, event: `${CALLBACK_PREFIX}${step.id}` };
      },
    }),
  },
  executionActions: {
    event: defineAction({
      description: 'Sends it a named event. One that it does not wait for yet is kept',
      input: z.strictObject({
        name: nameSchema.describe('As the flow gives it to `waitForEvent`'),
        payload: z.unknown().default(null).describe('What that call gives the flow'),
      }),
      operation: 'update',
      mode: 'write',
      async run(scope, execution: ExecutionHead, { name, payload }) {
        if (execution.type === 'TASK') throw new InvalidInputError('A task takes no events. Send it to its flow');
        if (isEnded(execution.status)) throw new ConflictError(`The execution has ended, as ${execution.status}`);
        await deliver(scope, execution, { id: randomUUID(), name, payload });
        await auditExecution(scope, 'event', execution, { name });
        return {};
      },
    }),
  },
};

/** Checks a callback's token, and gives the function that hands over what was posted. */
export async function openCallback(workspace: Workspace, token: string): Promise<(payload: unknown) => Promise<void>> {
  const [id = '', stepId = '', signature = ''] = token.split('.');
  const execution = looksLikeId(id) ? await workspace.store.read.executions.head(id) : undefined;
  const [given, expected] = [
    Buffer.from(signature),
    Buffer.from(execution ? signatureOf(workspace, execution, stepId) : ''),
  ];
  if (!execution || given.length !== expected.length || !timingSafeEqual(given, expected)) {
    throw new ResourceNotFoundError('There is no such callback');
  }
  // One that failed may yet be retried, and its retry then finds the event.
  if (execution.status === 'ENDED_SUCCESS')
    throw new ConflictError('The execution that this callback is for has ended');
  return (payload) =>
    workspace.store.transaction(async (tables) => {
      const isNew = await deliver({ tables, workspace }, execution, {
        id: stepId,
        name: `${CALLBACK_PREFIX}${stepId}`,
        payload,
      });
      if (!isNew) throw new ConflictError('This callback has been called already');
    });
}

async function deliver(
  ledger: Ledger,
  execution: ExecutionHead,
  event: { id: string; name: string; payload: unknown },
): Promise<boolean> {
  const { tables } = ledger;
  const subject = subjectOf(execution, event.name);
  assertValueLimits(event.payload, "The event's payload");
  await tables.lock(subject);
  if (!(await tables.events.add({ ...event, executionId: seedOf(execution) }))) return false;
  for (const waiter of await tables.waiters.list(subject)) {
    // It may have given up just now.
    const range = { from: waiter.position, before: waiter.position + 1 };
    if ((await tables.waiters.drop(waiter.executionId, range)).length === 0) continue;
    await answerWait(ledger, waiter, { value: (await tables.events.take(seedOf(execution), event.name))?.payload });
    break;
  }
  return true;
}

function subjectOf(execution: ExecutionHead, name: string): string {
  return `event:${seedOf(execution)}:${name}`;
}

function signatureOf({ keys }: Workspace, { id, keyNumber }: ExecutionHead, stepId: string): string {
  return keys.derive(keyNumber, `callback:${id}:${stepId}`).subarray(0, 18).toString('base64url');
}
