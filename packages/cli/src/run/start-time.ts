import { InvalidArgumentError } from 'commander';

const TIME = /^(\d{4}-\d\d-\d\d)(?:[T\s]+(\d\d?)(:\d\d(?::\d\d(?:\.\d+)?)?)\s?(Z|UTC|[+-]\d\d(?::?\d\d)?)?)?$/i;

/** Reads `--at`, and gives it in UTC. Without a zone it is this machine's time, and a date alone is its midnight. */
export function startTime(text: string): string {
  const [, date, hour = '0', rest = ':00', zone = ''] = TIME.exec(text.trim()) ?? [];
  const offset = /^[ZU]/i.test(zone)
    ? 'Z'
    : zone.replace(/^(.\d\d):?(\d\d)?$/, (_, hours, minutes = '00') => `${hours}:${minutes}`);
  const time = new Date(`${date}T${hour.padStart(2, '0')}${rest}${offset}`);
  // Date would take 30 February for a day in March.
  if (Number.isNaN(time.getTime()) || new Date(`${date}T00:00Z`).toJSON()?.slice(0, 10) !== date)
    throw new InvalidArgumentError('It must be a time such as "2030-01-31 08:00" or 2030-01-31T08:00:00Z.');
  return time.toISOString();
}
