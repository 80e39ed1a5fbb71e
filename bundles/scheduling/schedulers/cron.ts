/** Runs a flow by a cron expression. */
import { z } from 'stepwell/flow';
import { sharedConfig } from '../lib/config.ts';
import { followCalendar } from '../lib/follow-calendar.ts';

export const configSchema = z
  .strictObject({
    cron: z.string().describe('Minute, hour, day, month and weekday, perhaps with seconds before them'),
    ...sharedConfig.shape,
  })
  .meta({ 'x-calendar': true });

export default followCalendar;
