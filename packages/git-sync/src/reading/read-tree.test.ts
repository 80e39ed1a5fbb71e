import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { formatIssue } from '@stepwell/model';
import { describe, expect, test } from 'vitest';
import { temporaryFolder } from '../../../../test/support/command.ts';
import { folderTree } from '../trees/folder-tree.ts';
import { Layout, pathMappingSchema } from './path-mapping.ts';
import { readTree } from './read-tree.ts';
import { readWhole } from './read-whole.ts';

const BODY = 'export default async () => 1;\n';
const read = (files) => readTree(folderTree(temporaryFolder(files)), new Layout());
const whole = (folder) => readWhole(folderTree(folder), new Layout(), { cacheFolder: folder, release: '1' });
const faultsIn = async (files) => (await read(files)).failures.flatMap(({ issues }) => issues.map(formatIssue));

describe('a path mapping', () => {
  test.each([
    [{ flow: 'flows/*.ts' }, 'flows/a.b.ts', ['flow a.b']],
    [{ flow: 'flows/*.ts' }, 'flows/deep/a.ts', []],
    [{ flow: './teams/*/flows/**' }, 'teams/db/flows/a.js', ['flow db/flows/a']],
    [{ flow: ['flows/', '!flows/drafts/'] }, 'flows/drafts/a.ts', []],
    [{ flow: 'automation' }, 'automation/db/a.ts', ['flow db/a']],
    [{ flow: ['.', '!drafts'] }, 'db/a.ts', ['flow db/a']],
    [{ flow: ['.', '!drafts'] }, 'drafts/a.ts', []],
    [{ flow: '**/*.ts' }, 'a.test.ts', []],
    [{ flow: '{a,b}/*.ts' }, 'b/c.ts', ['flow b/c']],
    [{ file: ['templates/**/*', 'script.sh'] }, 'templates/mail/a.html', ['file mail/a.html']],
    [{ file: ['templates/**/*', 'script.sh'] }, 'script.sh', ['file script.sh']],
    [{ file: 'bin/run.sh' }, 'bin/run.sh', ['file run.sh']],
    [{ file: 'old \\(2020\\)/*' }, 'old (2020)/a', ['file a']],
    [{ setting: '/my site/*', file: 'my site/*' }, 'my site/a.YML', ['setting a', 'file a.YML']],
    [{}, 'flows/cafe\u0301.ts', ['flow caf\u00e9']],
    [{}, 'flows/types.d.ts', []],
    [{}, 'files/a.test.ts', []],
    [{}, 'files/.gitkeep', []],
  ])('%j reads %s as %j', (mapping, path, expected) => {
    const layout = new Layout(pathMappingSchema.parse(mapping));
    expect(layout.recordsAt(path).map(({ kind, name }) => `${kind} ${name}`)).toEqual(expected);
  });

  test.each([{ flow: '../a/*' }, { flow: 'flows\\*.ts' }, { flow: '' }, { flows: 'a/*' }])(
    '%j is refused',
    (mapping) => {
      expect(pathMappingSchema.safeParse(mapping).success).toBe(false);
    },
  );
});

