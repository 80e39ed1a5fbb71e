import { formatLocal, readInstant, WEEKDAYS } from '@stepwell/calendar';
import type { ScheduleState } from '@stepwell/store';
import type { OpenRecord } from '@stepwell/workspace';
import { z } from 'zod';
import { calendarOf, policyOf } from './config.ts';
import { iso } from './state.ts';

export const previewShape = {
  limit: z.coerce.number().int().min(1).max(1000).default(5).describe('The most times to give'),
  after: z.string().max(100).optional().describe('Gives the times after this one. Default: now'),
};

export interface Preview {
  /** The rule in words. */
  description: string;
  timezone: string | null;
  /** Null if only the scheduler's script knows them. */
  times: string[] | null;
  /** The same times, as the zone's clocks show them. */
  localTimes: string[] | null;
}

/** Without `state`, as if it were enabled at the time that is asked about. */
export async function previewOf(
  scheduler: OpenRecord,
  config: unknown,
  asked: { limit: number; after?: string },
  state?: Pick<ScheduleState, 'activeSince' | 'runs'>,
): Promise<Preview> {
  const now = Date.now();
  const calendar = await calendarOf(scheduler, config, state?.activeSince ?? now);
  if (!calendar)
    return {
      description: `When the scheduler "${scheduler.name}" says`,
      timezone: null,
      times: null,
      localTimes: null,
    };

  const { zone, words } = calendar;
  const { maxIterations } = policyOf(config);
  // In a URL, the + of an offset arrives as a space.
  const after = asked.after === undefined ? now : readInstant(asked.after.replace(/(T\S+) (?=\d\d)/, '$1+'), zone);
  const fromThen = !state && after !== now ? await calendarOf(scheduler, config, after) : undefined;
  const times = (fromThen ?? calendar).list(after, Math.min(asked.limit, maxIterations - (state?.runs ?? 0)));
  const weekday = (time: number) => WEEKDAYS[new Date(zone.wallAt(time)).getUTCDay()]?.slice(0, 3);
  return {
    description: maxIterations === Infinity ? words : `${words}, at most ${maxIterations} times`,
    timezone: zone.name,
    times: times.map(iso),
    localTimes: times.map((time) => `${weekday(time)} ${formatLocal(time, zone)}`),
  };
}
