import { isDeepStrictEqual } from 'node:util';
import { ConflictError } from '@stepwell/model';
import {
  assertOutranks,
  audit,
  defineAction,
  defineRecordType,
  NO_INPUT,
  requireRecord,
  storeRecord,
} from '@stepwell/workspace';
import { z } from 'zod';
import { deliveryActions } from './delivery-actions.ts';
import { generateKey } from './generated-key.ts';
import { callPathOf, hasGeneratedKey, secretOf, type Webhook, type WebhookSpec, webhookSpec } from './webhook-spec.ts';

const HARMLESS = ['enabled', 'rateLimit', 'wait'];

export const webhookType = defineRecordType({
  type: 'webhook',
  description: 'An address that starts a flow when it is called',
  spec: webhookSpec,
  example: { flow: 'example' },
  computed: {
    path: z.string().describe("Where it is called, below the server's address"),
    key: z.string().optional().describe('A generated key. Only in the reply to the save that made it'),
  },
  filters: ['flow', 'enabled', 'input', 'roles'],
  identity: { harmless: HARMLESS, inherits: true },
  references({ flow, auth }) {
    const secret = secretOf(auth);
    return [{ type: 'flow', name: flow }, ...(secret ? [{ type: 'secret', name: secret }] : [])];
  },

  async prepare(scope, { spec, previous, isNew }) {
    const secret = secretOf(spec.auth);
    if (secret && (isNew || !previous || isRedirected(previous.spec, spec)))
      await requireRecord(scope, 'secret', secret, 'use');
    if (!hasGeneratedKey(spec.auth)) return { derived: {} };
    // A copy is another door, with a key of its own; one that comes out of the trash is the same.
    if (previous?.derived.keyHash && (!isNew || previous.deletedAt)) return undefined;
    const { key, keyHash } = generateKey();
    return { derived: { keyHash }, shownOnce: { key } };
  },
  present: ({ name, spec }) => ({ ...spec, path: callPathOf(name) }),

  actions: {
    ...deliveryActions,
    'renew-key': defineAction({
      description: 'Replaces its generated key. The reply is the only place where the new one is shown',
      input: NO_INPUT,
      operation: 'update',
      mode: 'write',
      givesCredentials: true,
      async run(scope, webhook: Webhook) {
        await assertOutranks(scope, webhook, 'renew the key of');
        if (!hasGeneratedKey(webhook.spec.auth))
          throw new ConflictError(
            `The webhook "${webhook.name}" has no generated key, which takes the auth type key or basic, with no secret`,
          );
        const { key, keyHash } = generateKey();
        await storeRecord(scope, scope.workspace.recordType('webhook'), {
          ...webhook,
          derived: { keyHash },
          version: webhook.version + 1,
        });
        await audit(scope, 'renew-key', webhook);
        return { key };
      },
    }),
  },
});

function isRedirected(before: WebhookSpec, after: WebhookSpec): boolean {
  return Object.entries(after).some(
    ([field, value]) => !HARMLESS.includes(field) && !isDeepStrictEqual(value, Reflect.get(before, field)),
  );
}
