import { InvalidInputError, suggestion } from '@stepwell/model';
import { LRUCache } from 'lru-cache';

export const DAY = 86_400_000;

/** What a clock on the wall shows, as the milliseconds at which a clock in UTC shows the same. */
export type WallTime = number;

// A format takes long to make, and never changes.
const formats = new LRUCache<string, Intl.DateTimeFormat>({ max: 100 });

/** A time zone: from instants to what its clocks show, and back. */
export class Zone {
  readonly name: string;
  readonly #format?: Intl.DateTimeFormat;

  constructor(name = 'UTC') {
    const typed = name.trim();
    this.name = 'UTC';
    if (/^(utc|gmt|z)$/i.test(typed)) return;
    this.#format = formats.get(typed) ?? formatFor(typed);
    formats.set(typed, this.#format);
    // Only its case is taken, since Intl turns some names into older ones, such as Asia/Calcutta.
    const { timeZone } = this.#format.resolvedOptions();
    this.name = timeZone.toLowerCase() === typed.toLowerCase() ? timeZone : typed;
  }

  offsetAt(instant: number): number {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT([+−-])(\d\d):(\d\d)(?::(\d\d))?/.exec(this.#format?.format(instant) ?? '') ?? [];
    const size = (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * 1000;
    return sign === undefined || sign === '+' ? size : -size;
  }

  wallAt(instant: number): WallTime {
    return instant + this.offsetAt(instant);
  }

  /** None if a clock change removes it, and two if one repeats it. Earliest first. */
  instantsOf(wall: WallTime): number[] {
    const offsets = new Set([this.offsetAt(wall - DAY), this.offsetAt(wall + DAY)]);
    return [...offsets].map((offset) => wall - offset).filter((instant) => this.wallAt(instant) === wall);
  }

  /** When the clock first shows it. For one that a clock change removes, the end of the gap. */
  firstInstantOf(wall: WallTime): number {
    return this.instantsOf(wall)[0] ?? this.changeBetween(wall - DAY, wall + DAY);
  }

  /** The first instant with another offset than `from` has, given that `to` has another. */
  changeBetween(from: number, to: number): number {
    const offset = this.offsetAt(from);
    let [before, after] = [from, to];
    while (after - before > 1) {
      const middle = Math.floor((before + after) / 2);
      if (this.offsetAt(middle) === offset) before = middle;
      else after = middle;
    }
    return after;
  }
}

/** This machine's zone, which may have no name, as with `TZ=EST5`. */
export class MachineZone extends Zone {
  override offsetAt(instant: number): number {
    return -new Date(instant).getTimezoneOffset() * 60_000;
  }
}

function formatFor(timeZone: string): Intl.DateTimeFormat {
  const refusal = (problem: string) =>
    new InvalidInputError(`"${timeZone}" ${problem}. Name a place, such as Europe/Vienna, or UTC`);
  // Node takes an offset only from version 22 on, and all servers must agree.
  if (/^(utc|gmt)?\s*[+−-]\s*\d/i.test(timeZone)) throw refusal('is an offset, which would not follow summer time');
  // Intl takes BST for Bangladesh, and gives EST no summer time. The European three mean what people expect.
  if (/^(?![cew]et$)[a-z]{1,3}t$/i.test(timeZone)) throw refusal('is an abbreviation, which can mean several zones');
  try {
    return new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    const known = Intl.supportedValuesOf('timeZone');
    const ofCity = known.find((name) => name.toLowerCase().endsWith(`/${timeZone.toLowerCase().replaceAll(' ', '_')}`));
    throw refusal(`is not a time zone${suggestion(ofCity ?? timeZone, known)}`);
  }
}
