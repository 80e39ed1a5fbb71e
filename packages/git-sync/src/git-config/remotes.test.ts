import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { startGitServer } from '../../../../test/support/git-server.ts';
import { sshd } from '../../../../test/support/sshd.ts';
import { lacks } from '../../../../test/support/system-packages.ts';
import { flow, openWorkspace } from '../workspace.fixture.ts';
import { changesIn, LOGIN, sharedGit } from './sync.fixture.ts';

const { configured, gitServer } = await sharedGit();

/** Pins `inner` at `path`, under this URL, as `git submodule add` would. */
function addSubmodule(outer, path, url, inner) {
  outer.work('config', '--file', '.gitmodules', `submodule.${path}.path`, path);
  outer.work('config', '--file', '.gitmodules', `submodule.${path}.url`, url);
  outer.work('update-index', '--add', '--cacheinfo', `160000,${inner.git('rev-parse', 'main')},${path}`);
  outer.work('add', '.gitmodules');
  outer.work('commit', '--message', 'Add a submodule');
  outer.work('push', 'origin', 'main');
}

async function otherServer(options) {
  const server = await startGitServer(options);
  onTestFinished(() => server.stop());
  return server;
}

describe('a remote', () => {
  test('that cannot be reached deletes nothing, and the commit that is live still shows', async () => {
    const { sync, save, names } = await configured({ 'flows/a.ts': flow() });
    const { commit } = await sync();
    const gone = await startGitServer();
    await gone.stop();
    await save('git_config', 'ops', { url: `${gone.origin}/a.git` });

    expect(await sync()).toMatchObject({ result: 'failed', commit, counts: { deleted: 0, errors: 1 } });
    expect(await names('flow')).toEqual(['a']);
  });

  test.each([
    ['a field', () => ({ url: `${gitServer.origin}/missing.git`, ...LOGIN })],
    ['the URL', () => ({ url: `${gitServer.origin.replace('//', `//deploy:${LOGIN.password}@`)}/missing.git` })],
    ['a secret', () => ({ url: `${gitServer.origin}/missing.git`, username: 'deploy', password: '{{secret:git}}' })],
  ])('that is missing shows no password given in %s, in any reply, log or file', async (_, fields) => {
    const { save, act, get, logged, data } = await openWorkspace();
    await save('secret', 'git', { kind: 'password', values: { password: LOGIN.password } });
    await save('git_config', 'ops', fields());

    const report = await act('git_config', 'ops', 'sync');

    expect(report.errors[0].message).toContain('There is no repository at');
    const files = readdirSync(data, { recursive: true }).map((file) => join(data, file));
    const stored = files.filter((file) => statSync(file).isFile()).map((file) => readFileSync(file, 'latin1'));
    expect(JSON.stringify([report, await get('git_config', 'ops'), logged, stored])).not.toMatch(/_z%(25)?1/);
  });

  test("whose URL is a page from a browser is told the repository's", async () => {
    const url = `${gitServer.origin}/ops/flows`;
    const { sync } = await configured({ 'README.md': '' }, { url: `${url}/-/tree/main/flows` });
    expect((await sync()).errors[0].message).toContain(`give ${url} as url, and the branch as ref`);
  });

  test('is fetched afresh when a killed git has left its lock', async () => {
    const { sync, push, get, settings } = await configured({ 'flows/a.ts': flow(1) });
    await sync();
    const { id } = await get('git_config', 'ops');
    writeFileSync(join(settings.cacheFolder, 'git', id, 'repository', 'shallow.lock'), '');
    expect(changesIn(await push({ 'flows/a.ts': flow(2) }))).toEqual(['updated flow a']);
  });

  test('gets no secret whose allowedHosts do not name it', async () => {
    const { save, sync } = await configured({ 'flows/a.ts': flow() });
    await save('secret', 'git', {
      kind: 'password',
      values: { password: LOGIN.password },
      allowedHosts: ['a.example'],
    });
    await save('git_config', 'ops', { password: '{{secret:git}}' });
    expect((await sync()).errors[0].message).toContain('may not be sent to 127.0.0.1');
  });
});

describe('a submodule', () => {
  test.each(['whole', 'relative', 'SSH'])('on the same server gets the same login, by a %s URL', async (form) => {
    const { sync, repository, names } = await configured({ 'flows/a.ts': "export { default } from './shared/b.ts';" });
    const inner = gitServer.createRepository({ 'b.ts': flow() });
    const name = inner.url.split('/').pop();
    const url = { whole: inner.url, relative: `../${name}`, SSH: `git@127.0.0.1:${name}` }[form];
    addSubmodule(repository, 'flows/shared', url, inner);
    inner.commit({ 'later.ts': flow() });

    expect((await sync()).errors).toEqual([]);
    expect(await names('flow')).toEqual(['a', 'shared/b']);
  });

  test('on another server gets no login', async () => {
    const { sync, repository, names } = await configured({ 'README.md': '' });
    const other = await otherServer();
    const inner = other.createRepository({ 'b.ts': flow() });
    addSubmodule(repository, 'flows', inner.url, inner);

    await sync();

    expect(await names('flow')).toEqual(['b']);
    expect(other.requests.filter(({ headers }) => headers.authorization)).toEqual([]);
  });

  test('that cannot be fetched fails the sync only if it is needed, and a local path is never fetched', async () => {
    const { sync, save, repository, names } = await configured({ 'flows/a.ts': flow() });
    const inner = gitServer.createRepository({ 'b.ts': flow() });
    addSubmodule(repository, 'vendor', inner.path, inner);
    expect((await sync()).result).toBe('synced');

    await save('git_config', 'ops', { pathMapping: { flow: 'vendor/*.ts' } });

    expect((await sync()).errors[0].message).toMatch(/The submodule vendor cannot be fetched.*path on this machine/);
    expect(await names('flow')).toEqual(['a']);
  });
});

describe.skipIf(lacks(sshd, 'openssh-server'))('over SSH', () => {
  test('it syncs with a pasted key and a host key, a submodule too, and refuses another host key', async () => {
    const pasted = (key) => key.trim().replaceAll('\n', '\r\n');
    const server = await otherServer({ ssh: true });
    const repository = server.createRepository({ 'flows/a.ts': flow() });
    addSubmodule(repository, 'flows/shared', '../inner.git', server.createRepository({ 'b.ts': flow() }, 'inner'));
    const { save, act, get } = await openWorkspace();
    await save('git_config', 'ops', { url: repository.sshUrl, ...server.sshLogin, key: pasted(server.sshLogin.key) });

    expect(changesIn(await act('git_config', 'ops', 'sync'))).toEqual(['created flow a', 'created flow shared/b']);
    expect((await get('git_config', 'ops')).key).toBe('********');

    await save('git_config', 'ops', { hostKey: `ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAI${'A'.repeat(43)}` });
    expect((await act('git_config', 'ops', 'sync')).errors[0].message).toMatch(/host key/i);
  });
});
