import { formatDuration } from '@stepwell/model';

const UNITS = [
  ['d', 86_400_000],
  ['h', 3_600_000],
] as const;

/** `ahead` is negative for the past. */
export function distance(ahead: number): string {
  const size = Math.abs(ahead);
  if (size < 45_000) return ahead > 5000 ? 'in under a minute' : 'just now';
  const [unit, length] = UNITS.find(([, candidate]) => size >= candidate) ?? ['m', 60_000];
  const text = `${Math.round(size / length)}${unit}`;
  return ahead > 0 ? `in ${text}` : `${text} ago`;
}

/** The browser's clock may be behind the server's. */
export function timeBetween(start: number, end: number): string {
  return formatDuration(Math.max(0, end - start));
}
