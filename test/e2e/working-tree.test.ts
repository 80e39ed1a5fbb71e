import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Api } from '../support/api.ts';
import { runCommand, spawnCommand, temporaryFolder, writeFiles } from '../support/command.ts';
import { startGitServer } from '../support/git-server.ts';
import { ownServer } from '../support/stepwell.ts';

const flow = (metadata) => `/**\n---\n${metadata}\n*/\nexport default async () => 1;\n`;

describe('stepwell check', () => {
  test('names each fault by file and line, and fails', async () => {
    const folder = temporaryFolder({
      ...{ 'flows/good.ts': flow('schedule: 5m'), 'flows/syntax.ts': '\n(', 'flows/field.ts': flow('timeout: 5') },
      'flows/timed.ts': flow('project: ops\nschedule: { time: 25:00 }'),
      'resources/a.yaml': 'kind: conector\nname: a',
    });

    const { code, stdout } = await runCommand(['check'], { cwd: folder });

    expect(code).toBe(1);
    for (const place of ['flows/syntax.ts:2', 'flows/field.ts:3: timeout', 'flows/timed.ts:4', 'resources/a.yaml:1'])
      expect(stdout).toContain(`error: ${place}`);
    expect(stdout).not.toContain('good.ts');
  });

  test('only warns of a record that a server may have, unless it is strict', async () => {
    const folder = temporaryFolder({ 'src/a.ts': flow('onFailure: alert'), 'mapping.yaml': 'flow: src/*.ts' });
    const check = (...more) => runCommand(['check', '--mapping', 'mapping.yaml', ...more], { cwd: folder });

    const warned = expect.stringContaining('warning: src/a.ts:1: There is no flow named "alert"');
    expect(await check()).toMatchObject({ code: 0, stdout: warned });
    expect((await check('--strict')).code).toBe(1);
    expect(await runCommand(['check', folder])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('no records'),
    });
  });
});

test('stepwell dev serves a folder and follows each save', async () => {
  const word = (text) => ({ 'lib/word.ts': `export default '${text}';` });
  const folder = temporaryFolder({
    'flows/say.ts': "import word from '../lib/word.ts';\nexport default () => word;",
    ...word('one'),
  });
  const { child, output, ended } = spawnCommand(['dev', '--port', '0'], {
    cwd: folder,
    env: { STEPWELL_ADMIN_TOKEN: 'dev-token' },
  });
  onTestFinished(() => child.kill() && ended);
  await expect.poll(() => output.stdout, { timeout: 80_000 }).toContain('Sign in');
  const api = new Api(/listening on (\S+)/.exec(output.stdout)[1], 'dev-token');
  const said = async () => (await api.post('/execution?wait=60s', { flow: 'say' })).output;
  expect(await said()).toBe('one');

  writeFiles(folder, { 'lib/.word.tmp': word('two')['lib/word.ts'] });
  renameSync(join(folder, 'lib/.word.tmp'), join(folder, 'lib/word.ts'));
  await expect.poll(said).toBe('two');

  writeFiles(folder, word("broken'"));
  await expect.poll(() => output.stderr).toContain('error: lib/word.ts:1');
  expect(await said()).toBe('two');

  writeFiles(folder, { 'flows/new/hook.ts': flow('webhook: { name: hook, auth: { type: none } }') });
  await expect.poll(() => output.stderr).toContain('created webhook hook');
  expect(await (await fetch(`${api.url}/webhook/hook/call`)).json()).toBe(1);

  rmSync(join(folder, 'flows/new'), { recursive: true });
  await expect.poll(() => output.stderr).toContain('deleted flow new/hook');
});

test('start follows --flows across a restart, and syncs every GIT_SYNC_INTERVAL seconds', async () => {
  const folder = temporaryFolder({ 'package.json': '{}', 'src/a.ts': flow(''), 'src/b.ts': flow('') });
  const server = await ownServer({ args: ['--flows', join(folder, 'src')], env: { GIT_SYNC_INTERVAL: '1' } });
  const git = await startGitServer();
  onTestFinished(() => git.stop());
  const repository = git.createRepository({ 'settings/s.json': '1' });
  const value = async () => (await server.request('GET', '/setting/s')).body.value;
  await server.save('git_config', 'c', { url: repository.url });
  await expect.poll(value).toBe(1);

  rmSync(join(folder, 'src/b.ts'));
  await server.restart();
  repository.commit({ 'settings/s.json': '2' });

  expect(await server.get('/flow/a')).toMatchObject({ version: 1, path: 'src/a.ts' });
  expect((await server.request('GET', '/flow/b')).status).toBe(404);
  await expect.poll(value).toBe(2);
});
