import { decodeSource, readYamlValue } from '@stepwell/workspace';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeYaml } from './write-yaml.ts';

const pieces = [
  '\n',
  '\r',
  ' ',
  '\t',
  'a',
  '#',
  ': ',
  '---',
  '...',
  '<<',
  'no',
  '08:15',
  '1',
  '\ufeff',
  '\u2028',
  '\0',
  '"',
  '|',
  'é',
  '“',
  '”',
];
const text = fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((parts) => parts.join(''));
const value = fc.oneof(text, fc.dictionary(text, fc.oneof(text, fc.array(text))), fc.jsonValue(), fc.constant(1e17));

test('any JSON value reads back as it was', () => {
  const property = fc.property(value, (given) => {
    const stored = JSON.parse(JSON.stringify(given));
    expect(readYamlValue(decodeSource(Buffer.from(writeYaml(stored)), 'a.yaml'), 'a.yaml')).toEqual(stored);
  });
  fc.assert(property, { seed: 5, numRuns: 1500 });
});
