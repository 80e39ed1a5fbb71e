/** Runs a flow at a fixed interval, without drift. */
import { z } from 'stepwell/flow';
import { sharedConfig } from '../lib/config.ts';
import { followCalendar } from '../lib/follow-calendar.ts';

export const configSchema = z
  .strictObject({
    interval: z.string().describe('Such as 30s, 5m or 1h30m. It counts from since, or from when it was enabled'),
    ...sharedConfig.shape,
  })
  .meta({ 'x-calendar': true });

export default followCalendar;
