import { expect, test } from 'vitest';
import { formatDuration, parseDuration } from './duration.ts';

test.each([
  ['250ms', 250],
  ['1.5s', 1500],
  ['1h30m', 5_400_000],
  [' 2 Days ', 172_800_000],
  ['1 hour 5 min', 3_900_000],
  ['1w', 604_800_000],
  ['0s', 0],
])('%j is %d ms', (text, milliseconds) => {
  expect(parseDuration(text)).toBe(milliseconds);
});

test.each([
  [30, /needs a unit: write '30s'/],
  ['30', /needs a unit/],
  ['-5s', /must look like/],
  ['1M', /must look like/],
  ['1h30', /must look like/],
  ['soon', /must look like/],
  [undefined, /must look like/],
  ['99999999d', /at most 100 years/],
])('%j is refused', (value, message) => {
  expect(() => parseDuration(value)).toThrow(message);
});

test('a duration is shown in its two largest units', () => {
  expect([999, 1500, 61_000, 3_600_000, 90_061_000].map(formatDuration)).toEqual([
    '999ms',
    '1.5s',
    '1m1s',
    '1h',
    '1d1h',
  ]);
});
