import { InvalidInputError, shorten } from '@stepwell/model';
import { DAY, type WallTime, type Zone } from './zone.ts';

/* Times and days, as people type them. */

export const WEEKDAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];

type Days = string | number | (string | number)[];

/** A date; a time of day; a fraction, which only seconds have; an offset. */
const INSTANT =
  /^(\d{4}-\d\d?-\d\d?)(?:(?:T|,?\s+)([\d:]{1,8}(?:\s?[ap]\.?m\.?)?)((?<=:\d\d:\d\d)\.\d+)?\s*(Z|UTC|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)?)?$/i;

/** `8:15`, `08:15:30`, `8:15 pm`, `8am`, or a list of them. Gives milliseconds into the day, in order. */
export function readTimesOfDay(given: string | string[]): number[] {
  const times = [given].flat().flatMap((text) => text.replace(/,\s*$/, '').split(','));
  return [...new Set(times.map(readTimeOfDay))].sort((a, b) => a - b);
}

function readTimeOfDay(text: string): number {
  const [, hour, minute, second, half] =
    /^(\d\d?)(?::(\d\d)(?::(\d\d))?)?\s*(?:([ap])\.?m\.?)?$/i.exec(text.trim()) ?? [];
  const [hours, minutes, seconds] = [Number(hour), Number(minute ?? 0), Number(second ?? 0)];
  const isHour = half ? hours >= 1 && hours <= 12 : hours < 24 && minute !== undefined;
  if (hours === 24)
    throw new InvalidInputError(`"${text}" is not a time of day. A day starts at 0:00 and ends at 23:59`);
  if (!isHour || minutes > 59 || seconds > 59)
    throw new InvalidInputError(`"${text}" is not a time of day such as 8:15, 20:15 or 8:15 pm`);
  const hourOfDay = half ? (hours % 12) + (/p/i.test(half) ? 12 : 0) : hours;
  return (hourOfDay * 3600 + minutes * 60 + seconds) * 1000;
}

export function formatTimeOfDay(milliseconds: number): string {
  return new Date(milliseconds).toISOString().slice(11, 19).replace(/:00$/, '');
}

/** `mon`, `Monday`, 1, `mon-fri`, `weekend`, or a list of them. Gives 0 for Sunday to 6, with Monday first. */
export function readDays(given: Days): number[] {
  const items = [given].flat().flatMap((item) => dayItemsIn(String(item)));
  const days = new Set(items.flatMap(readDayRange));
  return [1, 2, 3, 4, 5, 6, 0].filter((day) => days.has(day));
}

/** `Mon. to Wed. and Sat` gives `mon-wed` and `sat`. */
function dayItemsIn(text: string): string[] {
  const plain = text
    .toLowerCase()
    .replace(/(?<=[a-z])\./g, '')
    .replace(/\s+/g, ' ')
    .replace(/ ?[-–—] ?| to /g, '-');
  const items = plain.split(/[ ,;]+/).filter((item) => item !== '' && item !== 'and');
  return items.length > 0 ? items : [text];
}

function readDayRange(text: string): number[] {
  if (/^weekdays?$/.test(text)) return [1, 2, 3, 4, 5];
  if (/^weekends?$/.test(text)) return [6, 0];
  const [, from = text, to = from] = /^(\w+)-(\w+)$/.exec(text) ?? [];
  const [first, last] = [readDay(from), readDay(to)];
  const length = (last >= first ? last - first : last + 7 - first) + 1;
  return Array.from({ length }, (_, index) => (first + index) % 7);
}

function readDay(text: string): number {
  if (/^[0-7]$/.test(text)) return Number(text);
  const day = text.length < 2 ? -1 : WEEKDAYS.findIndex((name) => `${name.toLowerCase()}s`.startsWith(text));
  if (day !== -1) return day;
  throw new InvalidInputError(`"${text}" is not a day of the week. Write mon, Monday, or 1 for Monday to 7 for Sunday`);
}

/** A date with the year first, and perhaps a time and an offset. A date alone stands for one end of that day. */
export function readInstant(text: string, zone: Zone, endOfDate: 'start' | 'end' = 'start'): number {
  const [, date = '', time, fraction = '', offset] = INSTANT.exec(text.trim()) ?? [];
  const midnight = wallOfDate(date);
  if (midnight === undefined) {
    const problem = `"${shorten(text, 60)}" is not a time such as 2030-01-31, 2030-01-31 8:00 or 2030-01-31T08:00:00Z`;
    const hasYearLast = /^\s*\d\d?[./-] ?\d\d?[./-] ?\d{2,4}\b/.test(text);
    throw new InvalidInputError(hasYearLast ? `${problem}. Write the year first, then the month` : problem);
  }
  if (time === undefined)
    return endOfDate === 'start' ? zone.firstInstantOf(midnight) : zone.firstInstantOf(midnight + DAY) - 1;
  const wall = midnight + readTimeOfDay(time) + Number(fraction.slice(1, 4).padEnd(3, '0'));
  if (offset === undefined) return zone.firstInstantOf(wall);
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(offset) ?? [];
  return wall - (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}

/** Undefined for February 30, which `Date` would take for a day in March. */
function wallOfDate(text: string): WallTime | undefined {
  const [year = 0, month = 0, day = 0] = text.split('-').map(Number);
  const date = new Date(Date.UTC(year, month - 1, day));
  return year >= 1000 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() : undefined;
}

/** As the zone's clocks show it. */
export function formatLocal(instant: number, zone: Zone): string {
  return new Date(zone.wallAt(instant)).toISOString().slice(0, 19).replace('T', ' ');
}

export function listInWords(items: string[]): string {
  return new Intl.ListFormat('en-GB').format(items);
}
