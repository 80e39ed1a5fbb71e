import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkUpload } from '../check.ts';
import { evaluate } from '../graph/evaluate.ts';
import { readerFor } from '../readers/readers.ts';
import { uploadOf } from '../readers/upload.ts';
import { applyDelta } from './delta.ts';
import { differences } from './difference.ts';
import { graphOfManifest } from './manifest-graph.ts';

const uploadWith = (content) =>
  uploadOf({ files: { 'manifest.yaml': { base64: Buffer.from(content).toString('base64') } } });
const check = (text) => checkUpload(uploadWith(text));

test('a number that loses its spelling gets a warning, and a version keeps it', async () => {
  const upload = uploadWith('shared:\n  db:\n    type: postgres\n    params: { version: 9.10, engine: 8.0 }');
  const { manifest, warnings } = readerFor(upload).read(upload);
  expect(manifest.shared.db.params).toEqual({ version: '9.10', engine: 8 });
  expect(warnings).toEqual([
    { file: 'manifest.yaml', line: 4, message: expect.stringMatching(/^8\.0 is read as the number 8\./) },
  ]);
});

describe('a placeholder', () => {
  function evaluated(written) {
    const manifest = { workloads: { web: { resources: { db: { type: 'postgres' } }, outputs: { IT: written } } } };
    const outputs = { port: 5432, tags: ['a', 'b'], 'a.b': 'dotted', text: '${var.x}' };
    const around = { outputsOf: () => outputs, variables: { x: true }, context: { env_id: 'dev' } };
    return evaluate(graphOfManifest(manifest).nodes.at(-1).inputs.IT, around);
  }

  test.each([
    ['${resources.db.outputs.port}', 5432],
    [':${resources.db.outputs.port}', ':5432'],
    ['${ resources.db.outputs.tags }', ['a', 'b']],
    ['${resources.db.outputs.tags} ${var.x}', '["a","b"] true'],
    ['${resources.db.outputs.tags.1}', 'b'],
    ['${resources.db.outputs.a\\.b}', 'dotted'],
    ['${resources.db.outputs.text}', '${var.x}'],
    ['$\\{HOME} $HOME $${context.env_id}', '${HOME} $HOME $dev'],
    ['{{secret:root}}', '{{secret:root}}'],
    [
      { list: ['${var.x}', 1, null], '${var.x}': '' },
      { list: [true, 1, null], '${var.x}': '' },
    ],
  ])('%j gives %j', (written, value) => expect(evaluated(written)).toEqual(value));

  test.each([
    ['${resources.bd.outputs.port}', 'there is no resource "bd"'],
    ['${resources.db.port}', '"outputs" must come before "port"'],
    ['${shared.db.outputs.port}', 'there is no shared resource "db"'],
    ['${HOME}', 'Write $\\{ for the text itself'],
    ['${var.x', 'no closing }'],
    [`\${var${'.a'.repeat(500)}}`, 'it has more than 1000 characters'],
    ['${context.env}', 'the context has org_id'],
    ['${constructor.name}', 'starts with one of'],
    ["${select.dependencies('server').outputs.password}", 'starts with one of resources, shared, context, var'],
    ['${resources.db.outputs.prot}', 'have no "prot" (did you mean "port"?)'],
  ])('%# is refused', (written, message) => expect(() => evaluated(written)).toThrow(message));
});

