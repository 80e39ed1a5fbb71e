import { expect, test } from 'vitest';
import { distance, shortDuration } from './durations.ts';

test.each([
  [-5, '0ms'],
  [999, '999ms'],
  [1250, '1.2s'],
  [59_999, '59s'],
  [60_000, '1m'],
  [3_661_000, '1h 1m'],
  [86_460_000, '1d'],
])('%i milliseconds are %s', (milliseconds, text) => {
  expect(shortDuration(milliseconds)).toBe(text);
});

test.each([
  [-10_000, 'just now'],
  [20_000, 'in under a minute'],
  [-50_000, '1m ago'],
  [7_200_000, 'in 2h'],
])('a time %i milliseconds ahead is %s', (ahead, text) => {
  expect(distance(ahead)).toBe(text);
});
