import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadCompiler, treeOf } from '@stepwell/sandbox';
import { afterAll, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { temporaryFolder } from '../../../../test/support/command.ts';
import { startRegistry } from '../../../../test/support/npm-registry.ts';
import { withPackages } from './with-packages.ts';

const compiler = await loadCompiler();
const registry = await startRegistry();
for (const [name, value] of Object.entries(registry.env)) vi.stubEnv(name, value);
const word = await registry.publish({ name: 'word', version: '1.0.0' }, { 'index.js': "module.exports = 'one'" });
const INDEX = 'node_modules/word/index.js';

afterAll(() => registry.stop());
beforeEach(() => void registry.requests.splice(0));

const lock = (packages) => JSON.stringify({ lockfileVersion: 3, packages }, null, 2);
const repository = (packages, files = {}, cacheFolder = temporaryFolder()) =>
  withPackages(treeOf({ 'package-lock.json': lock(packages), ...files }), { cacheFolder });

test('only what a flow imports is fetched, no script runs, and the flow compiles again from its files', async () => {
  const trace = join(temporaryFolder(), 'ran');
  const scripts = Object.fromEntries(['install', 'prepack', 'prepare'].map((name) => [name, `touch "${trace}"`]));
  const tree = repository(
    {
      'node_modules/@team/greet': await registry.publish(
        { name: '@team/greet', version: '1.0.0', scripts },
        { 'index.js': "module.exports = require('word')" },
      ),
      'node_modules/@team/greet/node_modules/word': await registry.publish(
        { name: 'word', version: '2.0.0' },
        { 'index.js': "module.exports = 'two'" },
      ),
      'node_modules/word': word,
    },
    { 'flows/a.ts': "import title from '@team/greet'; export const inputSchema = { title }; export default () => 1" },
  );

  const bundle = await compiler.compile(tree, 'flows/a.ts');

  expect(bundle.schemas.inputSchema).toEqual({ title: 'two' });
  expect(await compiler.compile(treeOf(bundle.files), 'flows/a.ts')).toEqual(bundle);
  expect(registry.requests.filter((path) => path.endsWith('.tgz'))).toEqual([
    '/@team/greet/-/1.0.0.tgz',
    '/word/-/2.0.0.tgz',
  ]);
  expect(existsSync(trace)).toBe(false);
});

test('a flow without packages does not even read the lock file', async () => {
  const read = vi.fn((path) => (path === 'a.ts' ? "import 'stepwell/flow'; export default () => 1" : undefined));

  await compiler.compile(withPackages({ read }, { cacheFolder: temporaryFolder() }), 'a.ts');

  expect(read.mock.calls).toEqual([['a.ts']]);
});

test('a cached archive needs no registry, and a damaged one is fetched again', async () => {
  const cache = temporaryFolder();
  const read = () => repository({ 'node_modules/word': word }, {}, cache).read(INDEX);
  await read();
  registry.requests.splice(0);

  expect(await read()).toContain('one');
  expect(registry.requests).toEqual([]);

  writeFileSync(join(cache, readdirSync(cache)[0]), 'damaged');
  expect(await read()).toContain('one');
});

test("neither the lock file's address nor an .npmrc around the cache decides where a package comes from", async () => {
  const other = await startRegistry();
  onTestFinished(other.stop);
  const files = { '.npmrc': `registry=${other.url}`, 'package.json': '{}' };
  const entry = { ...word, resolved: `${other.url}/word.tgz` };

  expect(await repository({ 'node_modules/word': entry }, files, temporaryFolder(files)).read(INDEX)).toContain('one');
  expect(other.requests).toEqual([]);
});

test('an archive with another hash is refused at its import, and is not kept', async () => {
  const cache = temporaryFolder();
  const entry = { ...word, integrity: `sha512-${'A'.repeat(86)}==` };
  const tree = repository({ 'node_modules/word': entry }, { 'a.ts': "\nexport { default } from 'word'" }, cache);

  await expect(compiler.compile(tree, 'a.ts')).rejects.toThrow(/a.ts:2:25: .*word@1.0.0 does not match its integrity/);
  expect(readdirSync(cache)).toEqual([]);
});

test('a release that the registry lacks is named', async () => {
  await expect(repository({ 'node_modules/word': { ...word, version: '9.0.0' } }).read(INDEX)).rejects.toThrow(
    /word@9.0.0 .*no such release/,
  );
});

test.each([
  [{ resolved: 'git+ssh://git@127.0.0.1/word.git' }, /not a release/],
  [{ resolved: 'file:../word.tgz' }, /not a release/],
  [{ version: `${registry.url}/word.tgz` }, /not a release/],
  [{ version: '1.0.0-a.tgz' }, /not a release/],
  [{ name: '../word' }, /not a release/],
  [{ name: '--registry' }, /not a release/],
  [{ version: 1 }, /npm would not write/],
  [{ integrity: undefined }, /has no integrity/],
  [{ link: true, resolved: '../word' }, /leads out/],
  [{ link: true, resolved: '/word' }, /leads out/],
  [{ link: true, resolved: 'node_modules/word' }, /leads out/],
])('refuses the entry %j without asking anybody', async (change, message) => {
  await expect(repository({ 'node_modules/word': { ...word, ...change } }).read(INDEX)).rejects.toThrow(message);
  expect(registry.requests).toEqual([]);
});

test('an alias, a bundled dependency and a link in an archive', async () => {
  const files = { 'node_modules/inner/index.js': 'inner', 'link.js': { type: 'symlink', linkname: 'package.json' } };
  const tree = repository({
    'node_modules/alias': { name: 'outer', ...(await registry.publish({ name: 'outer', version: '1.0.0' }, files)) },
    'node_modules/alias/node_modules/inner': { version: '1.0.0', inBundle: true },
  });

  expect(await tree.read('node_modules/alias/node_modules/inner/index.js')).toBe('inner');
  expect(await tree.read('node_modules/alias/link.js')).toBeUndefined();
});

test('a workspace package, in a project below the root whose lock file has a byte-order mark and CRLF', async () => {
  const text = `\uFEFF${lock({ 'node_modules/shared': { link: true, resolved: 'shared' } }).replaceAll('\n', '\r\n')}`;
  const tree = repository({}, { 'ops/package-lock.json': text, 'ops/shared/index.ts': 'shared' });

  expect(await tree.read('ops/node_modules/shared/index.ts')).toBe('shared');
});

test('a package that the tree holds is used as it is', async () => {
  const files = { 'node_modules/word/package.json': '{}', [INDEX]: 'local' };

  expect(await repository({ 'node_modules/word': word }, files).read(INDEX)).toBe('local');
});

test.each([
  ['{"lockfileVersion":1,"dependencies":{}}', /npm 7 or later/],
  ['<<<<<<< HEAD', /package-lock.json is not valid JSON/],
])('explains the lock file %s', async (text, message) => {
  await expect(repository({}, { 'package-lock.json': text }).read(INDEX)).rejects.toThrow(message);
});
