import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readBody } from './read-body.ts';

const FORM = 'application/x-www-form-urlencoded';
const latin1 = (text) => Buffer.from(text, 'latin1');
const read = (type, body, encoding) =>
  readBody({ headers: { 'content-type': type, 'content-encoding': encoding }, body: Buffer.from(body) });
const multipart = (...parts) => latin1(`${parts.map((part) => `--b\r\n${part}\r\n`).join('')}--b--`);
const MULTIPART = 'multipart/form-data; boundary=b';

test.each([
  ['application/json', '{"id": 12345678901234567890}', { id: '12345678901234567890' }],
  ['application/vnd.api+json', '\uFEFF[1]\r\n', [1]],
  ['application/json', Buffer.from('\uFEFF"é"', 'utf16le'), 'é'],
  ['Application/JSON; Charset="ISO-8859-1"', latin1('"é"'), 'é'],
  [`${FORM}; charset=utf-8`, 'a=%C3%A9+b', { a: 'é b' }],
  [`${FORM}; charset=windows-1252`, 'a=%80', { a: '€' }],
  [FORM, 'a=1&a=2&b&c=x=y&d=100%&&e=%2B', { a: ['1', '2'], b: '', c: 'x=y', d: '100%', e: '+' }],
  [FORM, '{"from": "curl -d"}', { from: 'curl -d' }],
  [FORM, '[a]=1', { '[a]': '1' }],
  ['text/plain; charset=windows-1252', Buffer.of(0x80, 0x93), '€“'],
  ['text/csv; charset=shift_jis', Buffer.of(0x93, 0xfa), '日'],
  ['text/plain', '{"stays": "text"}\r\n', '{"stays": "text"}\r\n'],
  [
    'application/xml',
    latin1('<?xml version="1.0" encoding="latin1"?><é/>'),
    '<?xml version="1.0" encoding="latin1"?><é/>',
  ],
  ['application/soap+xml', Buffer.from('<é/>', 'utf16le'), '<é/>'],
  [undefined, '{"a":1}', { a: 1 }],
  [undefined, 'hello', 'hello'],
  ['application/json', '', null],
])('%s is read (%#)', async (type, body, expected) => {
  const result = await read(type, body);
  expect([result.body, result.uploads]).toEqual([expected, []]);
});

test('a field named __proto__ is a field', async () => {
  expect(JSON.stringify((await read(FORM, '__proto__=x')).body)).toBe('{"__proto__":"x"}');
});

test.each([
  ['gzip', gzipSync],
  ['deflate', deflateSync],
  ['br', brotliCompressSync],
])('%s is undone', async (encoding, compress) => {
  expect(await read('application/json', compress('{"a": 1.0}'), encoding)).toMatchObject({ rawBody: '{"a": 1.0}' });
});

test.each([
  ['image/png', Buffer.from('looks like text')],
  ['text/plain', latin1('é in no declared charset')],
  [undefined, Buffer.of(0, 1, 2)],
  ['text/plain', Buffer.alloc(17 * 1024 * 1024, 'a')],
  ['text/plain', Buffer.alloc(3 * 1024 * 1024, 1)],
])('%s that is no text, or too large for a value, is a file (%#)', async (type, bytes) => {
  const { body, uploads } = await read(type, bytes);
  expect([body, uploads.map(({ field }) => field), uploads[0].bytes.equals(bytes)]).toEqual([null, ['body'], true]);
});

test('parts keep their charsets and names', async () => {
  const { body, uploads } = await read(
    MULTIPART,
    multipart(
      'Content-Disposition: form-data; name="a"\r\nContent-Type: text/plain; charset=koi8-r\r\n\r\n\xC4\xC1',
      'content-disposition: form-data; name=empty\r\n\r\n',
      'Content-Disposition: form-data; name="none"; filename=""\r\n\r\n',
      `Content-Disposition: form-data; name="f"; filename="x"; filename*=UTF-8''%C3%A9.txt\r\n\r\n\r\n--bb\r\n`,
    ),
  );
  expect(body).toEqual({ a: 'да', empty: '' });
  expect(uploads).toMatchObject([{ field: 'f', filename: 'é.txt', bytes: latin1('\r\n--bb\r\n') }]);
});

test('whatever FormData encodes comes out as it went in', async () => {
  const name = fc.string({ unit: fc.constantFrom(...'aé日 ";=\''), minLength: 1 });
  const property = fc.asyncProperty(name, name, fc.uint8Array(), async (field, filename, bytes) => {
    const form = new FormData();
    form.append(field, filename);
    form.append(field, new Blob([bytes]), filename);
    const encoded = new Response(form);
    const { body, uploads } = await read(encoded.headers.get('content-type'), await encoded.arrayBuffer());
    expect(body).toEqual({ [field]: filename });
    expect(uploads).toMatchObject([{ field, filename, bytes: Buffer.from(bytes) }]);
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test.each([
  ['application/json', '{"password": hunter2}', undefined, 400, /^The body is not valid JSON(?!.*hunter2)/],
  ['application/json', latin1('"é"'), undefined, 400, /not UTF-8/],
  [FORM, 'a=%E9', undefined, 400, /charset/],
  ['text/plain; charset=klingon', 'a', undefined, 415, /klingon/],
  ['text/plain', 'a', 'zstd', 415, /gzip/],
  ['text/plain', 'a', 'gzip', 400, /not valid gzip/],
  ['text/plain', gzipSync(Buffer.alloc(26 * 1024 * 1024)), 'gzip', 413, /25 MB/],
  ['multipart/form-data', 'a', undefined, 400, /no boundary/],
  [MULTIPART, '--b\r\nContent-Disposition: form-data; name=a\r\n\r\ncut', undefined, 400, /closing boundary/],
  [MULTIPART, multipart('\r\nnameless'), undefined, 400, /no name/],
])('a bad body is refused with its cause (%#)', async (type, body, encoding, status, message) => {
  await expect(read(type, body, encoding)).rejects.toMatchObject({ status, message: expect.stringMatching(message) });
});