describe('a file', () => {
  const TEXT =
    'workloads:\n  web:\n    resources:\n      db: { type: postgres }\n    outputs:\n      NOTE: |\n        a\n        b\n  idle:\n';

  test('gives the same however it was saved', async () => {
    const read = (content) => readerFor(uploadWith(content)).read(uploadWith(content)).manifest;
    const crlf = TEXT.replaceAll('\n', '\r\n');
    for (const content of [
      crlf,
      `\ufeff${TEXT}`,
      TEXT.trimEnd(),
      `---\n${TEXT}...\n`,
      Buffer.from(`\ufeff${crlf}`, 'utf16le'),
    ])
      expect(read(content)).toEqual(read(TEXT));
    expect(await check(TEXT)).toEqual({ format: 'manifest', nodes: 3, warnings: [] });
  });

  test.each([
    ['', 'manifest.yaml:1: It is empty'],
    ['Workloads: {}', 'manifest.yaml:1: Workloads: is not a known field (did you mean "workloads"?)'],
    ['name: web', 'none of the formats'],
    ['workloads: {}\n---\nworkloads: {}', 'manifest.yaml:3: A second document'],
    [
      'workloads:\n  web:\n    resource: {}',
      'manifest.yaml:3: workloads.web.resource: is not a known field (did you mean "resources"?)',
    ],
    ['shared:\n  db:\n    class: big', 'manifest.yaml:2: shared.db.type: is required'],
    ['shared:\n  my db: { type: a }', 'manifest.yaml:2: shared.my db: must be letters'],
    [
      'workloads:\n  web:\n    outputs: {}\n    variables: {}',
      'manifest.yaml:4: workloads.web.variables: is the older name',
    ],
    ['shared:\n  a: { type: workload }', 'manifest.yaml:2: shared.a: "workload" is no type of resource'],
    [
      'shared:\n  a: { type: t, id: x, params: { n: 1 } }\n  b: { type: t, id: x, params: { n: 2 } }',
      ':3: shared.b: t.default#x is also declared in manifest.yaml:2, with other params',
    ],
    [
      'shared:\n  a: { type: t, params: { n: "${shared.b.outputs.n}" } }\n  b: { type: t, params: { n: "${shared.a.outputs.n}" } }',
      'These need each other: t.default#shared.a -> t.default#shared.b -> t.default#shared.a',
    ],
  ])('%j is refused', (text, message) => expect(check(text)).rejects.toThrow(message));

  test('has all its faults told at once', async () => {
    const { issues } = await check('workloads:\n  a:\n    outputs:\n      A: ${x}\n      B: ${y}').catch(
      (error) => error,
    );
    expect(issues.map(({ line }) => line)).toEqual([4, 5]);
  });

  test('may declare a node twice with equal params in any order, or with none', async () => {
    const params = ['{ a: 1, b: "${var.b}" }', '{ b: "${var.b}", a: 1 }', ''];
    const text = `shared:\n${params.map((given, index) => `  r${index}:\n    type: t\n    id: x\n    params: ${given}\n`).join('')}`;
    expect((await check(text)).nodes).toBe(1);
  });
});

describe('a delta', () => {
  const base = { workloads: { a: { outputs: { list: [1, 2] } }, b: {} } };
  const patched = (...patch) => applyDelta(base, { patch }).workloads.a.outputs;

  test('replaces, removes and patches, and leaves the original alone', () => {
    expect(applyDelta(base, { workloads: { a: null, c: {} }, shared: { db: { type: 't' } } })).toEqual({
      workloads: { b: {}, c: {} },
      shared: { db: { type: 't' } },
    });
    const list = '/workloads/a/outputs/list';
    expect(patched({ op: 'add', path: `${list}/-`, value: 3 }, { op: 'remove', path: `${list}/0` })).toEqual({
      list: [2, 3],
    });
    expect(base.workloads.a.outputs.list).toEqual([1, 2]);
  });

  test.each([
    [{ op: 'replace', path: '/workloads/z', value: {} }, 'has nothing there'],
    [{ op: 'add', path: '/workloads/z/outputs', value: {} }, 'no map or list at /workloads/z'],
    [{ op: 'add', path: '/__proto__/polluted', value: 1 }, 'no map or list'],
    [{ op: 'remove', path: '/workloads/a/outputs/list/2' }, 'the list has 2 items'],
    [{ op: 'add', path: '/workloads/z' }, 'gives no value'],
  ])('%j is refused', (operation, message) => expect(() => patched(operation)).toThrow(message));

  test('made of the differences between two manifests leads from one to the other', () => {
    const outputs = fc.dictionary(fc.constantFrom('a', 'b/c', '~0', ''), fc.jsonValue({ maxDepth: 2 }));
    const manifest = fc
      .dictionary(fc.constantFrom('web', 'job'), fc.record({ outputs }))
      .map((workloads) => JSON.parse(JSON.stringify({ workloads })));
    fc.assert(
      fc.property(
        manifest,
        manifest,
        (from, to) => void expect(applyDelta(from, { patch: differences(from, to) })).toEqual(to),
      ),
      { seed: 1, numRuns: 50 },
    );
  });
});
