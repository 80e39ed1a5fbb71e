import { defineRecordType } from '@stepwell/workspace';
import { scheduleSpec } from './schedule-spec.ts';

export const scheduleType = defineRecordType({
  type: 'schedule',
  description: 'Joins a scheduler, a setting and a flow',
  spec: scheduleSpec,
  example: { flow: 'example', scheduler: 'example', setting: 'example', enabled: false },
  filters: ['flow', 'scheduler', 'setting', 'enabled', 'roles'],
  identity: { harmless: ['enabled'], inherits: true },
  references: ({ flow, scheduler, setting }) => [
    { type: 'flow', name: flow },
    { type: 'scheduler', name: scheduler },
    ...(setting === null ? [] : [{ type: 'setting', name: setting }]),
  ],
});
