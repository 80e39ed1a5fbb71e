import { expect, test } from 'vitest';
import { allowedHostSchema, isHostAllowed } from './allowed-hosts.ts';

test.each([
  ['API.example.com.', 'api.example.com', true],
  ['a.b.example.com', '*.example.com', true],
  ['xn--bcher-kva.example', 'bücher.example', true],
  ['::1', '[::1]', true],
  ['example.com', '*.example.com', false],
  ['notexample.com', '*.example.com', false],
  ['api.example.com.other.test', 'api.example.com', false],
])('%s under %s: %s', (host, pattern, expected) => {
  expect(isHostAllowed(host, [allowedHostSchema.parse(pattern)])).toBe(expected);
});

test.each(['https://example.com', 'example.com:443', '*', ''])(
  '%j is refused, since it would never match',
  (pattern) => {
    expect(allowedHostSchema.safeParse(pattern).success).toBe(false);
  },
);
