import { InvalidInputError } from '@stepwell/model';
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
    this.name = name.trim();
    if (/^(utc|gmt|z)$/i.test(this.name)) return;
    try {
      this.#format =
        formats.get(this.name) ?? new Intl.DateTimeFormat('en-US', { timeZone: this.name, timeZoneName: 'longOffset' });
    } catch {
      throw new InvalidInputError(`"${name}" is not a time zone. Name one such as Europe/Vienna or UTC`);
    }
    formats.set(this.name, this.#format);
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
