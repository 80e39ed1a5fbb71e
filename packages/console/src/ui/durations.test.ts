import { expect, test } from 'vitest';
import { distance, timeBetween } from './durations.ts';

test('a length of time reads as on the command line, and is never negative', () => {
  expect([timeBetween(0, 3_661_000), timeBetween(5, 0)]).toEqual(['1h1m', '0ms']);
});

test.each([
  [-10_000, 'just now'],
  [20_000, 'in under a minute'],
  [-50_000, '1m ago'],
  [7_200_000, 'in 2h'],
])('a time %i milliseconds ahead is %s', (ahead, text) => {
  expect(distance(ahead)).toBe(text);
});
