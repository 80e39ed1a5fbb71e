import type { Feature } from '@stepwell/workspace';
import { calendarCall } from './schedules/calendar-call.ts';
import { startSuccessor } from './schedules/keep-alive.ts';
import { scheduleType } from './schedules/schedule-type.ts';
import { schedulerType } from './schedules/scheduler-type.ts';
import { countChildRun, tickCall } from './schedules/tick.ts';
import { respondCall } from './webhooks/reply.ts';
import { webhookType } from './webhooks/webhook-type.ts';

export function triggersFeature(): Feature {
  return {
    recordTypes: [webhookType, schedulerType, scheduleType],
    calls: { 'webhook.respond': respondCall, 'calendar.times': calendarCall, 'schedule.tick': tickCall(Date.now()) },
    onAccepted: countChildRun,
    onEnded: startSuccessor,
  };
}
