import { call, read, timer, type Untyped } from './bridge.ts';
import { readTime } from './read-time.ts';

type Days = string | number | (string | number)[];

/** Give one of `interval`, `time`, `cron`, `rrule`, `every` and `at`. */
export interface CalendarRule {
  interval?: string;
  time?: string | string[];
  daysOfWeek?: Days;
  cron?: string;
  rrule?: string;
  every?: string;
  at?: string;
  /** Default: UTC. */
  timezone?: string;
  since?: string;
  until?: string;
}

export interface CalendarRange {
  /** Not included. Default: now; for `last`, 1970. */
  after?: Date | string | null;
  /** Included. Default: no end; for `last`, now. */
  through?: Date | string | null;
}

/** The times of a rule, as ISO texts in UTC. */
export interface Calendar {
  /** Null if there is none. */
  next(rule: CalendarRule, range?: CalendarRange): Promise<string | null>;
  /** The first `limit`. Default: 10; at most 1,000. */
  list(rule: CalendarRule, range?: CalendarRange & { limit?: number }): Promise<string[]>;
  last(rule: CalendarRule, range?: CalendarRange): Promise<string | null>;
}

/** What a scheduler is started with. */
export interface SchedulerInput<Config = Untyped> {
  schedule: string;
  flow: string;
  /** The value of the schedule's setting. */
  config: Config;
  /** The number of the run that is to be started, from 1. */
  iteration: number;
  lastTick: string | null;
  /** When the schedule was enabled, or its times were last changed. */
  activeSince: string;
}

export interface TickOptions {
  /** Records the tick as skipped for this reason, and starts nothing. */
  skip?: string;
}

export interface Tick {
  scheduledAt: string;
  result: 'started' | 'skipped';
  reason: string | null;
  iteration: number | null;
  executionId: string | null;
}

function times(rule: CalendarRule, { after, through }: CalendarRange, count: number | 'last'): Promise<string[]> {
  return read('calendar.times', { rule, count, after: after ?? undefined, through: through ?? undefined });
}

export const calendar: Calendar = {
  next: async (rule, range = {}) => (await times(rule, range, 1))[0] ?? null,
  list: (rule, range = {}) => times(rule, range, range.limit ?? 10),
  last: async (rule, range = {}) => (await times(rule, range, 'last'))[0] ?? null,
};

export async function tick(time: Date | string, input?: unknown, options: TickOptions = {}): Promise<Tick> {
  const due = new Date(readTime(time, 'tick'));
  if (due.getTime() > Date.now()) await timer(due.getTime(), `Next tick at ${due.toISOString()}`).elapsed;
  return call('schedule.tick', { time: due.toISOString(), input, skip: options.skip });
}
