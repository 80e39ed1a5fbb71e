export { triggersFeature } from './feature.ts';
export { scheduleDocuments, webhookDocuments } from './metadata-entries.ts';
export { repairSchedules } from './schedules/keep-alive.ts';
export { mediaTypeOf, requireText } from './webhooks/body-text.ts';
export {
  bodyTooLarge,
  CallRefusedError,
  groupByName,
  LARGEST_WEBHOOK_BODY,
  type WebhookCall,
} from './webhooks/call.ts';
export { readForm } from './webhooks/forms.ts';
export { type Received, WebhookReceiver } from './webhooks/receiver.ts';
export { type Reply, replyOf } from './webhooks/reply.ts';
export { verifySignature } from './webhooks/signatures.ts';
export { callPathOf, type Webhook, type WebhookSpec } from './webhooks/webhook-spec.ts';
