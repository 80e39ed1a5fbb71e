import { expect, test } from 'vitest';
import { flow, openWorkspace } from '../workspace.fixture.ts';
import { changesIn, LOGIN, sharedGit } from './sync.fixture.ts';

const { configured, gitServer } = await sharedGit();

const URL = 'https://git.example.com/ops.git';
const EDITOR = ['create', 'read', 'update', 'delete'].map((operation) => ({ type: 'git_config', operation }));

test('a URL or ref that git could take for an option or a helper is refused', async () => {
  const { save } = await openWorkspace();
  for (const url of ['--upload-pack=x', 'ext::x', 'ssh://-oOption=x/a', '../relative', 'https://{{secret:s}}@h/a'])
    await expect(save('git_config', 'c', { url })).rejects.toThrow(/url: /);
  for (const ref of ['--upload-pack=x', '+main', 'a:b'])
    await expect(save('git_config', 'c', { url: URL, ref })).rejects.toThrow('not a valid name');
});

test('a login is taken out of the URL and masked, and what was read can be put back', async () => {
  const { save, get } = await openWorkspace();
  await save('git_config', 'a', { url: URL.replace('//', '//me:p%40ss@'), pushSecret: 'signing' });
  const shown = await get('git_config', 'a');
  expect(shown).toMatchObject({ url: URL, username: 'me', password: '********', pushSecret: '********' });
  expect((await save('git_config', 'a', shown, 'replace')).version).toBe(1);
  expect(await save('git_config', 'b', { url: URL.replace('//', '//a-token@') })).toMatchObject({
    url: URL,
    token: '********',
  });
});

test('credentials go to no other place for somebody who may not reveal them', async () => {
  const admin = await openWorkspace();
  await admin.save('project', 'other');
  await admin.save('secret', 's', { kind: 'token', values: { token: 'secret-token' } });
  await admin.save('git_config', 'sealed', { url: URL, ...LOGIN, roles: [] });
  await admin.save('git_config', 'named', { url: URL, token: '{{secret:s}}', roles: [] });
  const { save, act } = await admin.user('editor', EDITOR);
  const url = 'https://other.example.com/ops.git';

  for (const change of [
    { url },
    { url, password: '********' },
    { proxy: 'proxy.example:80' },
    { tls: { verify: false } },
    { project: 'other' },
  ])
    await expect(save('git_config', 'sealed', change)).rejects.toThrow('lacks the permission reveal');
  await expect(act('git_config', 'sealed', 'clone')).rejects.toThrow('lacks the permission reveal');
  await expect(save('git_config', 'named', { url })).rejects.toThrow('may not use the secret "s"');

  expect((await save('git_config', 'sealed', { ref: 'next' })).password).toBe('********');
  expect((await save('git_config', 'sealed', { url, password: 'their own' })).url).toBe(url);
});

test('a path on this machine is for administrators only', async () => {
  const admin = await openWorkspace();
  const { path } = gitServer.createRepository({ 'flows/a.ts': flow() });
  const editor = await admin.user('editor', EDITOR);
  for (const url of [path, `file://${path}`])
    await expect(editor.save('git_config', 'local', { url })).rejects.toThrow('a path on this machine');

  await admin.save('git_config', 'local', { url: path });
  expect(changesIn(await editor.act('git_config', 'local', 'sync'))).toEqual(['created flow a']);
  await admin.save('git_config', 'local', { roles: [] });
  await expect(editor.save('git_config', 'local', { pathMapping: { file: '**' } })).rejects.toThrow(
    'a path on this machine',
  );
});

test("a sync writes with the config's roles, which are its maker's unless it names others", async () => {
  const admin = await openWorkspace();
  const repository = gitServer.createRepository({
    'flows/a.ts': flow(1, 'webhook: { roles: [administrator] }'),
    'resources/grab.yaml': 'kind: user\nname: maker\nspec: { roles: [administrator] }',
  });
  const maker = await admin.user('maker', [...EDITOR, { type: 'flow' }, { type: 'webhook' }]);

  const { roles } = await maker.save('git_config', 'c', { url: repository.url, ...LOGIN });
  const report = await maker.act('git_config', 'c', 'sync');

  expect(roles).toEqual([{ name: 'maker', propagate: true }]);
  expect(changesIn(report)).toEqual(['created flow a']);
  expect(report.errors.map(({ message }) => message)).toEqual([
    expect.stringContaining('The git_config "c" may not grant the role "administrator"'),
    expect.stringContaining('The git_config "c" may not update the user "maker"'),
  ]);
});

test('a stronger config cannot be pointed elsewhere, and a disabled one does not sync', async () => {
  const { user, sync } = await configured({ 'flows/a.ts': flow() });
  const editor = await user('editor', EDITOR);
  for (const change of [{ ref: 'mine' }, { pathMapping: { import: '**' } }, { priority: 1 }])
    await expect(editor.save('git_config', 'ops', change)).rejects.toThrow(/may not change the/);

  await editor.save('git_config', 'ops', { enabled: false });
  await expect(sync()).rejects.toThrow('is disabled');
});
