import type { ExecutionSummary } from '@stepwell/model';
import { useEffect, useState } from 'react';
import { distance, timeBetween } from './durations.ts';

/** The present time, anew every so many milliseconds. With none, it does not tick. */
export function useNow(every: number | undefined): number {
  const [, setTicks] = useState(0);
  useEffect(() => {
    if (every === undefined) return;
    const timer = setInterval(() => setTicks((ticks) => ticks + 1), every);
    return () => clearInterval(timer);
  }, [every]);
  return Date.now();
}

const EXACT = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' });
const WITH_ZONE = new Intl.DateTimeFormat(undefined, { dateStyle: 'full', timeStyle: 'long' });

/** A time in the viewer's zone: how far it is from now, or `exact`. */
export function Time({ at, exact }: { at: string; exact?: boolean }) {
  const now = useNow(exact ? undefined : 20_000);
  const time = new Date(at);
  return (
    <time dateTime={at} title={WITH_ZONE.format(time)} className="figure">
      {exact ? EXACT.format(time) : distance(time.getTime() - now)}
    </time>
  );
}

/** How long an execution ran, or has been running. */
export function Elapsed({ of: { startedAt, endedAt } }: { of: Pick<ExecutionSummary, 'startedAt' | 'endedAt'> }) {
  const now = useNow(endedAt ? undefined : 1000);
  const end = endedAt ? Date.parse(endedAt) : now;
  return <span className="figure">{startedAt ? timeBetween(Date.parse(startedAt), end) : '–'}</span>;
}
