import { expect, test } from 'vitest';
import { mockContext } from '../task-context.fixture.ts';
import { addressOf, maskPasswordIn, urlSchema } from './address.ts';

const schema = urlSchema(['redis'], () => undefined);

test.each([
  [{ url: 'redis://Cache.example' }, { host: 'cache.example', port: 1 }],
  [{ url: 'redis://a%40b:p%2Fq@[::1]:7' }, { host: '::1', port: 7, username: 'a@b', password: 'p/q' }],
  [{ url: 'redis://:x(y)_z%1@h' }, { host: 'h', port: 1, password: 'x(y)_z%1' }],
  [{ url: 'redis://a:p@ss@h' }, { host: 'h', port: 1, username: 'a', password: 'p@ss' }],
  [
    { url: 'redis://a:b@h', password: 'c' },
    { host: 'h', port: 1, username: 'a', password: 'c' },
  ],
  [
    { host: '[::1]', port: 9 },
    { host: '::1', port: 9 },
  ],
])('%j is read', (input, address) => {
  expect(addressOf(input, 1)).toEqual(address);
});

test.each([
  'redis://a:12/secret@h',
  'redis://a:12#secret@h',
  'redis://a:secret?@h',
  'redis://',
  'redis://%2Ftmp',
  'secret',
])('%s is refused, and not repeated', (url) => {
  expect(schema.safeParse(url).error.issues.map(({ message }) => message)).toEqual([
    expect.not.stringContaining('secret'),
  ]);
});

test('a password in a URL is masked in each of its forms', () => {
  const context = mockContext();
  maskPasswordIn('redis://a:p@s%21@h/0', context);
  expect(context.secrets).toEqual(['p@s%21', 'p%40s%21', 'p@s!']);
});
