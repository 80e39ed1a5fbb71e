import { nameSchema, type OpenRecord, rolesSchema } from '@stepwell/workspace';
import { z } from 'zod';

export const scheduleSpec = z.strictObject({
  flow: nameSchema.describe('The flow that it starts'),
  scheduler: nameSchema.describe('The script that decides when'),
  setting: nameSchema.nullable().default(null).describe("Its value is the scheduler's config. Null: an empty one"),
  enabled: z.boolean().default(true).describe('A disabled one starts nothing, and catches nothing up later'),
  roles: rolesSchema.optional(),
});

export type ScheduleSpec = z.output<typeof scheduleSpec>;
export type Schedule = OpenRecord<ScheduleSpec>;
