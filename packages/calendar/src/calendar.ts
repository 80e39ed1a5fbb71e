import { formatIssues, InvalidInputError, LimitExceededError, parseInput } from '@stepwell/model';
import { createWatchdog } from '@stepwell/sandbox';
import { z } from 'zod';
import { cronPattern } from './cron-pattern.ts';
import { recurrenceOf, rrulePattern } from './rrule-pattern.ts';
import { readRecurrence } from './rrule-text.ts';
import { dailyPattern, intervalPattern, oncePattern } from './simple-patterns.ts';
import { formatLocal, readDays, readInstant, readTimesOfDay } from './typed-times.ts';
import type { Pattern } from './wall-pattern.ts';
import { Zone } from './zone.ts';

const text = z.string().max(2000);
const day = z.union([text, z.int()]);
const days = z.union([day, z.array(day).min(1).max(50)], 'must be a day such as mon, or a list of days');

export const ruleSchema = z.strictObject({
  interval: z.union([text, z.number()]).optional(),
  time: z.union([text, z.array(text).min(1).max(300)], "must be a text such as '8:15', or a list").optional(),
  daysOfWeek: days.optional(),
  cron: text.optional(),
  rrule: text.optional(),
  every: text.optional(),
  at: text.optional(),
  timezone: text.optional(),
  since: text.optional(),
  until: text.optional(),
});

type Rule = z.output<typeof ruleSchema>;

/** Each kind of rule, with the fields that may go with it. */
const KINDS = { interval: [], cron: [], rrule: [], every: ['daysOfWeek', 'time'], at: [], time: ['daysOfWeek'] };

const COMPUTE_MS = 2000;
const LAST_TIME = Date.UTC(9999, 0);
const watchdog = createWatchdog(process);

/** The times of one rule, in milliseconds. No question takes longer than two seconds, whatever the rule. */
export class Calendar {
  readonly zone: Zone;
  readonly words: string;
  readonly #pattern: Pattern;
  readonly #since: number;
  readonly #until: number;

  private constructor(pattern: Pattern, zone: Zone, since?: number, until?: number) {
    this.zone = zone;
    this.#pattern = pattern;
    this.#since = since ?? -Infinity;
    this.#until = until ?? LAST_TIME;
    const bound = (word: string, time?: number) => (time === undefined ? '' : `, ${word} ${formatLocal(time, zone)}`);
    this.words = `${pattern.words}${bound('from', since)}${bound('until', until)} (${zone.name})`;
  }

  /** An interval or an RRULE that names no start counts from `origin`. */
  static async of(given: unknown, origin: number): Promise<Calendar> {
    const rule = parseInput(ruleSchema, given, 'The rule is not valid');
    const kind = kindOf(rule);
    const named = field(rule, 'rrule', readRecurrence)?.timezone;
    if (named && rule.timezone && named.toLowerCase() !== rule.timezone.trim().toLowerCase())
      throw invalid('timezone', `is ${rule.timezone}, but the rule's DTSTART names ${named}`);
    const zone = field({ timezone: rule.timezone ?? named }, 'timezone', (name) => new Zone(name)) ?? new Zone();
    const since = field(rule, 'since', (time) => readInstant(time, zone));
    const until = field(rule, 'until', (time) => readInstant(time, zone, 'end'));
    if (since !== undefined && until !== undefined && until < since) throw invalid('until', 'is before since');

    const pattern = await patternOf(rule, zone, since, origin).catch((error) => {
      throw blaming(kind, error);
    });
    return new Calendar(pattern, zone, since, until);
  }

  /** The first `count` times after `after`, up to and including `through`. */
  list(after: number, count: number, through = Infinity): number[] {
    return bounded(() => {
      const times: number[] = [];
      while (times.length < count) {
        const time = this.#next(times.at(-1) ?? after);
        if (time === null || time > through) break;
        times.push(time);
      }
      return times;
    });
  }

  /** The last of those times, found by halving, since there may be millions. */
  last(after: number, through: number): number | null {
    return bounded(() => {
      let found: number | null = null;
      for (let [low, high] = [after, through]; low < high; ) {
        const middle = Math.floor((low + high) / 2);
        const time = this.#next(middle);
        if (time === null || time > through) high = middle;
        else [found, low] = [time, time];
      }
      return found;
    });
  }

  #next(after: number): number | null {
    const time = after < this.#until ? this.#pattern.next(Math.max(after, this.#since - 1)) : null;
    return time !== null && time <= this.#until ? time : null;
  }
}

function kindOf(rule: Rule): string {
  const { timezone: _, since: __, until: ___, ...own } = rule;
  const [kind, companions = []] = Object.entries<string[]>(KINDS).find(([name]) => name in own) ?? [];
  if (!kind) throw invalid('', `needs one of: ${Object.keys(KINDS).join(', ')}`);
  const stray = Object.keys(own).find((name) => name !== kind && !companions.includes(name));
  if (stray) throw invalid(stray, `cannot go with ${kind}`);
  return kind;
}

async function patternOf(rule: Rule, zone: Zone, since: number | undefined, origin: number): Promise<Pattern> {
  const second = Math.floor(origin / 1000) * 1000;
  // The start of an RRULE is its first time, and so must still be to come.
  const start = since ?? second + 1000;
  const times = field(rule, 'time', readTimesOfDay);
  if (rule.interval !== undefined) return intervalPattern(rule.interval, since ?? second);
  if (rule.cron !== undefined) return cronPattern(rule.cron, zone);
  if (rule.at !== undefined) return oncePattern(readInstant(rule.at, zone), zone);
  if (rule.rrule !== undefined) return rrulePattern(readRecurrence(rule.rrule), zone, start);
  if (rule.every === undefined) return dailyPattern(times ?? [], field(rule, 'daysOfWeek', readDays), zone);
  if (times && times.length > 1) throw invalid('time', 'must be one time when it goes with every');
  return rrulePattern(recurrenceOf(rule.every, field(rule, 'daysOfWeek', readDays), times?.[0]), zone, start);
}

/** Reads a field if it is there, and names it in the error. */
function field<Name extends keyof Rule, Value>(
  rule: Rule,
  name: Name,
  read: (given: NonNullable<Rule[Name]>) => Value,
) {
  const given = rule[name];
  try {
    return given === undefined || given === null ? undefined : read(given);
  } catch (error) {
    throw blaming(name, error);
  }
}

function blaming(path: string, error: unknown): unknown {
  return error instanceof InvalidInputError && !error.issues ? invalid(path, error.message) : error;
}

function invalid(path: string, message: string): InvalidInputError {
  const issues = [{ path, message }];
  return new InvalidInputError(`The rule is not valid: ${formatIssues(issues)}`, { issues });
}

function bounded<Result>(work: () => Result): Result {
  const tooSlow = () => new LimitExceededError('The rule cannot be computed within 2 s. Write it in a simpler way');
  return watchdog(COMPUTE_MS, tooSlow, work);
}
