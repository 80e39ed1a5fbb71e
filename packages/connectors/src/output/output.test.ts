import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lengthWithoutPartOf } from '../ssh/script/remote-job.ts';
import { LineLogger, MOST_LOGGED_LINES } from './line-logger.ts';
import { parseNamedOutputs } from './named-outputs.ts';

function linesOf(chunks, alreadyLogged = 0) {
  const lines = [];
  const logger = new LineLogger((line) => lines.push(line), alreadyLogged);
  for (const chunk of chunks) logger.write(Buffer.from(chunk));
  logger.end();
  return lines;
}

test('lines come out the same wherever the chunks end', () => {
  const property = fc.property(
    fc.array(fc.string({ unit: 'grapheme' })),
    fc.integer({ min: 1, max: 9 }),
    (lines, size) => {
      const bytes = Buffer.from(lines.map((line) => `${line}\r\n`).join(''));
      const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
        bytes.subarray(i * size, (i + 1) * size),
      );
      expect(linesOf(chunks)).toEqual(lines);
    },
  );
  fc.assert(property, { seed: 1 });
});

test('lines that were logged before are passed over', () => {
  expect(linesOf(['a\nb\nc'], 2)).toEqual(['c']);
});

test('an overlong line is left out whole, and so are lines past the limit', () => {
  expect(linesOf(['x'.repeat(70 * 1024), '\nb'])).toEqual(['[A line of 70 KB is only in the output]', 'b']);
  const lines = linesOf(['a\n'.repeat(MOST_LOGGED_LINES + 50), 'b']);
  expect(lines.slice(MOST_LOGGED_LINES - 1)).toEqual(['a', '[Lines after the first 10000 are only in the output]']);
});

test.each([
  ['ab', 2],
  ['ab#', 2],
  ['a#b#en', 3],
  ['ab#ex', 5],
])('of %j, %i bytes cannot be the start of the end mark', (text, length) => {
  expect(lengthWithoutPartOf('#end', Buffer.from(text))).toBe(length);
});

test.each([
  ['\uFEFFa=1\r\n\r\nb=\r\na= 2 ', { outputs: { a: ' 2 ', b: '' } }],
  ['a=x<<y\nb<<E\nc=1\n\nE', { outputs: { a: 'x<<y', b: 'c=1\n' } }],
  ['__proto__=1', { outputs: JSON.parse('{ "__proto__": "1" }') }],
  ['a=1\nb<<E\nx', { outputs: { a: '1' }, problem: 'the block at line 2 of $STEPWELL_OUTPUT has no end' }],
])('named outputs: %j', (text, expected) => {
  expect(parseNamedOutputs(Buffer.from(text))).toEqual(expected);
});

test('named outputs have a limit', () => {
  expect(parseNamedOutputs(Buffer.from(`a=${'x'.repeat(1024 * 1024)}`)).problem).toContain('more than 1 MB');
});
