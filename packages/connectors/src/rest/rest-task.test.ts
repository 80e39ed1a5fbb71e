import { parseInput } from '@stepwell/model';
import { describe, expect, test } from 'vitest';
import { answer, serve } from '../http/servers.fixture.ts';
import { mockContext } from '../task-context.fixture.ts';
import { task } from './rest.fixture.ts';

const url = 'https://api.test/v1';
const parse = (input) => parseInput(task.input, { url, ...input }, 'REST input');

test.each([
  [{ url: 'api.test/v1' }, 'url: must be a whole URL'],
  [{ url: 'ftp://api.test' }, 'url: must be a whole URL'],
  [{ method: 'GET /' }, 'method: must be an HTTP method'],
  [{ method: 'connect' }, 'method: cannot be CONNECT'],
  [{ json: 1, text: '' }, 'text: cannot go with json'],
  [{ query: { a: { b: 1 } } }, 'query.a: must be text'],
  [{ expectStatus: 'ok' }, 'expectStatus: must be a status'],
  [{ expectStatus: [] }, 'expectStatus: must be a status'],
  [{ proxy: 'socks5://proxy.test' }, 'proxy: must be a URL'],
  [{ auth: { type: 'bearer' } }, 'auth.token: is required'],
  [{ header: {} }, /header: is not a known field.*headers/],
])('%j is refused', (input, message) => expect(() => parse(input)).toThrow(message));

test.each(task.examples)('the example "$title" runs', async ({ input }) => {
  const server = await serve();
  const context = mockContext();
  context.stored.set('may.pdf', { bytes: Buffer.from('%PDF'), contentType: 'application/pdf' });
  const output = await task.run(parse({ ...input, url: server.url + new URL(input.url).pathname }), context);
  expect(output.status).toBe(200);
});

test('only reads are repeatable', () => {
  const isRepeatable = (input) => task.isRepeatable(parse(input), null);
  expect([{}, { method: 'head' }, { method: 'OPTIONS' }].map(isRepeatable)).toEqual([true, true, true]);
  expect([{ json: null }, { method: 'PUT' }, { method: 'DELETE' }].map(isRepeatable)).toEqual([false, false, false]);
});

test('endpoints name the server, the token issuer and the proxy', () => {
  const auth = { type: 'oauth2', tokenUrl: 'http://[::1]/token', clientId: 'a' };
  expect(task.endpoints(parse({ auth, proxy: 'proxy.test:3128' }))).toEqual([
    { host: 'api.test', port: 443 },
    { host: '::1', port: 80 },
    { host: 'proxy.test', port: 3128 },
  ]);
});

describe('with a connector', () => {
  test.each([
    [url, undefined, url],
    [url, '/users/1', `${url}/users/1`],
    [`${url}/`, 'users/1/', `${url}/users/1/`],
    [url, 'jobs:run', `${url}/jobs:run`],
    [url, '?page=2', `${url}?page=2`],
    [`${url}?key=k`, '/users?page=2', `${url}/users?key=k&page=2`],
    [url, '//other.test/a', `${url}/other.test/a`],
    ['https://api.test', '@other.test', 'https://api.test/@other.test'],
    [url, 'https://api.test/v2?page=2', 'https://api.test/v2?page=2'],
    ['https://u:p@api.test', 'https://api.test/next', 'https://u:p@api.test/next'],
  ])('%s and %s give %s', (stored, given, joined) => {
    expect(task.merge({ url: stored }, { url: given }).url).toBe(joined);
  });

  test.each(['https://other.test/v1', 'http://api.test/v1', 'https://api.test:8443', '/users/../../admin', '%2E%2e/a'])(
    'the URL %s is refused',
    (given) => expect(() => task.merge({ url }, { url: given })).toThrow(/^url: /),
  );

  test('headers merge in any case, and another kind of body or sign-in replaces the stored one', () => {
    const stored = { headers: { Accept: 'a', 'X-Team': 'ops' }, json: {}, auth: { type: 'bearer', token: 't' } };
    const call = { headers: { ACCEPT: 'b' }, text: 'x', auth: { type: 'basic', username: 'u' } };
    expect(task.merge(stored, call)).toEqual({ ...call, headers: { accept: 'b', 'x-team': 'ops' } });
    expect(stored.json).toEqual({});
  });

  test('a check signs in with HEAD, whatever the connector would send', async () => {
    const server = await serve(answer(404));
    const stored = { url: server.url, method: 'POST', json: 1, auth: { type: 'bearer', token: 't' } };
    expect(await task.check(stored, mockContext())).toBe(`${server.url} answered HEAD with 404 Not Found`);
    expect(server.requests).toMatchObject([{ method: 'HEAD', headers: { authorization: 'Bearer t' } }]);
    expect(server.requests[0].body).toHaveLength(0);
  });

  test.each([401, 403, 503])('a check fails on %i', async (status) => {
    const server = await serve(answer(status));
    await expect(task.check({ url: server.url }, mockContext())).rejects.toThrow(`with ${status}`);
  });
});
