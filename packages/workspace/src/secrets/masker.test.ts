import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Masker } from './masker.ts';

const SECRET = 'p(ä)ss/w+rd &"=?<>';

function maskerOf(...values) {
  const masker = new Masker();
  for (const value of values) masker.add(value);
  return masker;
}

test.each([
  SECRET,
  encodeURIComponent(SECRET),
  new URLSearchParams({ v: SECRET }).toString().slice(2),
  'p%28%c3%a4%29ss%2fw%2brd%20%26%22%3d%3f%3c%3e',
  JSON.stringify(SECRET).slice(1, -1),
  'p(\\u00e4)ss\\/w+rd &\\"=?<>',
  Buffer.from(SECRET).toString('base64'),
  Buffer.from(SECRET).toString('base64url'),
])('%s is masked', (form) => {
  expect(maskerOf(SECRET).text(`[${form}]`)).toBe('[********]');
});

test('at any offset within base64, at most a few bits of it are left', () => {
  for (const before of ['', 'a', 'ab', 'user:']) {
    const masked = maskerOf(SECRET).text(Buffer.from(`${before}${SECRET}!`).toString('base64'));

    expect(masked.replace('********', '').length).toBeLessThanOrEqual(Math.ceil((before.length * 4) / 3) + 5);
  }
});

test('keys, numbers and single lines of a key file are masked, and what is too short to tell is not', () => {
  const masker = maskerOf('123456', 'ab', '-----BEGIN KEY-----\nfirstLineOfTheKeyFile\n-----END KEY-----\n');

  expect(masker.value({ 123456: [123456, 12, 'ab', 'firstLineOfTheKeyFile', null] })).toEqual({
    '********': ['********', 12, 'ab', '********', null],
  });
});

test('a stream is masked wherever its chunks end, and its other bytes stay', async () => {
  const property = fc.asyncProperty(fc.uint8Array(), fc.integer({ min: 1, max: 90 }), async (noise, size) => {
    const around = (text) => Buffer.concat([noise, Buffer.from(text), Buffer.from(text), noise, Buffer.from(text)]);
    const whole = around(SECRET);
    const chunks = Array.from({ length: Math.ceil(whole.length / size) }, (_, n) =>
      whole.subarray(n * size, (n + 1) * size),
    );

    expect(await buffer(maskerOf(SECRET).stream(Readable.from(chunks)))).toEqual(around('********'));
  });
  await fc.assert(property, { seed: 1 });
});

test('a value of the largest size is masked like any other', async () => {
  const value = Array.from({ length: 60_000 }, (_, index) => index.toString(36)).join('/');
  const masker = maskerOf(value);
  const text = `a ${value} b ${encodeURIComponent(value)} c`;

  expect(masker.text(text)).toBe('a ******** b ******** c');
  expect(String(await buffer(masker.stream(Readable.from([Buffer.from(text)]))))).toBe('a ******** b ******** c');
});

test('a value is masked where a message was cut in the middle of it, and in lower case as a host name has it', () => {
  const masker = maskerOf('TopSecretValue');

  expect(masker.text('no "xxTopSecretVal…", nor topsecretvalue.example.test, nor Top… or more…')).toBe(
    'no "xx********…", nor ********.example.test, nor Top… or more…',
  );
});
