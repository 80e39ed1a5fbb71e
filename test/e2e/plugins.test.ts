import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'rolldown';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ROOT, runCommand, temporaryFolder, writeFiles } from '../support/command.ts';
import { Stepwell } from '../support/stepwell.ts';

const DOCUMENTED = /```js\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs/plugins.md'), 'utf8'))[1];
const BUNDLED = `
  import { NonRecoverableError, ResourceNotFoundError, z } from ${JSON.stringify(join(ROOT, 'dist/plugin.js'))};
  export default [{
    type: 'BUNDLED', description: '', input: z.strictObject({ name: z.string() }), output: z.null(), secretFields: [],
    defaultTimeout: '1m', examples: [], endpoints: () => [], isRepeatable: () => true,
    async run({ name }, { files }) {
      const error = await files.read(name).catch((error) => error);
      throw new NonRecoverableError('Not there', { code: error instanceof ResourceNotFoundError ? 'KNOWN' : 'FOREIGN' });
    },
  }];`;

const outside = mkdtempSync(join(tmpdir(), 'stepwell plugins '));
const plugin = join(outside, 'report-plugin');
const node = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
const tsc = (cwd, ...args) => node(cwd, join(ROOT, 'node_modules/typescript/bin/tsc'), '--pretty', 'false', ...args);

const requests = [];
const service = createServer((request, response) => {
  if (request.headers.authorization !== 'Bearer right-token') return response.writeHead(401).end();
  const isRepeat = requests.some(({ path }) => path === request.url);
  requests.push({ method: request.method, path: request.url, time: Date.now() });
  if (request.url === '/reports') response.end('7');
  else response.writeHead(isRepeat ? 200 : 202).end('a,b');
});
const server = new Stepwell({
  args: ['--plugin', plugin, '--plugin', `${join(outside, 'alone/shout.mjs')},${join(outside, 'alone/bundled.mjs')}`],
});

beforeAll(async () => {
  cpSync(join(ROOT, 'examples/report-plugin'), plugin, { recursive: true });
  mkdirSync(join(plugin, 'node_modules'));
  symlinkSync(ROOT, join(plugin, 'node_modules/stepwell'));
  symlinkSync(join(ROOT, 'node_modules/@types'), join(plugin, 'node_modules/@types'));
  const built = tsc(plugin);
  if (built.status !== 0) throw new Error(built.stdout);

  writeFiles(outside, { 'alone/shout.mjs': DOCUMENTED, 'source.mjs': BUNDLED });
  const output = { file: join(outside, 'alone/bundled.mjs'), codeSplitting: false, minify: true };
  const external = (id) => /^(?!zod|fastest)[@a-z]/.test(id);
  await build({
    input: join(outside, 'source.mjs'),
    platform: 'node',
    external,
    treeshake: { moduleSideEffects: 'no-external' },
    output,
  });

  await once(service.listen(0, '127.0.0.1'), 'listening');
  await server.launch();
  await server.save('secret', 'reports', { kind: 'token', values: { token: 'right-token' } });
  const input = { url: `http://127.0.0.1:${service.address().port}`, token: '{{secret:reports}}' };
  await server.save('connector', 'reports', { type: 'REPORT', input });
});

afterAll(async () => {
  await server.dispose();
  service.close().closeAllConnections();
  rmSync(outside, { recursive: true });
});

test("the example's own test passes", () => {
  expect(node(plugin, '--test', '--test-reporter=tap', 'dist/index.test.js').stdout).toMatch(/# pass 1\n# fail 0/);
});

test("a flow's author gets the example's types", () => {
  writeFiles(plugin, {
    'flow.ts': `import type { Context } from 'stepwell/flow';
      import type {} from 'stepwell-report-plugin';
      export default async function ({ self }: Context) {
        const file: string = (await self.task('REPORT', { connector: 'reports', query: 'sales' })).file;
        await self.task('REPORT', { connector: 'reports', qery: file });
      }`,
  });

  const { stdout } = tsc(
    plugin,
    '--ignoreConfig',
    '--noEmit',
    '--strict',
    '--skipLibCheck',
    '--module',
    'nodenext',
    'flow.ts',
  );

  expect(stdout.match(/^flow.*/gm)).toEqual([expect.stringMatching(/^flow.ts\(5,.*'qery' does not exist/)]);
});

test('the example runs from a connector, keeps its state over a retry, and waits as long as it asked', async () => {
  const output = await server.output(`
    const { file } = await self.connect('reports', { query: 'sales' }, { retry: { tries: 2, delay: '1ms' } });
    return system.file(file).readText();`);

  expect(output).toBe('a,b');
  expect(requests.map(({ method }) => method)).toEqual(['POST', 'GET', 'GET']);
  expect(requests[2].time - requests[1].time).toBeGreaterThanOrEqual(1000);
  expect(await server.post('/connector/reports/check')).toEqual({ ok: true, message: 'The service accepts the token' });
});

test('the documented plugin needs no package named stepwell', async () => {
  expect(await server.output("return self.task('SHOUT', { text: 'hi' })")).toEqual({ text: 'HI' });
});

test('errors keep their classes in both directions between the server and a bundled copy', async () => {
  const { id, error } = await server.run("await self.task('BUNDLED', { name: 'absent' }, { retry: { tries: 3 } })");

  expect(error.cause).toMatchObject({ name: 'TaskError', code: 'KNOWN' });
  expect(await server.children(id)).toMatchObject([{ attempt: 1 }]);
  expect((await server.run("await self.task('BUNDLED', { nmae: 'a' })")).error.message).toMatch(/did you mean "name"/);
});

test.each([
  ['./absent.js', {}, /There is no file or folder/],
  ['absent', {}, /Cannot find package 'absent' in this folder or beside Stepwell/],
  ['a.mjs', { 'a.mjs': 'export const a = 1' }, /Its default export must be a task type/],
  ['a.mjs', { 'a.mjs': DOCUMENTED.replace('isRepeatable', 'isRepetable') }, /did you mean "isRepeatable"/],
  [
    'installed',
    {
      'node_modules/installed/package.json': '{ "exports": { "import": "./a.mjs" } }',
      'node_modules/installed/a.mjs': DOCUMENTED.replace('SHOUT', 'SSH'),
    },
    /There already is a task type SSH/,
  ],
])('the start is refused for the plugin %s, with the cause', async (name, files, message) => {
  const { code, stderr } = await runCommand(['start', '--port', '0', '--plugin', name], {
    cwd: temporaryFolder(files),
  });

  expect([code, stderr]).toEqual([1, expect.stringMatching(message)]);
  expect(stderr).toContain(`Cannot load the plugin ${name}`);
});
