import { afterEach, expect, test, vi } from 'vitest';
import { startTime } from './start-time.ts';

afterEach(() => void vi.unstubAllEnvs());

test.each([
  ['2030-01-31T08:00:00Z', '2030-01-31T08:00:00.000Z'],
  ['2030-01-31 08:00 UTC', '2030-01-31T08:00:00.000Z'],
  ['2030-01-31 08:00 +0530', '2030-01-31T02:30:00.000Z'],
  ['2030-01-31T08:00-03', '2030-01-31T11:00:00.000Z'],
  ['2030-07-31 8:00', '2030-07-31T06:00:00.000Z'],
  ['2030-01-31\u00a008:00\r', '2030-01-31T07:00:00.000Z'],
  ['2030-1-31 8:15 pm', '2030-01-31T19:15:00.000Z'],
  ['2030-10-27 2:30', '2030-10-27T00:30:00.000Z'],
  ['2030-01-31', '2030-01-30T23:00:00.000Z'],
])('%s in Berlin is %s', (typed, time) => {
  vi.stubEnv('TZ', 'Europe/Berlin');
  expect(startTime(typed)).toBe(time);
});

test.each(['2030-02-30 08:00', '2030-01-31 25:00', '01/02/2030', '08:15', 'tomorrow', ''])('%j is refused', (typed) => {
  expect(() => startTime(typed)).toThrow(/^--at: .* is not a time .*such as/);
});
