import { isUtf8 } from 'node:buffer';
import { randomUUID } from 'node:crypto';
import { ConflictError, looksLikeId, ResourceNotFoundError } from '@stepwell/model';
import type { StoredDelivery } from '@stepwell/store';
import {
  type Action,
  actorOfIdentity,
  assertAllowed,
  assertOutranks,
  audit,
  defineAction,
  type Scope,
} from '@stepwell/workspace';
import { z } from 'zod';
import { KEPT, recordDelivery } from './delivery-log.ts';
import { readBody } from './read-body.ts';
import { startRun } from './start-run.ts';
import type { Webhook } from './webhook-spec.ts';

const byId = z.strictObject({ id: z.string().describe('The `id` of a delivery, as `deliveries` lists it') });

/** What a call held is shown only to those who could read it in its execution. */
async function requireDelivery({ actor, tables }: Scope, webhook: Webhook, id: string): Promise<StoredDelivery> {
  const flow = await tables.records.byName('flow', webhook.spec.flow);
  assertAllowed(actor, 'read', { type: 'execution', project: flow?.project ?? webhook.project });
  const delivery = looksLikeId(id) ? await tables.deliveries.get(webhook.id, id.toLowerCase()) : undefined;
  if (delivery) return delivery;
  throw new ResourceNotFoundError(`The webhook "${webhook.name}" has no recent delivery "${id.slice(0, 100)}"`);
}

export const deliveryActions: Record<string, Action<Webhook>> = {
  deliveries: defineAction({
    description: 'Lists its recent calls, newest first, with why any was refused',
    input: z.strictObject({
      result: z
        .enum(['accepted', 'duplicate', 'answered', 'refused'])
        .optional()
        .describe('Only the calls that ended so'),
      limit: z.coerce.number().int().min(1).max(1000).default(100).describe('The most calls to list'),
    }),
    operation: 'read',
    mode: 'read',
    async run({ tables }, webhook: Webhook, { result, limit }) {
      const all = await tables.deliveries.list(webhook.id);
      return { items: all.filter((delivery) => !result || delivery.result === result).slice(0, limit), next: null };
    },
  }),
  delivery: defineAction({
    description: 'Gives one call with its query, its headers, and its body as `text` or `base64`',
    input: byId,
    operation: 'read',
    mode: 'read',
    async run(scope, webhook: Webhook, { id }) {
      const { summary, request, body } = await requireDelivery(scope, webhook, id);
      const bytes = body && Buffer.from(body);
      const content = bytes && (isUtf8(bytes) ? { text: bytes.toString() } : { base64: bytes.toString('base64') });
      return { ...summary, ...request, ...content };
    },
  }),
  replay: defineAction({
    description: 'Starts a new run from a call, also one that was refused. Authentication and rate limit do not apply',
    input: byId,
    operation: 'update',
    mode: 'write',
    async run(scope, webhook: Webhook, { id: replayOf }) {
      // Anybody can put a refused call on the list, so to replay is to choose the input of the webhook's roles.
      await assertOutranks(scope, webhook, 'replay a call of');
      const { summary, request, body } = await requireDelivery(scope, webhook, replayOf);
      if (!body)
        throw new ConflictError('The body of this call was too large to keep, so it cannot be replayed. Send it again');

      const { method, path, address } = summary;
      const call = { ...request, method, path, address, body: Buffer.from(body) };
      const run = { id: randomUUID(), call, read: await readBody(call) };
      const actor = await actorOfIdentity(scope.tables, webhook);
      const { execution } = await startRun({ ...scope, actor }, webhook, run);
      await audit(scope, 'replay', webhook, { delivery: summary.id, execution: execution.id });
      const verdict = { id: run.id, result: 'accepted', executionId: execution.id, replayOf: summary.id } as const;
      const recorded = await recordDelivery(scope.tables, webhook.id, call, verdict);
      await scope.tables.deliveries.trim(webhook.id, false, KEPT.accepted);
      return recorded;
    },
  }),
};
