import { InvalidInputError, parseDuration } from '@stepwell/model';
import { formatLocal, formatTimeOfDay, listInWords, WEEKDAYS } from './typed-times.ts';
import { atFixedTimes, type Pattern } from './wall-pattern.ts';
import { DAY, type Zone } from './zone.ts';

/** Each time is counted from `origin`, not from the one before it, so nothing drifts. */
export function intervalPattern(interval: unknown, origin: number): Pattern {
  const step = parseDuration(interval, 'it');
  if (step < 1000) throw new InvalidInputError('it must be at least 1s');
  return {
    next: (after) => origin + (Math.floor((after - origin) / step) + 1) * step,
    words: `Every ${lengthInWords(step)}`,
  };
}

/** `times` are milliseconds into the day, in order. */
export function dailyPattern(times: number[], days: number[] | undefined, zone: Zone): Pattern {
  function nextWall(after: number): number {
    for (let midnight = Math.floor(after / DAY) * DAY; ; midnight += DAY) {
      const time = times.find((candidate) => midnight + candidate > after);
      if (time !== undefined && (!days || days.includes(new Date(midnight).getUTCDay()))) return midnight + time;
    }
  }
  const when = days && days.length < 7 ? `On ${listInWords(days.map((day) => String(WEEKDAYS[day])))}` : 'Every day';
  return { next: atFixedTimes(nextWall, zone), words: `${when} at ${listInWords(times.map(formatTimeOfDay))}` };
}

export function oncePattern(time: number, zone: Zone): Pattern {
  return { next: (after) => (time > after ? time : null), words: `Once, at ${formatLocal(time, zone)}` };
}

function lengthInWords(milliseconds: number): string {
  const units = Object.entries({ day: DAY, hour: 3_600_000, minute: 60_000 });
  const [unit, size] = units.find(([, length]) => milliseconds % length === 0) ?? ['second', 1000];
  return milliseconds === size ? unit : `${milliseconds / size} ${unit}s`;
}
