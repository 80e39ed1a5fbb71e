import type { Feature } from '@stepwell/workspace';
import { scheduleType } from './schedules/schedule-type.ts';
import { schedulerType } from './schedules/scheduler-type.ts';
import { respondCall } from './webhooks/reply.ts';
import { webhookType } from './webhooks/webhook-type.ts';

export function triggersFeature(): Feature {
  return { recordTypes: [webhookType, schedulerType, scheduleType], calls: { 'webhook.respond': respondCall } };
}
