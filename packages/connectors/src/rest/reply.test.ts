import { randomBytes } from 'node:crypto';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { LIMITS } from '@stepwell/model';
import { describe, expect, test } from 'vitest';
import { answer, answerJson, serve } from '../http/servers.fixture.ts';
import { mockContext } from '../task-context.fixture.ts';
import { failure, rest } from './rest.fixture.ts';

const JSON_TYPE = { 'content-type': 'application/json' };
const hex = (digits) => Buffer.from(digits, 'hex');
const latin1 = (text) => Buffer.from(text, 'latin1');

async function contentOf(headers, body, input = {}, context = mockContext()) {
  const { url } = await serve(answer(200, headers, body));
  const { status: _status, headers: _headers, url: _url, ...content } = await rest({ url, ...input }, context);
  return content;
}

test('gives status, headers and URL', async () => {
  const headers = { 'X-Tag': ['a', 'b'], 'Set-Cookie': ['a=1; Expires=Thu, 01 Jan 2099 00:00:00 GMT', 'b=2'] };
  const { url } = await serve(answerJson({ n: 1 }, 201, headers));
  expect(await rest({ url: `${url}/a`, query: { b: 1 } })).toEqual({
    status: 201,
    headers: expect.objectContaining({ 'x-tag': 'a, b', 'set-cookie': headers['Set-Cookie'] }),
    url: `${url}/a?b=1`,
    json: { n: 1 },
  });
});

test.each([
  ['application/problem+json', '{"a":1}', { json: { a: 1 } }],
  ['Application/JSON; charset=UTF-8', '\uFEFFnull', { json: null }],
  ['application/json', '[9007199254740993]', { json: ['9007199254740993'], text: '[9007199254740993]' }],
  ['application/json', '[9007199254740991, "12345678901234567"]', { json: [9007199254740991, '12345678901234567'] }],
  ['application/json', '<h1>Oops</h1>', { text: '<h1>Oops</h1>' }],
  ['application/json', '', { text: '' }],
  ['application/octet-stream', '', { text: '' }],
  ['application/x-ndjson', '1\n2\n', { text: '1\n2\n' }],
  ['application/soap+xml', '<a/>', { text: '<a/>' }],
  ['text/plain', '{"a":1}', { text: '{"a":1}' }],
  [undefined, 'é', { text: 'é' }],
])('%s with the body %j', async (type, body, content) => {
  expect(await contentOf(type ? { 'content-type': type } : {}, body)).toEqual(content);
});

test('parseAs overrides the Content-Type', async () => {
  expect(await contentOf({ 'content-type': 'binary/octet-stream' }, '[1]', { parseAs: 'json' })).toEqual({ json: [1] });
  expect(await contentOf(JSON_TYPE, '[1]', { parseAs: 'text' })).toEqual({ text: '[1]' });
  expect(await contentOf(JSON_TYPE, '[1]', { parseAs: 'file' })).toMatchObject({ file: { size: 3 } });
});

test.each([
  ['GET', 204],
  ['GET', 304],
  ['HEAD', 200],
])('%s answered by %i has no body, whatever its headers say', async (method, status) => {
  const length = status === 204 ? {} : { 'content-length': 50 };
  const { url } = await serve(answer(status, { ...JSON_TYPE, 'content-encoding': 'gzip', ...length }));
  const context = mockContext();
  expect(await rest({ url, method, expectStatus: status, saveAs: 'kept' }, context)).toMatchObject({ text: '' });
  expect(context.stored.size).toBe(0);
});

test.each([
  ['text/plain; charset=ISO-8859-1', hex('e9'), 'é'],
  ['text/plain; charset="windows-1252"', hex('809394'), '€“”'],
  ['text/plain;charset=Shift_JIS', hex('93fa967b'), '日本'],
  ['text/plain; charset=gbk', hex('d6d0'), '中'],
  ['text/plain; charset=koi8-r', hex('c4c1'), 'да'],
  ['text/plain; charset=ibm437', hex('82'), 'é'],
  ['text/plain; charset=utf-16be', hex('00e9'), 'é'],
  ['text/plain; charset=iso-8859-1', hex('efbbbfc3a9'), 'é'],
  ['text/plain', hex('fffee900'), 'é'],
  ['text/plain', hex('feff00e9'), 'é'],
  ['text/plain', hex('fffe0000e9000000'), 'é'],
  ['text/plain', hex('e9'), 'é'],
  ['text/plain; charset=nonsense', hex('c3a9'), 'é'],
  [
    'text/xml',
    latin1('<?xml version="1.0" encoding="ISO-8859-2"?>\xe8'),
    '<?xml version="1.0" encoding="ISO-8859-2"?>č',
  ],
  ['text/html', latin1('<meta charset=windows-1251>\xe4'), '<meta charset=windows-1251>д'],
])('decodes %s (%#)', async (type, bytes, text) => {
  expect(await contentOf({ 'content-type': type }, bytes)).toEqual({ text });
});