describe('a tree', () => {
  const files = {
    'flows/größe prüfen.ts': `/**\n * Prüft.\n * ---\n * timeout: 5m\n * schedule: { time: 08:15 }\n */\n${BODY}`,
    'settings/a.yaml': 'text: |\n  één\n  two\n',
    'resources/r.yaml': '---\n---\nkind: role\nname: a\n---\nkind: role\nname: b\n',
  };

  test.each([
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['a byte-order mark', (text) => `\ufeff${text}`],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ])('reads the same with %s', async (_, save) => {
    const { documents } = await read(
      Object.fromEntries(Object.entries(files).map(([path, text]) => [path, save(text)])),
    );
    expect(documents).toEqual((await read(files)).documents);
    expect(documents).toMatchObject([
      { kind: 'flow', name: 'größe prüfen', description: 'Prüft.', spec: { timeout: '5m' }, lines: { timeout: 4 } },
      { kind: 'setting', spec: { value: { time: '08:15' } }, line: 5 },
      { kind: 'schedule', spec: { scheduler: 'daily' } },
      { kind: 'setting', spec: { value: { text: 'één\ntwo\n' } } },
      ...[{ name: 'a' }, { name: 'b' }],
    ]);
  });

  test.each([
    [' * name: other', 'flows/a.ts:4: name: comes from the file itself'],
    [' * Just words', 'flows/a.ts:4: What follows --- in the doc comment must be YAML fields'],
    [' * timeout: 1m\n * timeout: 2m', 'flows/a.ts:5: This key is given twice'],
    [' * timeout: 1m\n * schedule: { crom: x }', 'flows/a.ts:5: schedule does not say when'],
    [' * resources:\n *   - kind: role\n *     nme: a', 'flows/a.ts:6: "nme" is not a known field'],
  ])('names the line of a fault in a metadata block: %s', async (lines, expected) => {
    const script = `/**\n * Words\n * # Stepwell metadata:\n${lines}\n */\n${BODY}`;
    expect(await faultsIn({ 'flows/a.ts': script })).toEqual([expect.stringContaining(expected)]);
  });

  test('refuses a name that comes twice, a bundle record, and a legacy code page', async () => {
    const faults = await faultsIn({
      ...{
        'settings/a.json': '1',
        'settings/a.yaml': '2',
        'settings/b.yaml': Buffer.from('a: 1\nb: caf\xe9', 'latin1'),
      },
      'resources/bundle.yaml': 'kind: bundle\nname: b',
    });
    expect(faults).toEqual([
      'settings/a.yaml:1: The setting "a" is also defined in settings/a.json',
      expect.stringMatching(/^settings\/b.yaml:2: It is not UTF-8/),
      expect.stringMatching(/^resources\/bundle.yaml:1: A bundle is made by/),
    ]);
  });

  test('a document without content adds to the file of its name, and never stands in for a broken one', async () => {
    const { documents } = await read({
      ...{ 'settings/a.yaml': '1', 'settings/b.yaml': '[' },
      'resources/more.yaml': '- { kind: setting, name: a, description: One }\n- { kind: setting, name: b }',
    });
    expect(documents).toMatchObject([{ name: 'a', description: 'One', spec: { value: 1 } }]);
  });

  test('a file among the flows that is imported and has no default export is no flow; one that nobody imports is a fault', async () => {
    const shared = { 'flows/a.ts': `import './lib.ts';\n${BODY}`, 'flows/lib.ts': 'export const a = 1;' };
    expect((await whole(temporaryFolder(shared))).map(({ name }) => name)).toEqual(['a']);
    await expect(whole(temporaryFolder({ ...shared, 'flows/a.ts': BODY }))).rejects.toThrow(/lib.ts:1.*default export/);
  });

  test('a link out of the folder and a Git LFS pointer are faults, not content', async () => {
    const outside = temporaryFolder({ 'private.txt': 'private' });
    const folder = temporaryFolder({ 'files/big.bin': 'version https://git-lfs.github.com/spec/v1\noid sha256:00\n' });
    symlinkSync(join(outside, 'private.txt'), join(folder, 'files/out.txt'));
    await expect(whole(folder)).rejects.toThrow(
      /big.bin: It is a pointer into Git LFS.*out.txt: It is a symbolic link/s,
    );
  });
});

test.each([
  ['schedule: */5 * * * *', /:3.*ends the comment/],
  ["schedule: { cron: '0 */2 * * *' }", /:3.*ends the comment/],
  ['schedule: *\\/5 * * * *', /:3.*in quotes/],
  ['schedule: { cron: @daily }', /:3.*in quotes/],
  ['Schedule: 5m', /did you mean "schedule"/],
  ['webhooks: true', /did you mean "webhook"/],
])('%s in a metadata block is told what to write', async (entry, message) => {
  const faults = await faultsIn({ 'flows/a.ts': `/**\n * ---\n * ${entry}\n */\n${BODY}` });
  expect(faults).toEqual([expect.stringMatching(message)]);
});

test('a script whose ending is in capitals is not passed over in silence', async () => {
  expect(await faultsIn({ 'flows/a.TS': BODY })).toEqual(['flows/a.TS: Write the ending of its name in lower case']);
});
