import { DAY, type WallTime, type Zone } from './zone.ts';

/** The first instant after the given one, or null if there is none. */
export type Next = (after: number) => number | null;

export interface Pattern {
  next: Next;
  words: string;
}

/*
 * The libraries only ever see wall-clock times, as if in UTC. What a clock change does is decided here, so that it is
 * the same for every kind of rule.
 */

type NextWall = (after: WallTime) => WallTime | null;

/** Fixed times of day: one that a clock change removes runs at the end of the gap, and one that comes twice runs once. */
export function atFixedTimes(nextWall: NextWall, zone: Zone): Next {
  return (after) => {
    for (let wall = nextWall(zone.wallAt(after)); wall !== null; wall = nextWall(wall)) {
      const instant = zone.firstInstantOf(wall);
      if (instant > after) return instant;
    }
    return null;
  };
}

/** Hourly or more often: it runs whenever the clock matches, so it keeps its pace through a change. */
export function wheneverClockMatches(nextWall: NextWall, zone: Zone): Next {
  function from(start: WallTime, after: number): number {
    for (let wall = nextWall(start); wall !== null; ) {
      const instants = zone.instantsOf(wall);
      const instant = instants.find((candidate) => candidate > after);
      if (instant !== undefined) return instant;
      wall = nextWall(instants.length > 0 ? wall : zone.wallAt(zone.firstInstantOf(wall)) - 1);
    }
    return Infinity;
  }
  return (after) => {
    const starts = [zone.wallAt(after)];
    // The clock is about to go back, to times that it has shown already.
    if (zone.offsetAt(after + DAY / 4) < zone.offsetAt(after))
      starts.push(zone.wallAt(zone.changeBetween(after, after + DAY / 4)) - 1);
    const first = Math.min(...starts.map((start) => from(start, after)));
    return first === Infinity ? null : first;
  };
}
