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
  const typed = given.trim().toLowerCase();
  const fields = (NICKNAMES.get(typed) ?? typed.replace(FULL_NAMES, (name) => name.slice(0, 3))).split(/\s+/);
  if (fields.length !== 5 && fields.length !== 6) {
    throw new InvalidInputError(
      `it needs five fields (minute hour day month weekday), or six with seconds first, and has ${fields.length}`,
    );
  }
  const [minute = '', hour = '', , month] = fields.slice(-5);
  // The six fields of AWS end in a year, and would be read one place off.
  if (month === '?') throw new InvalidInputError('of six fields the first is seconds; a year is not supported');
  // The library would take it for a date.
  if (typed.includes(':')) throw new InvalidInputError('it must not hold a colon');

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
    throw new InvalidInputError((error as Error).message.replace(/^CronPattern: /, ''));
  }
}
