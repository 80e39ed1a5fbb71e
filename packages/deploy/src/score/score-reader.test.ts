// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are Score's own placeholders
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { temporaryFolder } from '../../../../test/support/command.ts';
import { readDeployConfig } from './deploy-config.ts';
import { gatherScore } from './gather.ts';
import { expand } from './placeholders.ts';
import { scoreReader } from './score-reader.ts';

const HEAD = `apiVersion: score.dev/v1b1
metadata:
  name: shop
  annotations: {example.com/team: sales, sly: '\${resources.db.password}'}
  sizes: [1, 2]
resources:
  db: {type: postgres, id: orders}
  disk: {type: volume, class: fast, metadata: {note: x}, params: {name: ['\${metadata.name}']}}
containers:
  web:
    image: shop:1
`;

const uploadOf = (text) => ({
  entry: 'score.yaml',
  files: new Map([['score.yaml', { content: Buffer.from(text) }]]),
  inputs: {},
});
const read = (added) => scoreReader.read(uploadOf(HEAD + added));
const containerOf = ({ delta }, name = 'shop') =>
  delta.workloads[name].resources['score-workload'].params.containers.web;

describe('a placeholder', () => {
  const score = { metadata: { name: 'shop', sizes: [1, 2], 'a.b': { c: '${metadata.name}' } }, resources: { db: {} } };
  test.for([
    ['$$', ['$']],
    ['$${x} $x $', ['${x} $x $']],
    ['$$${metadata.name}', ['$shop']],
    ['$$$${x}', ['$${x}']],
    ['${metadata.sizes}', ['[1,2]']],
    ['${metadata.a\\.b.c}', ['${metadata.name}']],
    ['at ${resources.db.tls.a\\.b}!', ['at ', { resource: 'db', keys: ['tls', 'a.b'] }, '!']],
  ])('%s gives %j', ([text, parts]) => {
    expect(expand(text, score)).toEqual(parts);
  });

  test.for([
    ['${resource.db.host}', 'must start with metadata or resources (did you mean "resources"?)'],
    ['${resources.bd.host}', 'names no resource of this workload (did you mean "db"?)'],
    ['${metadata.constructor}', 'asks for the key "constructor", which is not there'],
    ['${metadata}', 'lacks a name after a dot'],
    ['${metadata.name', 'not closed'],
  ])('%s is refused', ([text, message]) => {
    expect(() => expand(text, score)).toThrow(message);
  });
});

describe('a workload as a manifest', () => {
  test('has no image in curly quotes', () => {
    expect(() => read('  job:\n    image: “job:1”\n')).toThrow(/score.yaml:13: There are curly quotes/);
    expect(() => read('  job:\n    image: "“job:1”"\n')).toThrow(/score.yaml:13: containers.job.image: .*curly quote/);
  });

  test('has its resources, and one more for its containers', () => {
    const reading = read(`    command: [sh, -c, 'echo \${HOME} $$']
    variables:
      URL: postgres://\${resources.db.host}/\${metadata.annotations.example\\.com/team}
      SLY: \${metadata.annotations.sly}
      WHICH: \${resources.db}
    volumes:
    - {target: /data, source: '\${resources.disk}'}
    files:
      /a: {content: '\${resources.db.port}', noExpand: true, mode: 0600}
`);
    const { db, disk } = reading.delta.workloads.shop.resources;
    expect(db).toEqual({ type: 'postgres', id: 'shared.orders' });
    expect(disk).toEqual({ type: 'volume', class: 'fast', params: { name: ['shop'] } });
    expect(containerOf(reading)).toEqual({
      image: 'shop:1',
      command: ['sh', '-c', 'echo $\\{HOME} $$'],
      variables: {
        URL: 'postgres://${resources.db.outputs.host}/sales',
        SLY: '$\\{resources.db.password}',
        WHICH: 'postgres.default#shared.orders',
      },
      volumes: { '/data': { source: '${resources.disk.outputs}' } },
      files: { '/a': { content: '$\\{resources.db.port}', mode: '0600' } },
    });
  });

  test.for([
    [
      '    files:\n      /a:\n        content: |\n          $${ok}\n          ${oops}\n',
      'score.yaml:16: containers.web.files./a.content: ${oops} must',
    ],
    [
      '    files:\n      /a: {source: a.txt}\n',
      'score.yaml:13: containers.web.files./a.source: there is no file a.txt',
    ],
    ['    files:\n      /a: {binaryContent: "a?"}\n', 'binaryContent: is not in base64'],
    ['    volumes:\n    - {source: a}\n', 'score.yaml:13: containers.web.volumes.0.target: is required'],
    [
      '  side:\n    image: .\n',
      'score.yaml:13: containers.side.image: is ".", which stands for an image that is given with --image',
    ],
  ])('%# is refused at its line', ([added, message]) => {
    expect(() => read(added)).toThrow(message);
  });
});

describe("on the caller's machine", () => {
  const mounts = '    files:\n      /t: {source: ../conf/app.ini}\n      /b: {source: logo.png}\n';
  const logo = Buffer.from([0xff, 0, 0xfe]);

  test('the files that are mounted are read from beside the Score file, byte for byte', async () => {
    const folder = temporaryFolder({
      'app/score.yaml': HEAD + mounts,
      'conf/app.ini': 'n=${metadata.name}\r\n',
      'app/logo.png': logo,
    });
    expect(containerOf(scoreReader.read(await gatherScore([{ file: join(folder, 'app/score.yaml') }]))).files).toEqual({
      '/t': { content: 'n=shop\r\n' },
      '/b': { binaryContent: logo.toString('base64') },
    });
  });

  test('a deploy config joins workloads, each with its own image, overrides and files', async () => {
    const text = `${HEAD.replace('shop:1', '.')}    files:\n      /t: {source: app.ini}\n`;
    const folder = temporaryFolder({
      ...{ 'a/score.yaml': text, 'a/app.ini': 'first', 'b/score.yaml': text, 'b/app.ini': 'second' },
      'b/prod.yaml': 'metadata: {name: lost}\ncontainers: {web: {args: [x]}}',
    });
    const config = `workloads:
- {specFile: a/score.yaml, image: 'a:1', extensionsFile: more.yaml}
- {specFile: b/score.yaml, image: 'b:2', overridesFile: b/prod.yaml, propertyOverrides: {metadata: {name: till}}}
`;
    const { workloads, warnings } = readDeployConfig(config, join(folder, 'deploy.yaml'));
    const reading = scoreReader.read(await gatherScore(workloads));
    expect(containerOf(reading)).toEqual({ image: 'a:1', files: { '/t': { content: 'first' } } });
    expect(containerOf(reading, 'till')).toEqual({ image: 'b:2', args: ['x'], files: { '/t': { content: 'second' } } });
    expect(warnings).toEqual([expect.stringContaining('deploy.yaml:2: extensionsFile is not read')]);

    const twice = await gatherScore([workloads[0], { ...workloads[1], properties: [], overrides: [] }]);
    expect(() => scoreReader.read(twice)).toThrow(/b\/score.yaml:3: The workload shop is also in .*a\/score.yaml/);
  });
});

test('a number in params that loses its spelling gets a warning, and in variables is refused', () => {
  const { warnings } = scoreReader.read(uploadOf(HEAD.replace('id: orders', 'params: {engine: 9.10}')));
  expect(warnings).toEqual([
    { file: 'score.yaml', line: 7, message: expect.stringContaining('Write "9.10" for the text') },
  ]);
  expect(() => read('    variables: {LEVEL: 1.10}')).toThrow('LEVEL: must be a text, not a number. Put it in quotes');
});
