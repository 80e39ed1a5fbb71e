import { formatIssues } from '@stepwell/model';
import { readYamlValue } from '@stepwell/workspace';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { table, toJson, toYaml } from './output.ts';
import { formatError, printable } from './terminal.ts';
import { textOf } from './text-layout.ts';

const pieces = [' ', '\n', '\n\n', '\r', '\t', '\x1b', '\x7f', '\x85', '\x9b', '\u202e', '\u2028', '\ufeff', '\\', '"'];
const words = [
  'a',
  '#',
  ': ',
  '- ',
  '---',
  '|',
  'no',
  'null',
  '08:15',
  '1e3',
  '<<',
  '😀',
  'a long run of words '.repeat(3),
];
const awkward = fc.string({ unit: fc.constantFrom(...pieces, ...words), maxLength: 6 });

describe('JSON and YAML', () => {
  test('give any text back as it was, and hold nothing that drives a terminal', () => {
    fc.assert(
      fc.property(awkward, awkward, awkward, (key, first, last) => {
        const value = { spec: { [key]: [first], z: last } };
        expect(readYamlValue(`${toYaml(value)}\n`, 'file')).toEqual(value);
        expect(JSON.parse(toJson(value))).toEqual(value);
        for (const text of [toYaml(value), toJson(value)]) expect(printable(text)).toBe(text);
      }),
      { seed: 4, numRuns: 500 },
    );
  });

  test('YAML means the same to a reader of version 1.1', () => {
    const value = ['no', 'on', '8:15', '0777', '2030-01-31'];
    expect(parse(toYaml(value), { version: '1.1' })).toEqual(value);
  });
});

describe('text', () => {
  test('a table lines up, also with wide letters, and keeps a row to a line', () => {
    const rows = [
      { name: '東京', lastSeen: '2030-01-31T08:00:00.123Z', note: 'two\nlines\x1b[2J' },
      { name: 'lisbon', lastSeen: null, note: ['a', 'b'] },
    ];
    expect(table(rows).split('\n')).toEqual([
      'NAME    LAST SEEN             NOTE',
      '東京    2030-01-31T08:00:00Z  two lines\\x1b[2J',
      'lisbon  -                     a, b',
    ]);
  });

  test('a table cuts long cells, but never a name', () => {
    const long = 'x'.repeat(100);
    expect(table([{ name: long, note: long }]).split('\n')[1]).toBe(`${long}  ${'x'.repeat(59)}…`);
  });

  test('an object has a line for each field, and a page is a table', () => {
    expect(textOf({ ok: true, message: 'one\ntwo\n' })).toBe('ok:      true\nmessage:\n  one\n  two');
    expect(textOf({ items: [{ id: 1 }], next: '7' })).toBe('ID\n1\n\nnext: 7');
  });

  test('an error has a line for each issue, however many there are', () => {
    const issues = Array.from({ length: 25 }, (_, line) => ({
      file: 'a.yaml',
      line: line + 1,
      message: 'costs $& more',
    }));
    const lines = formatError(Object.assign(new Error(`Refused: ${formatIssues(issues)}`), { issues })).split('\n');
    expect(lines[0]).toContain('Refused:');
    expect(lines.slice(1)).toEqual(issues.map(({ line }) => `  a.yaml:${line}: costs $& more`));
  });
});
