import { InvalidInputError } from '@stepwell/model';

/** A recurrence as iCalendar writes it, with only those parts that are computed rightly. */
export interface Recurrence {
  /** Without UNTIL. */
  parts: Map<string, string>;
  /** As `readInstant` takes them. */
  start?: string;
  until?: string;
  timezone?: string;
}

export const FREQUENCIES = ['SECONDLY', 'MINUTELY', 'HOURLY', 'DAILY', 'WEEKLY', 'MONTHLY', 'YEARLY'];

const DAY = '(SU|MO|TU|WE|TH|FR|SA)';
const between = (least: number, most: number) => (value: string) =>
  /^[+-]?\d+$/.test(value) && Number(value) >= least && Number(value) <= most;
const fromEitherEnd = (most: number) => (value: string) => between(-most, most)(value) && Number(value) !== 0;
const each = (check: (value: string) => boolean) => (values: string) => values.split(',').every(check);

/** The library passes over a part that it does not know and a value out of range, and gives other times. */
const PARTS = new Map<string, [check: (value: string) => boolean, wanted: string]>([
  ['FREQ', [(value) => FREQUENCIES.includes(value), `one of ${FREQUENCIES.join(', ')}`]],
  ['INTERVAL', [between(1, 1_000_000), 'a whole number from 1']],
  ['COUNT', [between(1, 10_000), 'from 1 to 10000. For more, use maxIterations']],
  ['UNTIL', [(value) => /^\d{8}(T\d{6}Z?)?$/.test(value), 'like 20300131T080000Z']],
  ['WKST', [(value) => new RegExp(`^${DAY}$`).test(value), 'a day such as MO']],
  ['BYDAY', [each((value) => new RegExp(`^([+-]?([1-9]|[1-4]\\d|5[0-3]))?${DAY}$`).test(value)), 'like MO,FR or -1SU']],
  ['BYSECOND', [each(between(0, 59)), 'from 0 to 59']],
  ['BYMINUTE', [each(between(0, 59)), 'from 0 to 59']],
  ['BYHOUR', [each(between(0, 23)), 'from 0 to 23']],
  ['BYMONTH', [each(between(1, 12)), 'from 1 to 12']],
  ['BYMONTHDAY', [each(fromEitherEnd(31)), 'from 1 to 31, or -1 to -31']],
  ['BYYEARDAY', [each(fromEitherEnd(366)), 'from 1 to 366, or -1 to -366']],
  ['BYSETPOS', [each(fromEitherEnd(366)), 'from 1 to 366, or -1 to -366']],
]);

/** Takes `FREQ=...` alone, or the lines DTSTART and RRULE. */
export function readRecurrence(text: string): Recurrence {
  // YAML folds lines into one, and iCalendar folds one line into several.
  const lines = text
    .trim()
    .split(/\s+(?=(?:DTSTART|RRULE|EXDATE|RDATE|EXRULE)[:;]|FREQ=)(?<![;:]\s+)/i)
    .map((line) => line.replace(/\s+/g, ''));
  const other = lines.find((line) => /^(EXDATE|RDATE|EXRULE)/i.test(line));
  if (other) throw new InvalidInputError(`${other.split(/[:;]/)[0]} is not supported`);
  const [startLine, ...moreStarts] = lines.filter((line) => /^DTSTART[:;]/i.test(line));
  const [rule = '', ...moreRules] = lines.filter((line) => !/^DTSTART[:;]/i.test(line));
  if (moreStarts.length + moreRules.length > 0) throw new InvalidInputError('give one RRULE, and at most one DTSTART');

  const parts = readParts(rule.toUpperCase().replace(/^RRULE:/, ''));
  const until = parts.get('UNTIL');
  parts.delete('UNTIL');
  const [, timezone, start] =
    /^DTSTART(?:;VALUE=DATE(?:-TIME)?|;TZID="?([\w/+-]+)"?)*:(\d{8}(?:T\d{6}Z?)?)$/i.exec(startLine ?? '') ?? [];
  if (startLine && !start)
    throw new InvalidInputError('DTSTART must be like DTSTART;TZID=Europe/Vienna:20300131T080000');
  assertUnambiguous(parts, start);
  return { parts, timezone, start: start && withSeparators(start), until: until && withSeparators(until) };
}

function readParts(rule: string): Map<string, string> {
  const parts = new Map<string, string>();
  for (const part of rule.split(';').filter(Boolean)) {
    const [name = '', ...rest] = part.split('=');
    const [check, wanted] = PARTS.get(name) ?? [];
    if (!check) throw new InvalidInputError(`${name} is not supported. These are: ${[...PARTS.keys()].join(', ')}`);
    if (parts.has(name)) throw new InvalidInputError(`${name} is given twice`);
    if (!check(rest.join('='))) throw new InvalidInputError(`${name} must be ${wanted}`);
    parts.set(name, rest.join('='));
  }
  if (!parts.has('FREQ')) throw new InvalidInputError('it needs FREQ, as in FREQ=WEEKLY;BYDAY=MO');
  return parts;
}

/** What RFC 5545 forbids, and what calendar programs read in different ways. */
function assertUnambiguous(parts: Map<string, string>, start: string | undefined): void {
  const frequency = String(parts.get('FREQ'));
  const has = (...names: string[]) => names.some((name) => parts.has(name));
  const problems: [boolean, string][] = [
    [
      frequency === 'YEARLY' && has('BYMONTHDAY') && !has('BYMONTH', 'BYDAY', 'BYYEARDAY'),
      'a yearly BYMONTHDAY needs BYMONTH. For every month, use FREQ=MONTHLY',
    ],
    [start?.length === 8 && has('BYHOUR', 'BYMINUTE', 'BYSECOND'), 'with times of day, DTSTART needs a time too'],
    [frequency === 'WEEKLY' && has('BYMONTHDAY'), 'BYMONTHDAY cannot go with FREQ=WEEKLY'],
    [/^(DAI|WEEK|MONTH)LY$/.test(frequency) && has('BYYEARDAY'), `BYYEARDAY cannot go with FREQ=${frequency}`],
    [
      !/^(MONTH|YEAR)LY$/.test(frequency) && /\d/.test(parts.get('BYDAY') ?? ''),
      'a numbered BYDAY needs FREQ=MONTHLY or FREQ=YEARLY',
    ],
  ];
  for (const [applies, message] of problems) if (applies) throw new InvalidInputError(message);
}

function withSeparators(compact: string): string {
  return compact.replace(/^(\d{4})(\d\d)(\d\d)/, '$1-$2-$3').replace(/T(\d\d)(\d\d)(\d\d)/i, 'T$1:$2:$3');
}
