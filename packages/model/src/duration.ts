import { InvalidInputError } from './errors.ts';
import { shorten } from './shorten.ts';

/** A length of time with its unit: `'250ms'`, `'10s'`, `'5m'`, `'1h30m'`, `'2d'`, `'1w'`. */
export type Duration = string;

const UNITS: [names: RegExp, milliseconds: number][] = [
  [/^(ms|millis(econds?)?)$/, 1],
  [/^(s|secs?|seconds?)$/, 1000],
  [/^(m|mins?|minutes?)$/, 60_000],
  [/^(h|hrs?|hours?)$/, 3_600_000],
  [/^(d|days?)$/, 86_400_000],
  [/^(w|weeks?)$/, 604_800_000],
];
const HUNDRED_YEARS = 100 * 365 * 86_400_000;

/** Gives milliseconds. `label` names the value in the error. */
export function parseDuration(value: unknown, label = 'A duration'): number {
  const text = String(value).trim();
  if (typeof value === 'number' || /^\d+(\.\d+)?$/.test(text)) {
    throw new InvalidInputError(`${label} needs a unit: write '${text}s' for seconds or '${text}ms' for milliseconds`);
  }
  const invalid = () =>
    new InvalidInputError(`${label} must look like '250ms', '10s', '5m', '1h30m' or '2d', not '${shorten(text, 60)}'`);
  if (typeof value !== 'string' || text.length > 60 || !/^(\d+(\.\d+)?\s*[a-z]+\s*)+$/i.test(text)) throw invalid();

  let total = 0;
  for (const [, amount, unit = ''] of text.matchAll(/([\d.]+)\s*([a-z]+)/gi)) {
    // A capital M could as well mean months.
    const match = unit === 'M' ? undefined : UNITS.find(([names]) => names.test(unit.toLowerCase()));
    if (!match) throw invalid();
    total += Number(amount) * match[1];
  }
  if (total > HUNDRED_YEARS) throw new InvalidInputError(`${label} must be at most 100 years, not '${text}'`);
  return Math.round(total);
}

/** The two largest units, such as `1h30m`. */
export function formatDuration(milliseconds: number): string {
  if (milliseconds < 1000) return `${Math.round(milliseconds)}ms`;
  if (milliseconds < 60_000) return `${Number((milliseconds / 1000).toFixed(1))}s`;
  const seconds = Math.round(milliseconds / 1000);
  const parts = [
    [Math.floor(seconds / 86_400), 'd'],
    [Math.floor(seconds / 3600) % 24, 'h'],
    [Math.floor(seconds / 60) % 60, 'm'],
    [seconds % 60, 's'],
  ] as const;
  const first = parts.findIndex(([amount]) => amount > 0);
  return parts
    .slice(first, first + 2)
    .map(([amount, unit]) => (amount > 0 ? `${amount}${unit}` : ''))
    .join('');
}
