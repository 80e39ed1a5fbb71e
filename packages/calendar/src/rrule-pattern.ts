import { InvalidInputError } from '@stepwell/model';
import { FREQUENCIES, type Recurrence, readRecurrence } from './rrule-text.ts';
import { formatLocal, readInstant, WEEKDAYS } from './typed-times.ts';
import { atFixedTimes, type Pattern, wheneverClockMatches } from './wall-pattern.ts';
import { Zone } from './zone.ts';

/** How many periods the library may look through for one time. */
const MOST_PERIODS = 50_000;
const SECONDS_OF = new Map([
  ['SECONDLY', 1],
  ['MINUTELY', 60],
  ['HOURLY', 3600],
]);
/** In the order of FREQUENCIES. */
const UNITS = [
  /^s(ec(ond)?s?)?$/,
  /^m(in(ute)?s?)?$/,
  /^h((ou)?rs?)?$/,
  /^d(ays?)?$/,
  /^w(eeks?)?$/,
  /^mo(nths?)?$/,
  /^y(ears?)?$/,
];

/** `origin` stands in for a DTSTART that is not given. */
export async function rrulePattern(recurrence: Recurrence, zone: Zone, origin: number): Promise<Pattern> {
  const [{ RRuleTemporal }, { toText }] = await Promise.all([
    import('rrule-temporal'),
    import('rrule-temporal/totext'),
  ]);
  const { start, until } = recurrence;
  const parts = start === undefined ? onTheHour(recurrence.parts) : recurrence.parts;
  // A start with no offset is a wall-clock time as it stands, even one that a clock change removes on that day.
  const startWall = start && !/Z$/i.test(start) ? readInstant(start, new Zone()) : undefined;
  const first = new Date(startWall ?? zone.wallAt(start ? readInstant(start, zone) : origin));
  const last = until === undefined ? Infinity : readInstant(until, zone, 'end');
  const text = [...parts].map((part) => part.join('=')).join(';');
  const rruleString = `DTSTART:${first.toISOString().replace(/[-:]|\.\d+/g, '')}\nRRULE:${text}`;
  const rule = explaining(() => new RRuleTemporal({ rruleString, maxIterations: MOST_PERIODS }));

  const nextWall = (after: number) => explaining(() => rule.next(new Date(after))?.epochMilliseconds ?? null);
  const step = (SECONDS_OF.get(String(parts.get('FREQ'))) ?? Infinity) * Number(parts.get('INTERVAL') ?? 1);
  const isFrequent = step < 3600 || (step === 3600 && !parts.has('BYHOUR'));
  const next = (isFrequent ? wheneverClockMatches : atFixedTimes)(nextWall, zone);

  const words = [toText(rule, 'en', { excludeTzAbbreviation: true }).replace(/^e/, 'E')];
  if (last !== Infinity) words.push(`until ${formatLocal(last, zone)}`);
  return {
    words: words.join(' '),
    next(after) {
      const time = after < last ? next(after) : null;
      return time !== null && time <= last ? time : null;
    },
  };
}

/** `every` is like `2 weeks`, `1mo` or `day`. `time` is milliseconds into the day. */
export function recurrenceOf(every: string, days: number[] | undefined, time: number | undefined): Recurrence {
  const [, amount, unit = ''] = /^(0*[1-9]\d{0,5})?\s*([a-z]+)$/i.exec(every.trim()) ?? [];
  // A capital M could be minutes or months.
  const frequency = unit === 'M' ? undefined : FREQUENCIES[UNITS.findIndex((name) => name.test(unit.toLowerCase()))];
  if (!frequency) throw new InvalidInputError(`"${every}" is not a period such as day, 2 weeks or 3 months`);
  const parts = [`FREQ=${frequency}`, `INTERVAL=${amount || 1}`];
  if (days) parts.push(`BYDAY=${days.map((day) => WEEKDAYS[day]?.slice(0, 2))}`);
  if (time !== undefined) {
    if (SECONDS_OF.has(frequency)) throw new InvalidInputError('with a time of day, it must be a day or longer');
    const clock = new Date(time);
    parts.push(`BYHOUR=${clock.getUTCHours()};BYMINUTE=${clock.getUTCMinutes()};BYSECOND=${clock.getUTCSeconds()}`);
  }
  return readRecurrence(parts.join(';'));
}

/** With no DTSTART, BYHOUR=8 means 8:00:00, not 8 and whatever minute the schedule was enabled in. */
function onTheHour(given: Map<string, string>): Map<string, string> {
  const parts = new Map(given);
  const rank = FREQUENCIES.indexOf(String(parts.get('FREQ')));
  if (rank > 1 && parts.has('BYHOUR') && !parts.has('BYMINUTE')) parts.set('BYMINUTE', '0');
  if (rank > 0 && parts.has('BYMINUTE') && !parts.has('BYSECOND')) parts.set('BYSECOND', '0');
  return parts;
}

function explaining<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const { message } = error as Error;
    const reason = /^Maximum/.test(message) ? 'no next time was found. It may be that no day matches it' : message;
    throw new InvalidInputError(`The rule cannot be computed: ${reason}`);
  }
}
