import { execFile, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { cleanEnvironment, ROOT, runCommand, temporaryFolder, writeFiles } from '../support/command.ts';
import { startRegistry } from '../support/npm-registry.ts';

const node = (cwd, script, ...args) =>
  spawnSync(process.execPath, [join(ROOT, 'node_modules', script), ...args], {
    cwd,
    encoding: 'utf8',
    env: cleanEnvironment(),
  });
const git = (cwd, ...args) => spawnSync('git', args, { cwd, encoding: 'utf8' }).stdout;
const read = (folder, path) => readFileSync(join(folder, path), 'utf8');

async function initialised(files) {
  const folder = realpathSync(temporaryFolder(files));
  const { code, stderr } = await runCommand(['init'], { cwd: folder });
  if (code !== 0) throw new Error(stderr);
  return folder;
}

test("the compiler knows the fields of self.task('SSH', {, and the example's test passes", async () => {
  const folder = await initialised();
  symlinkSync(join(ROOT, 'node_modules/vitest'), join(folder, 'node_modules/vitest'));
  // Checked first: were this project's own tests in reach, the run would start this one again.
  expect(node(folder, 'vitest/vitest.mjs', 'list', '--filesOnly').stdout.trim()).toBe('flows/hello.test.ts');
  expect(node(folder, 'vitest/vitest.mjs', 'run').stdout).toMatch(/Tests +2 passed \(2\)/);

  writeFiles(folder, {
    'flows/ssh.ts': `import type { Context } from 'stepwell/flow';
      export default async function ({ self }: Context) {
        const stdout: string = (await self.task('SSH', { host: 'a', username: 'b', script: 'c', env: { D: 1 } })).stdout;
        await self.task('SSH', { connector: 'a', scirpt: stdout });
        await self.task('SSH', { connector: 'a', port: true });
        (await self.task('SSH', { connector: 'a' })).exitCod;
      }`,
  });

  expect(node(folder, 'typescript/bin/tsc', '--pretty', 'false').stdout.match(/^\S.*/gm)).toEqual([
    expect.stringMatching(/^flows\/ssh.ts\(4,.*Did you mean to write 'script'/),
    expect.stringMatching(/^flows\/ssh.ts\(5,/),
    expect.stringMatching(/^flows\/ssh.ts\(6,.*Did you mean 'exitCode'/),
  ]);
});

test('npm asks no registry for stepwell, and nothing of this machine goes into Git', async () => {
  const registry = await startRegistry();
  onTestFinished(registry.stop);
  const folder = await initialised();
  for (const [name, range] of Object.entries(JSON.parse(read(folder, 'package.json')).devDependencies)) {
    await registry.publish({ name, version: name === 'stepwell' ? '9.0.0' : range.slice(1) }, {});
  }
  const env = cleanEnvironment({
    ...registry.env,
    npm_config_cache: temporaryFolder(),
    npm_config_update_notifier: 'false',
  });

  await promisify(execFile)('npm', ['install', '--no-audit', '--no-fund'], { cwd: folder, env });

  expect(registry.requests).toContain('/vitest');
  expect(registry.requests.filter((path) => path.includes('stepwell'))).toEqual([]);
  expect(spawnSync(join(folder, 'node_modules/.bin/stepwell'), ['--version']).status).toBe(0);
  const files = git(folder, 'ls-files', '--others', '--exclude-standard').trim().split('\n');
  expect(files).toContain('package-lock.json');
  expect(files.filter((file) => read(folder, file).includes(realpathSync(ROOT)))).toEqual([]);
});

test('in a clone it only makes the links again', async () => {
  const folder = await initialised();
  for (const path of ['flows', 'node_modules', '.stepwell-sdk/dist']) rmSync(join(folder, path), { recursive: true });

  expect((await runCommand(['init', folder])).stdout).not.toMatch(/Created|Added/);
  expect(existsSync(join(folder, 'node_modules/stepwell/dist/flow.js'))).toBe(true);
});

test('a repository that exists keeps what it has', async () => {
  const manifest = '\uFEFF{\r\n\t"name": "ops",\r\n\t"scripts": { "test": "mine" }\r\n}';
  const folder = await initialised({ 'package.json': manifest, 'tsconfig.json': '{}', 'flows/own.ts': '' });

  expect(JSON.parse(read(folder, 'package.json'))).toMatchObject({
    name: 'ops',
    scripts: { test: 'mine' },
    devDependencies: { stepwell: 'file:.stepwell-sdk' },
  });
  expect(read(folder, 'package.json')).toContain('\r\n\t"name"');
  expect([read(folder, 'tsconfig.json'), existsSync(join(folder, 'flows/hello.ts'))]).toEqual(['{}', false]);
});

test('a package.json that cannot be read stops it before it writes', async () => {
  const folder = temporaryFolder({ 'package.json': '{' });

  expect(await runCommand(['init', folder])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/Cannot read .*package.json/),
  });
  expect(existsSync(join(folder, 'flows'))).toBe(false);
});
