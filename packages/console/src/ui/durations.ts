const UNITS = [
  ['d', 86_400_000],
  ['h', 3_600_000],
  ['m', 60_000],
  ['s', 1000],
] as const;

/** At most two units, as in `3m 20s`. */
export function shortDuration(milliseconds: number): string {
  if (milliseconds < 1000) return `${Math.max(0, Math.round(milliseconds))}ms`;
  if (milliseconds < 10_000) return `${Math.floor(milliseconds / 100) / 10}s`;
  const first = UNITS.findIndex(([, length]) => milliseconds >= length);
  let rest = milliseconds;
  const parts = UNITS.slice(first, first + 2).flatMap(([unit, length]) => {
    const count = Math.floor(rest / length);
    rest %= length;
    return count > 0 ? [`${count}${unit}`] : [];
  });
  return parts.join(' ');
}

/** `ahead` is negative for the past. */
export function distance(ahead: number): string {
  const size = Math.abs(ahead);
  if (size < 45_000) return ahead > 5000 ? 'in under a minute' : 'just now';
  const [unit, length] = UNITS.find(([, candidate]) => size >= candidate && candidate > 1000) ?? ['m', 60_000];
  const text = `${Math.round(size / length)}${unit}`;
  return ahead > 0 ? `in ${text}` : `${text} ago`;
}
