import { expect, test } from 'vitest';
import { chooseProxy } from './proxy-choice.ts';

const choose = (url, environment, input = undefined) =>
  chooseProxy(new URL(url), input, environment, { addSecret() {} })?.endpoint.host;

test('each scheme has its variable, and the lower-case one wins', () => {
  const environment = { HTTP_PROXY: 'upper:1', http_proxy: 'lower:1', HTTPS_PROXY: 'http://secure:1' };
  expect([choose('http://a.test', environment), choose('https://a.test', environment)]).toEqual(['lower', 'secure']);
  expect(choose('https://a.test', { HTTP_PROXY: 'plain:1', HTTPS_PROXY: '' })).toBeUndefined();
});

test('the input overrides the variables', () => {
  expect(choose('http://a.test', { HTTP_PROXY: 'worker:1', NO_PROXY: '*' }, 'http://own:1')).toBe('own');
  expect(choose('http://a.test', { HTTP_PROXY: 'worker:1' }, false)).toBeUndefined();
});

test.each([
  ['*', 'a.test', true],
  ['other.test, A.test', 'a.test', true],
  ['a.test', 'www.a.test', true],
  ['.a.test', 'a.test', true],
  ['*.a.test', 'www.a.test.', true],
  ['a.test', 'extra.test', false],
  ['a.test:8080', 'a.test:8080', true],
  ['a.test:8080', 'a.test', false],
  ['10.0.0.0/8', '10.2.3.4', true],
  ['10.0.0.0/8', '11.2.3.4', false],
  ['10.0.0.0/99,3.4', '10.2.3.4', false],
  ['::1', '[::1]:8080', true],
  ['[::1]:8080', '[::1]:8080', true],
  ['fd00::/8', '[fd12::1]', true],
])('NO_PROXY=%s exempts %s: %s', (NO_PROXY, host, isExempt) => {
  expect(choose(`http://${host}`, { HTTP_PROXY: 'proxy:1', NO_PROXY })).toBe(isExempt ? undefined : 'proxy');
});

test('a variable that names another kind of proxy is an error, not a direct connection', () => {
  expect(() => choose('https://a.test', { HTTPS_PROXY: 'socks5://user:word@proxy:1' })).toThrow(
    /^The worker's HTTPS_PROXY must be an http:\/\/ or https:\/\/ URL$/,
  );
});