describe('compression', () => {
  const text = '{"a":1}';

  test.each([
    ['gzip', gzipSync(text)],
    ['X-GZIP', gzipSync(text)],
    ['gzip', Buffer.concat([gzipSync('{"a"'), gzipSync(':1}')])],
    ['deflate', deflateSync(text)],
    ['deflate', deflateRawSync(text)],
    ['br', brotliCompressSync(text)],
    ['gzip, br', brotliCompressSync(gzipSync(text))],
    ['identity', text],
    ['UTF-8', text],
  ])('JSON in %s is parsed (%#)', async (coding, body) => {
    expect(await contentOf({ ...JSON_TYPE, 'content-encoding': coding }, body)).toEqual({ json: { a: 1 } });
  });

  test.each([
    ['gzip', text],
    ['gzip', gzipSync(text).subarray(0, 15)],
    ['br', 'this is not brotli'],
    ['zstd', text],
    ['br, br, br, br, br', text],
  ])('a body that cannot be read as %s is an error (%#)', async (coding, body) => {
    await expect(contentOf({ 'content-encoding': coding }, body)).rejects.toMatchObject({ code: 'BAD_ENCODING' });
  });
});

describe('files', () => {
  const bytes = randomBytes(500_000);

  test.each([
    [{ 'content-type': 'image/png' }, bytes, 'image/png'],
    [{ 'content-type': 'application/pdf;charset=UTF-8' }, bytes, 'application/pdf;charset=UTF-8'],
    [{ 'content-type': 'image/png', 'content-encoding': 'gzip' }, gzipSync(bytes), 'image/png'],
    [{}, Buffer.concat([hex('00ff'), bytes]), 'application/octet-stream'],
  ])('a binary reply with %j goes to a file', async (headers, body, contentType) => {
    const context = mockContext();
    const { file } = await contentOf(headers, body, {}, context);
    expect(file.contentType).toBe(contentType);
    expect(context.stored.get(file.name).bytes.subarray(-bytes.length).equals(bytes)).toBe(true);
  });

  test('saveAs saves any reply as it came, but never an error page', async () => {
    const context = mockContext();
    expect(await contentOf(JSON_TYPE, '[1.0]', { saveAs: 'list' }, context)).toEqual({
      file: { name: 'list', size: 5, contentType: 'application/json' },
    });
    const { url } = await serve(answerJson('down', 503));
    expect((await failure({ url, saveAs: 'list' }, context)).output.json).toBe('down');
    expect(context.stored.get('list').bytes.toString()).toBe('[1.0]');
  });
});

describe('size', () => {
  const megabytes = (count) => Buffer.concat(Array(count).fill(gzipSync(Buffer.alloc(1024 * 1024, 'a'))));

  test.each([
    ['text/plain', 17, /limit of 16 MB\. Give saveAs/],
    ['application/zip', 101, /limit of 100 MB for a file/],
  ])('%s is capped after decompression', async (type, size, message) => {
    const reading = contentOf({ 'content-type': type, 'content-encoding': 'gzip' }, megabytes(size));
    await expect(reading).rejects.toMatchObject({
      name: 'LimitExceededError',
      message: expect.stringMatching(message),
    });
  });

  test('text is measured as it will be stored', async () => {
    const quotes = '"'.repeat(LIMITS.valueBytes / 2 + 1);
    await expect(contentOf({ 'content-type': 'text/plain' }, quotes)).rejects.toThrow(/16 MB for one value/);
  });

  test('maxBytes admits exactly that many, and hangs up on a reply that goes on', async () => {
    expect(await contentOf({}, '12345', { maxBytes: 5 })).toEqual({ text: '12345' });
    const server = await serve((_, response) => response.write('123456'));
    expect((await failure({ url: server.url, maxBytes: 5 })).message).toMatch(/5 bytes that maxBytes sets/);
    await expect.poll(() => server.sockets.map((socket) => socket.destroyed)).toEqual([true]);
  });
});
