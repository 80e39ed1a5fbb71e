import { z } from 'stepwell/flow';

/** What every scheduler here takes. */
export const sharedConfig = z.object({
  timezone: z.string().optional().describe('Such as Europe/Vienna. Default: UTC'),
  since: z.string().optional().describe('The earliest time, such as 2030-01-31 or 2030-01-31 8:00'),
  until: z.string().optional().describe('The latest time. A date alone includes that day'),
  maxIterations: z.int().min(1).optional().describe('After so many runs the schedule disables itself'),
  input: z.unknown().optional().describe("The flow's input"),
  catchUp: z.enum(['all', 'last', 'none']).default('last').describe('Which of the ticks that were missed still run'),
  overlap: z
    .enum(['skip', 'queue', 'allow', 'replace'])
    .default('skip')
    .describe('What a tick does while the previous run has not ended'),
});

const day = z.union([z.string(), z.int().min(0).max(7)]);

export const days = z
  .union([z.array(day).min(1), day])
  .optional()
  .describe('Such as mon, Monday, mon-fri, or 1 for Monday to 7 for Sunday');
