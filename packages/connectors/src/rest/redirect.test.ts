import { expect, test } from 'vitest';
import { answer, inTurn, serve } from '../http/servers.fixture.ts';
import { mockContext } from '../task-context.fixture.ts';
import { failure, rest } from './rest.fixture.ts';

const redirect = (location, status = 302) => answer(status, { location });

test.each([
  [301, 'POST', 'GET'],
  [302, 'POST', 'GET'],
  [302, 'PUT', 'PUT'],
  [303, 'PUT', 'GET'],
  [307, 'POST', 'POST'],
  [308, 'PATCH', 'PATCH'],
])('%i turns %s into %s', async (status, method, next) => {
  const context = mockContext();
  context.stored.set('note', { bytes: Buffer.from('body'), contentType: 'text/plain' });
  const { url, requests } = await serve(inTurn(redirect('../c?d=1#e', status), answer(200)));
  const input = { url: `${url}/a/b`, query: { q: 1 }, method, file: 'note', headers: { 'Content-Type': 'text/csv' } };
  expect((await rest(input, context)).url).toBe(`${url}/c?d=1`);
  const { method: seen, body, headers } = requests[1];
  expect([seen, body.toString(), headers['content-type']]).toEqual(
    next === 'GET' ? [next, '', undefined] : [next, 'body', 'text/csv'],
  );
});

test.each([
  ['a bearer token', (url) => ({ url, auth: { type: 'bearer', token: 't' } })],
  ['a password', (url) => ({ url, auth: { type: 'basic', username: 'u', password: 'p' } })],
  ['a login in the URL', (url) => ({ url: url.replace('//', '//u:p@') })],
  ['an Authorization header', (url) => ({ url, headers: { AUTHORIZATION: 'Token t' } })],
])('%s and other headers stay with the first origin', async (_, inputFor) => {
  const other = await serve((request, response) => redirect(`${home.url}/back`)(request, response));
  const home = await serve(inTurn(redirect('/same'), redirect(other.url), answer(200)));
  const input = inputFor(home.url);
  await rest({ ...input, headers: { ...input.headers, Cookie: 'a=1', 'X-Own-Key': 'k', Accept: 'text/csv' } });

  const carried = ({ headers }) => ['authorization', 'cookie', 'x-own-key'].filter((name) => name in headers).length;
  expect(home.requests.map(carried)).toEqual([3, 3, 0]);
  expect(other.requests.map(carried)).toEqual([0]);
  expect(other.requests[0].headers.accept).toBe('text/csv');
});

test('the policy is asked before each hop', async () => {
  const other = await serve();
  const { url } = await serve(inTurn(redirect('/same'), redirect(`http://localhost:${other.port}`)));
  const asked = [];
  const assertHostAllowed = (host) => {
    asked.push(host);
    if (host === 'localhost') throw new Error('not this host');
  };
  const error = await failure({ url }, mockContext({ network: { protectedEndpoints: [], assertHostAllowed } }));
  expect([error.message, asked, other.sockets]).toEqual(['not this host', ['127.0.0.1', 'localhost'], []]);
});

test('a loop ends at the limit', async () => {
  const { url, requests } = await serve(redirect('/'));
  expect(await failure({ url, maxRedirects: 3 })).toMatchObject({ code: 'TOO_MANY_REDIRECTS', retryable: false });
  expect(requests).toHaveLength(4);
});

test('a redirect is the reply when it is expected, or when none may be followed', async () => {
  const { url } = await serve(redirect('/next'));
  expect((await rest({ url, expectStatus: '3xx' })).headers.location).toBe('/next');
  expect(await failure({ url, maxRedirects: 0 })).toMatchObject({ code: 'UNEXPECTED_STATUS', output: { status: 302 } });
});

test('a Location in raw UTF-8 is followed', async () => {
  const { url, requests } = await serve(inTurn(redirect(Buffer.from('/é').toString('latin1')), answer(200)));
  await rest({ url });
  expect(requests[1].url).toBe('/%C3%A9');
});

test.each(['mailto:ops@example.com', 'http://'])('a redirect to %s is refused', async (location) => {
  const { url } = await serve(redirect(location));
  expect(await failure({ url })).toMatchObject({ code: 'BAD_REDIRECT' });
});
