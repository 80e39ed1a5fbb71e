/** Runs a flow once, at a given time. */
import { z } from 'stepwell/flow';
import { sharedConfig } from '../lib/config.ts';
import { followCalendar } from '../lib/follow-calendar.ts';

export const configSchema = z
  .strictObject({
    at: z.string().describe('Such as 2030-01-31 8:00'),
    ...sharedConfig.shape,
  })
  .meta({ 'x-calendar': true });

export default followCalendar;
