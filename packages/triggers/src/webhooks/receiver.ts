import { randomUUID } from 'node:crypto';
import { StepwellError, valueAt } from '@stepwell/model';
import type { ExecutionHead, Tables } from '@stepwell/store';
import { findRecord, notFound, openRecord, type Workspace } from '@stepwell/workspace';
import { LRUCache } from 'lru-cache';
import { Authenticator, withoutCredentials } from './authenticate.ts';
import { CallRefusedError, type WebhookCall } from './call.ts';
import { deliveryIdOf } from './delivery-id.ts';
import { KEPT, recordDelivery, type Verdict } from './delivery-log.ts';
import { readBody } from './read-body.ts';
import { countAgainstLimit, startRun } from './start-run.ts';
import type { Webhook, WebhookSpec } from './webhook-spec.ts';

/** `challenge` is Slack's check of a new address, which is answered without a run. */
export type Received = { execution: ExecutionHead } | { challenge: string };

/** For each webhook and server, so that a flood of bad calls cannot keep the store busy. */
const REFUSALS_RECORDED_A_MINUTE = 60;
const CALLS_BETWEEN_TRIMS = 20;
const LARGE_BODY = 1024 * 1024;

/** Takes in the calls of webhooks, and keeps the record of them. */
export class WebhookReceiver {
  readonly #workspace: Workspace;
  readonly #authenticator: Authenticator;
  readonly #refusals = new LRUCache<string, number>({ max: 10_000, ttl: 60_000, noUpdateTTL: true });
  readonly #calls = new LRUCache<string, number>({ max: 10_000 });

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.#authenticator = new Authenticator(workspace);
  }

  async find(name: string): Promise<Webhook> {
    const stored = await findRecord(this.#workspace.store.read, 'webhook', name);
    if (!stored) throw notFound('webhook', name);
    return openRecord<WebhookSpec>({ workspace: this.#workspace }, stored);
  }

  /** Once this resolves, the execution is stored. Give what it throws to `refused`. */
  async receive(webhook: Webhook, given: WebhookCall): Promise<Received> {
    const workspace = this.#workspace;
    const { spec } = webhook;
    if (!spec.enabled) throw new CallRefusedError(404, `The webhook "${webhook.name}" is disabled`);
    const userId = await this.#authenticator.check(webhook, given);
    const read = await readBody(given);
    const call = withoutCredentials(spec.auth, given);
    const id = randomUUID();

    if (spec.auth.type === 'slack' && valueAt(read.body, 'type') === 'url_verification') {
      const verdict = { id, result: 'answered', reason: 'Slack checked the address' } as const;
      await workspace.store.transaction((tables) => this.#record(tables, webhook, call, verdict));
      return { challenge: String(valueAt(read.body, 'challenge')) };
    }

    const deliveryId = deliveryIdOf(spec, given, read.body);
    // One user's id must not fetch another's reply.
    const uniqueKey = deliveryId === null ? undefined : JSON.stringify(['webhook', webhook.id, userId, deliveryId]);
    const actor = await workspace.directory.identity(webhook);
    // Not through `workspace.write`, where each call of a webhook that lacks a right would add to the audit log.
    return workspace.store.transaction(async (tables) => {
      const scope = { actor, tables, workspace };
      const { execution, isNew } = await startRun(scope, webhook, { id, call, read, uniqueKey });
      if (isNew) await countAgainstLimit(scope, webhook);
      const result = isNew ? 'accepted' : 'duplicate';
      await this.#record(tables, webhook, call, { id, result, deliveryId, executionId: execution.id });
      return { execution };
    });
  }

  /** Notes a call that was turned down. `size` is for one whose body was not read. */
  async refused(webhook: Webhook, given: WebhookCall, error: Error, status: number, size?: number): Promise<void> {
    const recorded = this.#refusals.get(webhook.id) ?? 0;
    if (recorded >= REFUSALS_RECORDED_A_MINUTE) return;
    this.#refusals.set(webhook.id, recorded + 1);
    const reason = error.cause instanceof StepwellError ? `${error.message}: ${error.cause.message}` : error.message;
    const call = withoutCredentials(webhook.spec.auth, given);
    await this.#workspace.store.transaction(async (tables) => {
      await recordDelivery(tables, webhook.id, call, { id: randomUUID(), result: 'refused', status, reason, size });
      await tables.deliveries.trim(webhook.id, true, KEPT.refused);
    });
  }

  async #record(tables: Tables, { id }: Webhook, call: WebhookCall, verdict: Verdict): Promise<void> {
    await recordDelivery(tables, id, call, verdict);
    const calls = this.#calls.get(id) ?? 0;
    this.#calls.set(id, calls + 1);
    if (calls % CALLS_BETWEEN_TRIMS === 0 || call.body.length > LARGE_BODY)
      await tables.deliveries.trim(id, false, KEPT.accepted);
  }
}
