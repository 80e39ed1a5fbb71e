import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assertValueLimits, parseJsonExactly, utf8Length } from './json.ts';

test('only an integer that a double cannot hold becomes a string', () => {
  const text =
    '\uFEFF[9007199254740991, -9007199254740993, 0.12345678901234567890, 1e400, "a\\"9007199254740993", "\\\\", 12345678901234567890]';

  expect(parseJsonExactly(text)).toEqual([
    9007199254740991,
    '-9007199254740993',
    0.12345678901234568,
    Infinity,
    'a"9007199254740993',
    '\\',
    '12345678901234567890',
  ]);
});

test('any value keeps its digits beside a large integer', () => {
  const safe = fc.jsonValue().filter((value) => !/(?<![\d.])\d{16}/.test(JSON.stringify(value)));
  const property = fc.property(safe, fc.bigInt({ min: 2n ** 53n, max: 2n ** 80n }), (value, large) => {
    const text = JSON.stringify(value);
    expect(parseJsonExactly(`[${text},${large},${text}]`)).toEqual([JSON.parse(text), String(large), JSON.parse(text)]);
  });
  fc.assert(property, { seed: 1 });
});

test('brackets in text are no nesting', () => {
  expect(() => assertValueLimits(['['.repeat(999)], 'It')).not.toThrow();
  expect(() => assertValueLimits(JSON.parse(`${'['.repeat(201)}${']'.repeat(201)}`), 'It')).toThrow(/200 levels/);
});

test('lengths are those of UTF-8', () => {
  const property = fc.property(fc.string({ unit: 'grapheme' }), (text) => {
    expect(utf8Length(text)).toBe(Buffer.byteLength(text));
  });
  fc.assert(property, { seed: 1 });
});
