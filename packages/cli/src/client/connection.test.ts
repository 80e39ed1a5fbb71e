import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { temporaryFolder } from '../../../../test/support/command.ts';
import { connectionOf } from './connection.ts';
import { serverUrl } from './server-url.ts';

const LOCAL = { url: 'http://127.0.0.1:7001', token: 'local' };
const CONFIG = { url: 'https://a.example', logins: { 'https://a.example': { token: 'stored' } } };

function given(config, local) {
  const content = typeof config === 'string' || Buffer.isBuffer(config) ? config : JSON.stringify(config);
  const folder = temporaryFolder({ 'config.json': content, ...(local && { 'client.json': JSON.stringify(local) }) });
  vi.stubEnv('STEPWELL_CONFIG', join(folder, 'config.json')).stubEnv('STEPWELL_DATA', folder);
}
afterEach(() => void vi.unstubAllEnvs());

test('flags come before the config file, and that before a local server', () => {
  given({});
  expect(connectionOf({})).toEqual({ url: 'http://127.0.0.1:7480', isChosen: false });
  given({}, LOCAL);
  expect(connectionOf({ url: '', token: '' })).toEqual({ ...LOCAL, isChosen: false });
  given(CONFIG, LOCAL);
  expect(connectionOf({})).toEqual({ url: 'https://a.example', token: 'stored', isChosen: true });
  expect(connectionOf({ token: 'given\r\n' }).token).toBe('given');
  expect(connectionOf({ url: LOCAL.url }).token).toBe('local');
});

test.each([
  'https://b.example',
  'http://a.example',
  'https://a.example:8443',
  'https://a.example/other',
  '127.0.0.1:7002',
])('no stored token goes to %s', (url) => {
  given(CONFIG, LOCAL);
  expect(connectionOf({ url }).token).toBeUndefined();
});

test("a data folder cannot draw the user's own token to another machine", () => {
  given({}, { url: 'https://b.example' });
  expect(() => connectionOf({ token: 'mine' })).toThrow(/give it as --url/);
});

test.each([
  ['HTTPS://A.example:443/', 'https://a.example'],
  ['a.example/ops/api/v1/', 'https://a.example/ops'],
  [' localhost:7480\r', 'http://localhost:7480'],
])('the URL %j is %s', (typed, url) => {
  expect(serverUrl(typed)).toBe(url);
});

test('a URL with a password or another scheme is refused', () => {
  expect(() => serverUrl('https://ada:hunter2@a.example')).toThrow(/^(?!.*hunter2).*must not hold/);
  expect(() => serverUrl('ftp://a.example')).toThrow(/must look like/);
});

test.each(['utf8', 'utf16le'])('a config file in %s with a byte-order mark is read', (encoding) => {
  given(Buffer.from(`\ufeff${JSON.stringify(CONFIG)}\r\n`, encoding));
  expect(connectionOf({}).token).toBe('stored');
});

test('a config file that cannot be read is named', () => {
  vi.stubEnv('STEPWELL_CONFIG', temporaryFolder());
  expect(() => connectionOf({})).toThrow(/Cannot read the config file .*: it is a folder/);
});

test.each([
  ['{"logins": swt_abc}', /config\.json: It is not valid JSON: (?!.*swt_abc).*\. Correct/],
  ['{"format": “json”}', /curly quotes/],
  ['{"ulr": "x"}', /did you mean "url"/],
  ['{"format": "xml"}', /format must be one of/],
  ['{"logins": {"x": "y"}}', /logins must give/],
])('the config file %s is refused', (content, message) => {
  given(content);
  expect(() => connectionOf({})).toThrow(message);
});
