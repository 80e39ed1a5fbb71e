import { expect, test } from 'vitest';
import { readJson, readName, readNumber } from './readers.ts';

test.each([
  [' 42\u00a0', 42],
  ['1 000 000', 1_000_000],
  ['12\u202f500,25', 12_500.25],
  ['2,5', 2.5],
  ['0,125', 0.125],
  ['1.500', 1.5],
  ['−3', -3],
  ['007.', 7],
  ['0', 0],
  ['1e21', 1e21],
  ['0.0000001', 1e-7],
  ['9007199254740991', Number.MAX_SAFE_INTEGER],
  [' ', undefined],
])('%j is the number %s', (text, number) => {
  expect(readNumber(text, false)).toBe(number);
});

test.each([
  ['1,500', false, 'Write 1500 or 1.500'],
  ['1.000', true, 'such as 1000'],
  ['1,5', true, 'not a whole number'],
  ['1,000.5', false, 'not a number'],
  ['1 5', false, 'not a number'],
  ['8:15', true, 'not a number'],
  ['5m', true, 'not a number'],
  ['0x10', true, 'not a number'],
  ['9007199254740993', false, 'would be rounded'],
  ['1e21', true, 'would be rounded'],
  ['0.12345678901234567890', false, 'would be rounded'],
  ['1e999', false, 'would be rounded'],
])('%j is refused (whole: %s): %s', (text, isWhole, message) => {
  expect(() => readNumber(text, isWhole)).toThrow(message);
});

test('pasted JSON is read with its BOM, its CRLF, its long integers and the curly quotes inside its texts', () => {
  expect(readJson('\uFEFF{\r\n"id": 12345678901234567890, "say": "“hi”"}\r\n')).toEqual({
    id: '12345678901234567890',
    say: '“hi”',
  });
  expect([readJson(' \n'), readJson('""'), readJson('null')]).toEqual([undefined, '', null]);
});

test.each([
  ['{“a”: 1}', /curly quotes/],
  ['{"a":\u00a01}', /no-break/],
  ['{"say": "“hi”",}', /comma before a closing bracket/],
])('%s is refused with its cause', (text, message) => {
  expect(() => readJson(text)).toThrow(message);
});

test('a name loses the spaces around it, and keeps those within', () => {
  expect([readName(' night shift\u00a0'), readName(' ')]).toEqual(['night shift', undefined]);
});
