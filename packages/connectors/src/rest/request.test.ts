import { randomBytes } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { serve } from '../http/servers.fixture.ts';
import { mockContext } from '../task-context.fixture.ts';
import { failure, rest } from './rest.fixture.ts';

async function sent(input, context = mockContext()) {
  const server = await serve();
  await rest({ ...input, url: server.url + (input.url ?? '') }, context);
  return server.requests[0];
}

test.each([
  [{}, 'GET'],
  [{ json: null }, 'POST'],
  [{ text: '' }, 'POST'],
  [{ method: 'patch', json: {} }, 'PATCH'],
  [{ method: 'Delete' }, 'DELETE'],
  [{ method: 'propfind' }, 'PROPFIND'],
])('%j is sent as %s', async (input, method) => expect((await sent(input)).method).toBe(method));

test("the query is added to the URL's own, which stays as written", async () => {
  const query = { q: 'é &=+#', tag: ['a', 'b'], page: 0, all: false, none: null, unset: undefined };
  const { url } = await sent({ url: '/a b?sig=x%2fy+z&flag#top', query });
  expect(url).toBe('/a%20b?sig=x%2fy+z&flag&q=%C3%A9%20%26%3D%2B%23&tag=a&tag=b&page=0&all=false');
});

describe('bodies', () => {
  const bytes = randomBytes(300_000);
  function withFile() {
    const context = mockContext();
    context.stored.set('reports/may.pdf', { bytes, contentType: 'application/pdf' });
    return context;
  }

  test.each([
    [{ json: { name: 'é' } }, 'application/json', '{"name":"é"}'],
    [{ json: false, method: 'GET' }, 'application/json', 'false'],
    [{ json: [1], method: 'DELETE' }, 'application/json', '[1]'],
    [{ json: {}, headers: { 'Content-Type': 'application/merge-patch+json' } }, 'application/merge-patch+json', '{}'],
    [{ text: 'é\r\n' }, 'text/plain; charset=utf-8', 'é\r\n'],
    [{ form: { a: 'é b&', n: [1, 2] } }, 'application/x-www-form-urlencoded', 'a=%C3%A9%20b%26&n=1&n=2'],
  ])('%j', async (input, contentType, text) => {
    const { headers, body } = await sent(input);
    expect([headers['content-type'], body.toString()]).toEqual([contentType, text]);
    expect(headers['content-length']).toBe(String(body.length));
  });

  test.each(['reports/may.pdf', { name: 'reports/may.pdf', size: 1 }])('the file %j', async (file) => {
    const { headers, body } = await sent({ method: 'PUT', file }, withFile());
    expect(headers).toMatchObject({ 'content-type': 'application/pdf', 'content-length': '300000' });
    expect(body.equals(bytes)).toBe(true);
  });

  test('multipart keeps names, text and bytes', async () => {
    const multipart = {
      note: 'é\nline',
      tag: [1, true],
      none: null,
      report: { file: 'reports/may.pdf' },
      meta: { text: '{}', filename: 'a"\r\né.json', contentType: 'application/json' },
    };
    const { headers, body } = await sent({ multipart, headers: { 'Content-Type': 'multipart/form-data' } }, withFile());
    const form = await new Response(body, { headers }).formData();
    expect([form.get('note'), form.getAll('tag'), form.has('none')]).toEqual(['é\nline', ['1', 'true'], false]);
    expect([form.get('report').name, form.get('report').type]).toEqual(['may.pdf', 'application/pdf']);
    expect(bytes.equals(Buffer.from(await form.get('report').arrayBuffer()))).toBe(true);
    expect([form.get('meta').name, await form.get('meta').text()]).toEqual(['a"\r\né.json', '{}']);
  });

  test('a missing file stops the request', async () => {
    const server = await serve();
    expect(await failure({ url: server.url, file: 'gone' })).toMatchObject({ name: 'ResourceNotFoundError' });
    expect(server.sockets).toEqual([]);
  });
});

describe('headers', () => {
  test('take numbers, lists and any script, and null removes a default', async () => {
    const given = { 'X-Count': 3, 'X-Tag': ['a', 'b'], 'X-Name': 'é č 日本', 'X-Key': 'k\r\n', 'User-Agent': null };
    const { headers } = await sent({ headers: given });
    expect(headers).toMatchObject({ 'x-count': '3', 'x-tag': 'a, b', 'x-key': 'k' });
    expect(Buffer.from(headers['x-name'], 'latin1').toString()).toBe('é č 日本');
    expect(headers).not.toHaveProperty('user-agent');
  });

  test('cannot change how the body is framed', async () => {
    const { headers, body } = await sent({
      text: 'whole',
      headers: { 'Content-Length': 1, 'Transfer-Encoding': 'chunked', Expect: '100-continue' },
    });
    expect([body.toString(), headers['content-length']]).toEqual(['whole', '5']);
  });

  test.each([
    { headers: { 'X-Note': 'hidden\r\nX-Other: 1' } },
    { headers: { 'X-Note': ['a', 'hidden\nb'] } },
    { headers: { 'X-Note': 'hidden\0' } },
    { headers: { 'X-Note: hidden': 'a' } },
    { auth: { type: 'bearer', token: 'hidden\nX-Other: 1' } },
    { multipart: { a: { text: '', contentType: 'hidden\r\nX-Other: 1' } } },
  ])('%j is refused without being repeated', async (input) => {
    const server = await serve();
    const error = await failure({ url: server.url, ...input });
    expect(error.name).toBe('InvalidInputError');
    expect(error.message).not.toContain('hidden');
    expect(server.sockets).toEqual([]);
  });
});
