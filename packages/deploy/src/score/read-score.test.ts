import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { SAMPLES } from '../samples.fixture.ts';
import { setAt } from './overrides.ts';
import { readScore } from './read-score.ts';
import { scoreSchema } from './schema.ts';

const BASE = `apiVersion: score.dev/v1b1
metadata:
  name: shop
containers:
  web:
    image: .
    args: [one, two]
    variables:
      KEEP: a
      DROP: b
`;
const read = (text, more = {}) => readScore({ file: 'score.yaml', text, ...more }).score;

describe('a Score file', () => {
  test.for([
    [
      '      PORT: 8080\n',
      'score.yaml:11: containers.web.variables.PORT: must be a text, not a number. Put it in quotes',
    ],
    ['    comand: [x]\n', 'score.yaml:11: containers.web.comand: is not a known field (did you mean "command"?)'],
    ['  Side:\n    image: x\n', 'score.yaml:11: containers.Side: this name must be 2 to 63 lower-case'],
    ['resources:\n  db:\n    class: big\n', 'score.yaml:12: resources.db.type: is required'],
    [
      '    files:\n      /a.txt:\n        mode: "9"\n        content: x\n',
      'score.yaml:13: containers.web.files./a.txt.mode: must be octal',
    ],
    ['    files:\n    - {target: /a}\n', 'score.yaml:12: containers.web.files.0: needs exactly one of'],
    ['    files:\n      /a: {content: x, mod: "600"}\n', 'files./a.mod: is not a known field (did you mean "mode"?)'],
    ['    livenessProbe: {}\n', 'score.yaml:11: containers.web.livenessProbe: needs httpGet or exec'],
    ['    before:\n      db: {ready: started}\n', 'score.yaml:12: containers.web.before.db: names no container'],
    ['    before:\n      web: {ready: started}\n', 'would make web start before itself'],
    ['---\nkind: more\n', 'score.yaml:12: A second document starts here'],
  ])('with %j is refused at its line', ([added, message]) => {
    expect(() => read(BASE + added)).toThrow(message);
  });

  test('reads the same with a byte-order mark, CRLF and no final newline', () => {
    expect(read(`\uFEFF${BASE.trimEnd().replaceAll('\n', '\r\n')}`)).toEqual(read(BASE));
  });
});

describe('overrides', () => {
  const overrides = [{ file: 'prod.yaml', text: 'containers:\n  web:\n    variables: {DROP: null, NEW: c}\n' }];
  const property = (path, value) => ({ path, value });

  test('merge maps, remove what is null, and yield to properties', () => {
    const properties = [
      property('containers.web.variables.NEW', 'd'),
      property('containers.web.args.-1', 'three'),
      property('containers.web.args.0', undefined),
      property('metadata.annotations.example\\.com/team', 'shop'),
    ];
    const { containers, metadata } = read(BASE, { overrides, properties, image: 'shop:2' });
    expect(containers.web).toEqual({ image: 'shop:2', args: ['two', 'three'], variables: { KEEP: 'a', NEW: 'd' } });
    expect(metadata.annotations).toEqual({ 'example.com/team': 'shop' });
  });

  test('are named in the error for a value that they gave', () => {
    const text = '\ncontainers:\n  web:\n    variables: {N: 1}\n';
    expect(() => read(BASE, { overrides: [{ file: 'prod.yaml', text }] })).toThrow(
      'prod.yaml:4: containers.web.variables.N',
    );
    expect(() => read(BASE, { properties: [property('metadata.name', 'X')] })).toThrow(
      'score.yaml with metadata.name overridden: ',
    );
    expect(() => read(`${BASE}      N: 1\n`, { overrides })).toThrow('score.yaml:11:');
  });

  test('cannot reach into a single value or past the end of a list', () => {
    expect(() => read(BASE, { properties: [property('metadata.name.x', 1)] })).toThrow(
      'metadata.name is a single value',
    );
    expect(() => read(BASE, { properties: [property('containers.web.args.2', 'x')] })).toThrow('is a list of 2');
  });
});

const SPEC = join(SAMPLES, 'score-spec');

test.skipIf(!existsSync(SPEC))('the schema agrees with the published one on each change to a full workload', () => {
  const published = new Ajv2020({ strict: false }).compile(
    JSON.parse(readFileSync(join(SPEC, 'score-v1b1.json'), 'utf8')),
  );
  const values = [
    ...[
      undefined,
      null,
      true,
      0,
      1,
      1.5,
      65_536,
      [],
      ['x'],
      [{}],
      {},
      { ready: 'started' },
      '',
      'a',
      'ab',
      'A-b',
      'a-',
    ],
    ...['a.b', 'a..b', 'a--b', 'a_b', 'a=b', '0', '0.5', '01', '5m', '1.5m', '1Ki', '1k', '0644', '644', '0844', 'UDP'],
    ...['x'.repeat(63), 'x'.repeat(64), 'ab.cd/Ef', 'AB/ef', 'target', 'before', 'content'],
  ];
  const pathsIn = (value, path = []) =>
    Object.entries(value && typeof value === 'object' ? value : {}).flatMap(([key, inner]) => [
      [...path, key],
      ...pathsIn(inner, [...path, key]),
    ]);
  const verdicts = { true: 0, false: 0 };
  for (const name of ['score-full.yaml', 'score-deprecated-files-and-volumes.yaml']) {
    const sample = parse(readFileSync(join(SPEC, 'samples', name), 'utf8'));
    for (const path of pathsIn(sample)) {
      const above = path.slice(0, -1);
      const holder = above.reduce((inner, key) => inner[key], sample);
      for (const value of values) {
        const changes = [setAt(sample, path, value)];
        if (typeof value === 'string' && !Array.isArray(holder))
          changes.push(setAt(sample, [...above, value], holder[path.at(-1)]));
        for (const changed of changes) {
          const verdict = published(changed);
          verdicts[verdict]++;
          if (scoreSchema.safeParse(changed).success !== verdict)
            expect.fail(`${path.join('.')} with ${JSON.stringify(value)}: ${verdict}`);
        }
      }
    }
  }
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(500);
});
