import { createHash } from 'node:crypto';
import { type Json, valueAt } from '@stepwell/model';
import type { WebhookCall } from './call.ts';
import type { WebhookSpec } from './webhook-spec.ts';

const ID_HEADERS = ['idempotency-key', 'x-github-delivery', 'webhook-id', 'svix-id'];

/** The sender's id of a delivery, which stays the same when it sends that again. */
export function deliveryIdOf({ auth, deliveryIdHeader }: WebhookSpec, call: WebhookCall, body: Json): string | null {
  const { headers } = call;
  // An id that the signature covers comes before those that anybody on the way could change.
  const ofVendor: Record<string, unknown> = {
    github: headers['x-github-delivery'],
    gitlab: headers['webhook-id'],
    standard: headers['svix-id'] ?? headers['webhook-id'],
    slack: valueAt(body, 'event_id'),
    stripe: valueAt(body, 'id'),
  };
  const candidates = [
    deliveryIdHeader && headers[deliveryIdHeader],
    ofVendor[auth.type],
    ...ID_HEADERS.map((name) => headers[name]),
  ];
  return candidates.find((id): id is string => typeof id === 'string' && id !== '') ?? gitLabEventOf(call);
}

/** Before GitLab sent Idempotency-Key it had only this, which the events that one event causes share with it. */
function gitLabEventOf({ headers, body }: WebhookCall): string | null {
  const event = headers['x-gitlab-event-uuid'];
  return event ? `${event}:${createHash('sha256').update(body).digest('hex').slice(0, 16)}` : null;
}
