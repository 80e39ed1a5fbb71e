import { createServer } from 'node:net';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { freePort } from '../../../../test/support/free-port.ts';
import { answer, answerJson, listen, serve } from '../http/servers.fixture.ts';
import { mockContext } from '../task-context.fixture.ts';
import { failure, rest } from './rest.fixture.ts';

const rawServer = (reply) => listen(createServer((socket) => socket.once('data', () => socket.end(reply))));

describe('status', () => {
  test.each([404, '404', '4xx', '40X', [200, '4xx']])('expectStatus %j admits 404', async (expectStatus) => {
    const { url } = await serve(answer(404));
    expect((await rest({ url, expectStatus })).status).toBe(404);
  });

  test('expectStatus replaces the default', async () => {
    const { url } = await serve(answer(200));
    expect(await failure({ url, expectStatus: [201, '4xx'] })).toMatchObject({ code: 'UNEXPECTED_STATUS' });
  });

  test.each([
    ...[400, 401, 404, 409].map((status) => [status, false]),
    ...[408, 425, 429, 500, 503].map((status) => [status, true]),
  ])('%i is sent once, and is worth a retry: %s', async (status, retryable) => {
    const { url, requests } = await serve(answerJson({ why: 'no' }, status));
    expect(await failure({ url })).toMatchObject({ retryable, output: { status, json: { why: 'no' } } });
    expect(requests).toHaveLength(1);
  });

  test.each([
    ['3', 3000],
    ['0', 0],
    ['Sun, 06 Nov 1994 08:49:37 GMT', 7000],
    ['Sunday, 06-Nov-94 08:49:37 GMT', 7000],
    ['Sun Nov  6 08:49:37 1994', 7000],
    ['Sun, 06 Nov 1994 08:00:00 GMT', 0],
    ['-5', undefined],
    ['soon', undefined],
  ])('Retry-After: %s asks for a wait of %s ms', async (value, retryAfterMs) => {
    const { url } = await serve(answer(429, { 'retry-after': value, date: 'Sun, 06 Nov 1994 08:49:30 GMT' }));
    expect(await failure({ url })).toMatchObject({ retryable: true, retryAfterMs });
  });

  test('an unreadable error page does not hide the status', async () => {
    const { url } = await serve(answer(503, { 'content-encoding': 'gzip', 'retry-after': 2 }, 'plain'));
    expect(await failure({ url })).toMatchObject({ retryable: true, retryAfterMs: 2000, output: { status: 503 } });
  });

  test('the message holds no login, path or query', async () => {
    const { url } = await serve(answer(404));
    const error = await failure({ url: `${url.replace('//', '//user:word@')}/hooks/T0KEN?key=1`, query: { b: 2 } });
    expect(error.message).toBe(`${url} answered GET with 404 Not Found`);
  });
});

describe('network', () => {
  test('a closed port', async () => {
    const error = await failure({ url: `http://127.0.0.1:${await freePort()}` });
    expect(error).toMatchObject({ code: 'CONNECTION_REFUSED', retryable: true });
  });

  const packed = gzipSync('a longer text').subarray(0, 15).toString('latin1');
  test.each([
    '',
    'HTTP/1.1 200 OK\r\nContent-Length: 10\r\n\r\nhalf',
    'HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Length: 10\r\n\r\nhalf',
    'HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n4\r\nhalf\r\n',
    'HTTP/1.1 200 OK\r\nConnection: close\r\nTransfer-Encoding: chunked\r\n\r\n4\r\nhalf\r\n',
    `HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\nContent-Length: 99\r\n\r\n${packed}`,
  ])('a reply that is cut short is an error and is not asked for again (%#)', async (reply) => {
    const { url, sockets } = await rawServer(Buffer.from(reply, 'latin1'));
    expect(await failure({ url })).toMatchObject({ code: 'CONNECTION_LOST', retryable: true });
    expect(sockets).toHaveLength(1);
  });

  test('a reply that ends with its connection is whole', async () => {
    const { url } = await rawServer('HTTP/1.0 200 OK\r\n\r\nold');
    expect([(await rest({ url })).text, (await rest({ url })).text]).toEqual(['old', 'old']);
  });

  test('a refusal that comes before an upload has ended is the reply', async () => {
    const refusal = 'HTTP/1.1 413 Payload Too Large\r\nContent-Length: 2\r\n\r\nno';
    const { url } = await listen(createServer((socket) => socket.once('data', () => socket.pause().write(refusal))));
    const context = mockContext();
    context.stored.set('large', { bytes: Buffer.alloc(30_000_000), contentType: 'application/zip' });
    for (const body of [{ file: 'large' }, { multipart: { a: { file: 'large' } } }, { text: 'a'.repeat(9_000_000) }]) {
      expect((await failure({ url, ...body }, context)).output).toMatchObject({ status: 413, text: 'no' });
    }
  });

  test('a server that speaks something else', async () => {
    const { url } = await rawServer('SSH-2.0-OpenSSH\r\n');
    expect(await failure({ url })).toMatchObject({ code: 'BAD_REPLY', retryable: false });
  });
});

describe('an abort ends the task and its connection', () => {
  const head = (headers) => `HTTP/1.1 200 OK\r\n${headers}\r\nContent-Length: 99\r\n\r\n\x1f`;

  test.each([
    ['during the TLS handshake', (url) => ({ url: url.replace('http', 'https') }), ''],
    ['while a proxy is silent', (url) => ({ url: url.replace('http', 'https'), proxy: url }), ''],
    ['before the reply', (url) => ({ url }), ''],
    ['in a text', (url) => ({ url }), head('Content-Type: text/plain')],
    ['in a compressed text', (url) => ({ url }), head('Content-Encoding: gzip')],
    ['in a download', (url) => ({ url, saveAs: 'half' }), head('Content-Type: image/png')],
  ])('%s', async (_, inputFor, reply) => {
    const context = mockContext();
    const reason = new Error('cancelled');
    // The second immediate comes after the client has read what was written.
    const abortSoon = () => setImmediate(() => setImmediate(context.abort, reason));
    const server = await listen(createServer((socket) => socket.once('data', () => socket.write(reply, abortSoon))));
    expect(await failure(inputFor(server.url), context)).toBe(reason);
    await expect.poll(() => server.sockets.map((socket) => socket.destroyed)).toEqual([true]);
    expect(context.stored.size).toBe(0);
  });
});
