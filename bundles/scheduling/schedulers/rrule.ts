/** Runs a flow by an iCalendar recurrence rule, or every so many days, weeks or months. */
import { z } from 'stepwell/flow';
import { days, sharedConfig } from '../lib/config.ts';
import { followCalendar } from '../lib/follow-calendar.ts';

export const configSchema = z
  .strictObject({
    rrule: z.string().optional().describe('Such as FREQ=MONTHLY;BYDAY=-1FR;BYHOUR=17, perhaps after a DTSTART line'),
    every: z.string().optional().describe('In place of rrule: such as day, 2 weeks or 3 months'),
    daysOfWeek: days,
    time: z.string().optional().describe('With every: the time of day'),
    ...sharedConfig.shape,
  })
  .meta({ 'x-calendar': true });

export default followCalendar;
