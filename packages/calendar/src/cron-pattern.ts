import { InvalidInputError } from '@stepwell/model';
import { atFixedTimes, type Pattern, wheneverClockMatches } from './wall-pattern.ts';
import type { Zone } from './zone.ts';

const NICKNAMES = new Map([
  ['@yearly', '0 0 1 1 *'],
  ['@annually', '0 0 1 1 *'],
  ['@monthly', '0 0 1 * *'],
  ['@weekly', '0 0 * * 0'],
  ['@daily', '0 0 * * *'],
  ['@midnight', '0 0 * * *'],
  ['@hourly', '0 * * * *'],
]);

const FULL_NAMES =
  /\b(january|february|march|april|june|july|august|september|october|november|december|(sun|mon|tues|wednes|thurs|fri|satur)day)\b/g;

export async function cronPattern(given: string, zone: Zone): Promise<Pattern> {
  const [{ Cron }, { default: cronstrue }] = await Promise.all([import('croner'), import('cronstrue')]);
  const fields = cronFields(given);
  const [minute = '', hour = ''] = fields.slice(-5);
  const expression = fields.join(' ').toUpperCase();
  try {
    const cron = new Cron(expression, { utcOffset: 0, sloppyRanges: true });
    if (cron.nextRun(new Date(0)) === null) throw new Error('no day matches it');
    const nextWall = (after: number) => cron.nextRun(new Date(after))?.getTime() ?? null;
    const isFrequent = /[*/-]/.test(minute) || /^(\*|0-23)(\/1)?$/.test(hour);
    const words = cronstrue.toString(expression, { use24HourTimeFormat: true, throwExceptionOnParseError: false });
    return {
      next: (isFrequent ? wheneverClockMatches : atFixedTimes)(nextWall, zone),
      words: words.startsWith('An error') ? `Cron ${expression}` : words,
    };
  } catch (error) {
    const reason = (error as Error).message
      .replace(/^CronPattern: /, '')
      .replace(/^configuration entry \d \((.*)\) contains illegal characters\.$/, '$1 is not a field of cron');
    throw new InvalidInputError(`"${given.trim()}" is not valid: ${reason}`);
  }
}

/** Refuses what the library would read otherwise than its author may have meant it. */
function cronFields(given: string): string[] {
  const typed = given.trim().toLowerCase();
  const refusal = (problem: string) => new InvalidInputError(`"${given.trim()}" ${problem}`);
  if (typed.startsWith('@') && !NICKNAMES.has(typed)) throw refusal(`is none of ${[...NICKNAMES.keys()].join(', ')}`);
  const fields = (NICKNAMES.get(typed) ?? typed)
    .replace(FULL_NAMES, (name) => name.slice(0, 3))
    .replace(/\s+/g, ' ')
    .replace(/ ?[-–—] ?/g, '-')
    .replace(/ ?, ?/g, ',')
    .split(' ');
  if (fields.length !== 5 && fields.length !== 6)
    throw refusal(`needs five fields (minute hour day month weekday), or six with seconds first, not ${fields.length}`);
  // The library would take it for a date.
  if (typed.includes(':')) throw refusal('must not hold a colon');

  const [weekday = '', month, day, ...clock] = fields.toReversed();
  // The six fields of AWS end in a year, and would be read one place off.
  if ([month, ...clock].includes('?'))
    throw refusal('may have ? only for the day or the weekday. Of six fields the first is seconds, and none is a year');
  if (fields.length === 6 && day === '?' && /(^|[,-])\d/.test(weekday))
    throw refusal(
      'may be meant for Quartz, where 1 is Sunday and not Monday. Write the weekday as a name, such as MON',
    );
  return fields;
}
