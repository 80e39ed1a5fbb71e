import { decodeSource } from '@stepwell/sandbox';
import { describe, expect, test } from 'vitest';
import { readResources } from './read-resources.ts';
import { readYamlValue } from './read-yaml.ts';

const TEXT = 'kind: setting\nname: café\nspec:\n  value:\n    note: |\n      one\n      two\n    last: 1\n';
const read = (content) => readResources(Buffer.from(content), 'a.yaml');
const value = (text) => readYamlValue(text, 'a.yaml');

describe('a file of records', () => {
  test.each([
    ['CRLF', TEXT.replaceAll('\n', '\r\n')],
    ['CR', TEXT.replaceAll('\n', '\r')],
    ['no final newline', TEXT.trimEnd()],
    ['a byte-order mark', `\ufeff${TEXT}`],
    ['UTF-16LE', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
    ['UTF-16 without a mark', Buffer.from(TEXT, 'utf16le')],
    ['empty documents after it', `${TEXT}---\n# Nothing\n---\n`],
  ])('reads the same with %s', (_, content) => {
    expect(read(content)).toEqual(read(TEXT));
    expect(read(content)).toMatchObject([
      { name: 'café', spec: { value: { note: 'one\ntwo\n' } }, lines: { value: 4 } },
    ]);
  });

  test('holds documents, lists and JSON, each record with its line', () => {
    const text =
      '---\nkind: GitConfig\nname: a\n---\n- { kind: known-host, name: b }\n---\n{\n\t"kind": "role", "name": "c"\n}';
    expect(read(text).map(({ kind, name, line }) => [kind, name, line])).toEqual([
      ['git_config', 'a', 2],
      ['known_host', 'b', 5],
      ['role', 'c', 7],
    ]);
    expect(read('')).toEqual([]);
  });

  test.each([
    ['kind: a\nname: b\nname: c', 'a.yaml:3: This key is given twice'],
    ['kind: a\nname: b\nspec:\n\tvalue: 1', 'a.yaml:4: YAML is indented with spaces, not tabs'],
    ['kind: a\nname: b\ndescripton: c', /a.yaml:3: "descripton" is not a known field.*description/],
    ['kind: a\nname: b\nvalue: 1', /a.yaml:3: .*own fields go under spec/],
    ['kind: a\nname: 2024', 'a.yaml:2: name must be a text'],
    ['\nkind: a', 'a.yaml:2: name is required'],
    ['kind: a\nname: b\nspec:\n  project: c', 'a.yaml:4: project goes beside spec'],
    ['kind: a\nname: “b”', 'a.yaml:2: There are curly quotes'],
    ['kind: a\nname: b\nspec:\n  value: ‘it’s red’', 'a.yaml:4: There are curly quotes'],
    ['Some words', 'a.yaml:1: A record is a mapping'],
    [Buffer.from('kind: a\nname: caf\xe9', 'latin1'), /a.yaml:2: It is not UTF-8.*Windows-1252/],
    [Buffer.from('fffe000061000000', 'hex'), 'a.yaml:1: It is in UTF-32'],
  ])('refuses %j with the line and the cause', (content, expected) => {
    expect(() => read(content)).toThrow(expected);
  });

  test('may be several files that were joined, each with its byte-order mark', () => {
    expect(read(`\ufeff${TEXT}---\n\ufeff${TEXT}`).map(({ kind }) => kind)).toEqual(['setting', 'setting']);
  });

  test('in JSON with curly quotes is refused for those', () => {
    expect(() => readResources(Buffer.from('{“kind”: “a”}'), 'a.json')).toThrow('a.json:1: There are curly quotes');
  });

  test('in UTF-16 that is cut short or damaged is refused, not patched', () => {
    const whole = Buffer.from(`\ufeff${TEXT}`, 'utf16le');
    expect(() => decodeSource(whole.subarray(0, -1), 'a.yaml')).toThrow('a.yaml: It is not valid UTF-16');
  });
});

describe('a value', () => {
  test('keeps what older YAML would turn into numbers, booleans and dates', () => {
    const text = 'time: 08:15\ncountry: no\non: off\nday: 2024-01-02\n1.10: key\nid: 12345678901234567890';
    const expected = { time: '08:15', country: 'no', on: 'off', day: '2024-01-02', '1.10': 'key' };
    expect(value(text)).toEqual({ ...expected, id: '12345678901234567890' });
    expect(value(`%YAML 1.1\n---\n${text}`)).toMatchObject(expected);
  });

  test('keeps the zeros that open a postcode or a mode', () => {
    expect(value('[01234, 0644, 0, 0.5, 10, 0o644]')).toEqual(['01234', '0644', 0, 0.5, 10, 420]);
  });

  test('keeps the spelling of a number under a key that asks for a text, also through an alias', () => {
    const text = `ratio: &r 0.50
version: 1.10
imageTag: 1234e5
python_versions: [3.9, 3.10]
env: { A: *r, B: +49, C: 2 }
headers: { Accept-Level: [2.0] }
conversion: 1.10`;
    expect(value(text)).toEqual({
      ratio: 0.5,
      version: '1.10',
      imageTag: '1234e5',
      python_versions: [3.9, '3.10'],
      env: { A: '0.50', B: '+49', C: 2 },
      headers: { 'Accept-Level': ['2.0'] },
      conversion: 1.1,
    });
    expect(readYamlValue('{"version": 1.10}', 'a.json')).toEqual({ version: 1.1 });
  });

  test('takes the last anchor of a name before each alias', () => {
    expect(value('[&a 1, &b [*a], &a 2, *a, *b, { <<: &c { x: 1 } }, *c]')).toEqual([
      1,
      [1],
      2,
      2,
      [1],
      { x: 1 },
      { x: 1 },
    ]);
    expect(() => value('[*a, &a 1]')).toThrow('Unresolved alias');
  });

  test('may use anchors and merge keys, and is null if the file is empty', () => {
    expect(value('a: &a { x: 1 }\nb: { <<: *a, y: 2 }').b).toEqual({ x: 1, y: 2 });
    expect(value('# Nothing\n')).toBeNull();
  });

  test.each(['{\n"a": 1 // one\n}', '[\n1 2]', '[\nNaN]'])(
    'in a JSON file is not read as YAML would read %j',
    (text) => {
      expect(() => readYamlValue(text, 'a.json')).toThrow('a.json:2: JSON has no comments');
    },
  );

  const bomb = Array.from({ length: 9 }, (_, level) => `k${level + 1}: &k${level + 1} [${`*k${level}, `.repeat(9)}]`);
  const wide = `a: &a ${'x'.repeat(100_000)}\nb: [${'*a, '.repeat(900)}]`;

  test.each([
    ['an alias bomb', `k0: &k0 [x]\n${bomb.join('\n')}`, 'Its aliases expand without bound'],
    ['aliases of a large text', wide, 'Its aliases expand without bound'],
    ['an alias inside itself', '&a [*a]', 'Its aliases expand without bound'],
    ['a second document', 'a: 1\n---\nb: 2', 'a.yaml:3: A second document starts here'],
    ['a tag', 'a: !secret b', 'a.yaml:1: Tags such as this are not supported'],
    ['a number that JSON lacks', 'a: 1\nb: .inf', 'a.yaml:2: .inf is no number that JSON can hold'],
    ['a reference without quotes', 'a: {{secret:b}}', /a.yaml:1: .*put it in quotes/],
    ['a no-break space after a key', 'a:\u00a01\nb: 2', 'a.yaml:1: There is a no-break space'],
    ['no-break spaces as indentation', 'a:\n\u00a0\u00a0b: 2', 'a.yaml:2: There is a no-break space'],
    ['a Markdown fence', '```yaml\na: 1\n```', 'a.yaml:1: This line is a Markdown fence'],
    ['a key twice in JSON', '{"a": 1,\n"a": 2}', 'a.yaml:2: This key is given twice'],
  ])('refuses %s', (_, text, expected) => {
    expect(() => value(text)).toThrow(expected);
  });
});
