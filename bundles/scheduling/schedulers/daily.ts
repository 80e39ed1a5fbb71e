/** Runs a flow at the same time of day, on all or some days of the week. */
import { z } from 'stepwell/flow';
import { days, sharedConfig } from '../lib/config.ts';
import { followCalendar } from '../lib/follow-calendar.ts';

export const configSchema = z
  .strictObject({
    time: z.union([z.string(), z.array(z.string()).min(1)]).describe('Such as 8:15 or 8:15 pm, or a list'),
    daysOfWeek: days,
    ...sharedConfig.shape,
  })
  .meta({ 'x-calendar': true });

export default followCalendar;
