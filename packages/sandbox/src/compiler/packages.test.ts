import { expect, test } from 'vitest';
import { compile, run } from '../run-flow.fixture.ts';

const installed = (name, manifest, files, folder = 'node_modules') => ({
  [`${folder}/${name}/package.json`]: JSON.stringify({ name, version: '1.0.0', ...manifest }),
  ...Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${name}/${path}`, text])),
});
const esm = (value) => `export default '${value}';`;
const cjs = (value) => `module.exports = '${value}';`;
const importing = (specifier) => `\nimport value from '${specifier}'; export default () => value;`;
const pkg = (manifest, files) => installed('pkg', manifest, files);

test.each([
  ['index.js', 'pkg', pkg({}, { 'index.js': cjs('right') })],
  ['main without its extension', 'pkg', pkg({ main: 'lib/a' }, { 'lib/a.js': cjs('right'), 'lib/a.ts': esm('no') })],
  ['module before main', 'pkg', pkg({ main: 'a.js', module: 'b.js' }, { 'a.js': cjs('no'), 'b.js': esm('right') })],
  [
    'browser before module',
    'pkg',
    pkg({ module: 'a.js', browser: 'b.js' }, { 'a.js': esm('no'), 'b.js': cjs('right') }),
  ],
  [
    'exports before main, by condition',
    'pkg',
    pkg(
      { main: 'a.js', exports: { node: './a.js', require: './a.js', import: './b.js' } },
      { 'a.js': cjs('no'), 'b.js': esm('right') },
    ),
  ],
  ['exports for Node alone', 'pkg', pkg({ exports: { node: './a.js' } }, { 'a.js': cjs('right') })],
  ['a pattern of exports', 'pkg/x/a', pkg({ exports: { './x/*': './lib/*.js' } }, { 'lib/a.js': esm('right') })],
  ['a scoped subpath', '@team/pkg/sub', installed('@team/pkg', {}, { 'sub.js': cjs('right') })],
  [
    "a subfolder's package.json",
    'pkg/sub',
    pkg({}, { 'sub/package.json': '{"main":"../a.js"}', 'a.js': cjs('right') }),
  ],
  [
    'a file that browser replaces',
    'pkg',
    pkg(
      { browser: { './node.js': './web.js' } },
      { 'index.js': "module.exports = require('./node')", 'node.js': "require('fs')", 'web.js': cjs('right') },
    ),
  ],
  [
    'a module that browser empties',
    'pkg',
    pkg({ browser: { fs: false } }, { 'index.js': "module.exports = require('fs').readFile ?? 'right'" }),
  ],
  [
    'a require that may fail',
    'pkg',
    pkg({}, { 'index.js': "try { module.exports = require('crypto') } catch { module.exports = 'right' }" }),
  ],
  [
    'private imports and JSON',
    'pkg',
    pkg(
      { imports: { '#a': './a.json' } },
      { 'index.js': "module.exports = require('#a').a", 'a.json': '{"a":"right"}' },
    ),
  ],
  [
    'the nearest of two versions, in its CommonJS form',
    'pkg',
    {
      ...pkg({}, { 'index.js': "module.exports = require('dep')" }),
      ...installed('dep', {}, { 'index.js': cjs('no') }),
      ...installed(
        'dep',
        { main: 'a.js', module: 'b.js' },
        { 'a.js': cjs('right'), 'b.js': esm('no') },
        'node_modules/pkg/node_modules',
      ),
    },
  ],
  ["a package with the name of Node's module", 'events', installed('events', {}, { 'index.js': cjs('right') })],
  [
    "a package's own Zod 3",
    'pkg',
    {
      ...pkg({}, { 'index.js': "export { default } from 'zod'" }),
      ...installed('zod', { version: '3.0.0' }, { 'index.js': esm('right') }),
    },
  ],
  [
    'an index whose other files are not needed',
    'pkg',
    pkg(
      { sideEffects: false },
      {
        'index.js': "export { default } from './a.js'; export { default as b } from './b.js';",
        'a.js': esm('right'),
        'b.js': `throw new Error('needless'); ${esm('no')}`,
      },
    ),
  ],
])('finds %s, and compiles the same from the files that it kept', async (_, specifier, files) => {
  const script = importing(specifier);
  const bundle = await compile(script, { ...files, 'node_modules/other/package.json': '{}' });

  expect(await run(script, { files })).toMatchObject({ output: 'right' });
  expect(await compile(script, bundle.files)).toEqual(bundle);
  expect(Object.keys(bundle.files)).not.toContain('node_modules/other/package.json');
});

test.each([
  [
    'what exports hides',
    'pkg/a.js',
    pkg({ exports: './b.js' }, { 'a.js': '' }),
    /test.ts:2:19: .*does not offer \.\/a\.js/,
  ],
  ['a target outside the package', 'pkg', { ...pkg({ exports: '../../a.js' }, {}), 'a.js': '' }, /Cannot find pkg/],
  ['a main outside the repository', 'pkg', pkg({ main: '../../../a.js' }, {}), /Cannot find pkg/],
  ['a broken package.json', 'pkg', { 'node_modules/pkg/package.json': '{' }, /pkg\/package.json is not valid JSON/],
  [
    'an import of Node',
    'pkg',
    pkg({}, { 'index.js': "export { default } from 'node:fs'" }),
    /index.js:1:25: node:fs is not/,
  ],
  ['a require of Node', 'pkg', pkg({}, { 'index.js': "module.exports = require('fs')" }), /pkg\/index.js: fs is not/],
  ['native code', 'pkg', pkg({}, { 'index.js': "module.exports = require('./a.node')" }), /only pure JavaScript/],
])('refuses %s', async (_, specifier, files, message) => {
  await expect(compile(importing(specifier), files)).rejects.toThrow(message);
});

test("a package's catch does not see the end of the execution", async () => {
  const files = pkg({}, { 'index.js': "module.exports = (f) => { try { f() } catch (e) { console.log('caught') } }" });
  const script = "import quietly from 'pkg'; export default ({ self }) => quietly(() => self.cancel())";

  expect(await run(script, { files })).toMatchObject({ status: 'ENDED_CANCELLED', logs: [] });
});
