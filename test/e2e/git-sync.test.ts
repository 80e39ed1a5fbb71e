import { createHmac } from 'node:crypto';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { Api, uniqueName } from '../support/api.ts';
import { temporaryFolder, writeFiles } from '../support/command.ts';
import { commonServer } from '../support/common-server.ts';
import { startGitServer } from '../support/git-server.ts';

const login = { username: 'deploy', password: 'x(y)_z%1' };
const git = await startGitServer({ login });
afterAll(() => git.stop());
const server = commonServer();

const flow = (value, metadata = '') =>
  `/**\n---\n${metadata}\n*/\nexport default async () => ${JSON.stringify(value)};\n`;
const run = (name) => server.post('/execution?wait=60s', { flow: name });

/** A synced config and a flow, both of one new name. */
async function synced(script, fields = {}) {
  const name = uniqueName('git');
  const file = `flows/${name}.ts`;
  const repository = git.createRepository({ [file]: script });
  await server.post('/git_config', { name, url: repository.url, ...login, ...fields });
  const sync = () => server.post(`/git_config/${name}/sync`);
  expect((await sync()).errors).toEqual([]);
  return { name, file, repository, sync };
}

describe('a Git config', () => {
  test('runs the good flow of a commit and the last good version of the broken one, each showing its commit', async () => {
    const { name, file, repository } = await synced(flow('first'));
    const first = repository.git('rev-parse', 'main');
    const second = repository.commit({ [file]: '\nexport default (;', [`flows/${name}-good.ts`]: flow('good') });

    const { code, stdout } = await server.command(['sync', name]);

    expect([code, stdout]).toEqual([1, expect.stringContaining(`error: ${file}:2:`)]);
    expect(await run(name)).toMatchObject({ output: 'first', commit: first });
    expect(await run(`${name}-good`)).toMatchObject({ output: 'good', commit: second });
  });

  test('removes a scheduled flow with its schedule, and its executions still open', async () => {
    const { name, file, repository, sync } = await synced(flow('tick', 'schedule: 1s'));
    const succeeded = async () => (await server.get(`/execution?flow=${name}&status=ENDED_SUCCESS`)).items[0];
    await expect.poll(succeeded).toBeDefined();
    const { id } = await succeeded();

    repository.commit({ [file]: null });

    expect(await sync()).toMatchObject({ errors: [], counts: { deleted: 3 } });
    for (const type of ['flow', 'schedule']) expect((await server.request('GET', `/${type}/${name}`)).status).toBe(404);
    expect(await server.get(`/execution/${id}`)).toMatchObject({ flow: name, output: 'tick' });
  });

  test('warns of an edit, which PATCH on the type overwrites', async () => {
    const { name } = await synced(flow('from Git'));
    const { warnings } = await server.patch(`/flow/${name}`, { script: flow('edited') });
    expect(warnings).toEqual([expect.stringContaining('the next sync overwrites this edit')]);

    const reader = await server.user([{ operation: 'read' }]);
    expect((await reader.request('PATCH', '/git_config')).status).toBe(403);
    const headers = { authorization: `Bearer ${server.token}` };
    const { items } = await (await fetch(`${server.url}/api/latest/git_config/`, { method: 'PATCH', headers })).json();

    expect(items.find((item) => item.name === name).changes).toEqual([{ kind: 'flow', name, result: 'updated' }]);
    expect((await run(name)).output).toBe('from Git');
  });

  test('syncs on a push that is signed, and on no other', async () => {
    const { name, file, repository } = await synced(flow(0), { pushSecret: 'push secret' });
    const body = '{"ref": "refs/heads/main"}';
    const signature = (secret) => `sha256=${createHmac('sha256', secret).update(body).digest('hex')}`;
    const push = async (headers, to = name) =>
      (await new Api(server.url).request('POST', `/git_config/${to}/push`, body, headers)).status;

    for (const headers of [{}, { 'X-Hub-Signature-256': signature('other') }, { 'X-Gitlab-Token': 'other' }])
      expect(await push(headers)).toBe(401);
    expect(await push({ 'X-Gitlab-Token': 'push secret' }, 'missing')).toBe(401);

    const signed = signature('push secret');
    for (const [header, value] of [
      ['X-Hub-Signature-256', signed],
      ['X-Hub-Signature', signed],
      ['X-Gitlab-Token', 'push secret'],
    ]) {
      repository.commit({ [file]: flow(header) });
      expect(await push({ [header]: value })).toBe(202);
      await expect.poll(async () => (await server.get(`/flow/${name}`)).script).toBe(flow(header));
    }
  });
});

describe('the command line', () => {
  test('imports a folder, and exports its project as one that imports with no change', async () => {
    const large = Buffer.alloc(17 * 1024 * 1024, 7);
    const folder = temporaryFolder({
      'flows/say.ts': "import word from '../lib/word.json';\nexport default () => word;",
      ...{ 'lib/word.json': '"hello"', 'files/large.bin': large, 'resources/p.yaml': 'kind: project\nname: moved' },
    });
    expect((await server.command(['import', folder, '--dry-run'])).stdout).toContain(
      '3 changes, 0 unchanged (dry run)',
    );
    expect((await server.command(['import', folder, '--project', 'moved'])).stdout).toContain('created flow say');
    expect((await run('say')).output).toBe('hello');

    const out = temporaryFolder();
    const exportTo = (target, ...more) => server.command(['export', target, '--project', 'moved', ...more]);
    expect((await exportTo(out)).stdout).toContain('Wrote 3 records');
    expect(readFileSync(join(out, 'files/large.bin')).equals(large)).toBe(true);
    expect((await server.command(['import', out])).stdout).toBe('0 changes, 3 unchanged\n');
    expect((await exportTo(out)).stderr).toContain('is not empty');

    const linked = temporaryFolder();
    symlinkSync(temporaryFolder(), join(linked, 'lib'));
    expect((await exportTo(linked, '--force')).stderr).toContain('Nothing was written');
  });

  test('installs, lists, upgrades and removes bundles from a folder, from Git and by name', async () => {
    const bundle = async (...args) => {
      const { stdout, stderr } = await server.command(['bundle', ...args]);
      return stdout + stderr;
    };
    const folder = temporaryFolder({ 'bundle.yaml': 'name: kit\nrelease: 1.0.0', 'flows/kit.ts': flow(1) });
    expect(await bundle('install', folder)).toBe('created flow kit\nkit 1.0.0: installed\n');
    writeFiles(folder, { 'flows/kit.ts': flow(2) });
    expect(await bundle('upgrade', 'kit', folder)).toContain('kit 1.0.0: upgraded');
    expect(await bundle('upgrade', 'default-roles', folder)).toContain('That is the bundle "kit"');

    const repository = git.createRepository({ 'bundle.yaml': 'name: kit\nrelease: 3.0.0', 'flows/kit.ts': flow(3) });
    await server.save('secret', 'git', { kind: 'password', values: { password: login.password } });
    const credentials = ['--username', login.username, '--secret', 'git'];
    expect(await bundle('install', repository.url, ...credentials)).toContain('kit 3.0.0: upgraded');
    repository.commit({ 'flows/kit.ts': flow(4) });
    expect(await bundle('upgrade', 'kit', ...credentials)).toContain('updated flow kit');
    expect((await run('kit')).output).toBe(4);
    expect(await bundle('list')).toMatch(/default-roles +1.0.0 +shipped.*kit +3.0.0 +http/s);

    expect(await bundle('remove', 'kit')).toBe('kit: removed\n');
    await bundle('remove', 'default-roles');
    expect(await bundle('install', 'default-roles')).toContain('created role viewer');
  });
});
