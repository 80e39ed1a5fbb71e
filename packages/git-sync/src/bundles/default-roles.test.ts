import { expect, test } from 'vitest';
import { changesIn, sharedGit } from '../git-config/sync.fixture.ts';
import { flow, openWorkspace } from '../workspace.fixture.ts';
import { installBundle } from './install.ts';
import { followShippedBundles, readShippedBundle } from './shipped.ts';

const { configured } = await sharedGit();

const ROLES = ['developer', 'flow-runner', 'git-sync', 'operator', 'schedule', 'viewer', 'webhook'];

async function withBundles(server, names = ['default-roles']) {
  const { workspace, actor, settings } = server;
  for (const name of names) await installBundle(workspace, actor, await readShippedBundle(name, settings), settings);
  return server;
}

test('no default role reaches users, roles, bundles, credentials or the worker, and only two change code', async () => {
  const { user, workspace, settings, logged } = await openWorkspace();
  await followShippedBundles(workspace, settings);
  expect(logged).toEqual([]);
  const closed = [
    ...['user', 'role', 'bundle', 'project', 'known_host'].flatMap((type) =>
      ['create', 'update', 'delete'].map((operation) => [operation, type]),
    ),
    ...['secret', 'connector', 'git_config'].map((type) => ['reveal', type]),
    ...[
      ['update', 'secret'],
      ['use', 'SCRIPT'],
    ],
  ];
  for (const role of ROLES) {
    const { rights } = (await user(`a ${role}`, [role])).actor;
    const may = ([operation, type]) => rights.allows(operation, { type, project: 'default' });
    expect([role, closed.filter(may)]).toEqual([role, []]);
    const changesCode = [
      ['create', 'flow'],
      ['update', 'flow'],
      ['update', 'scheduler'],
    ].some(may);
    expect([role, changesCode]).toEqual([role, ['developer', 'git-sync'].includes(role)]);
  }
});

test('a viewer only reads, and a developer may give the roles for automation', async () => {
  const { user, get } = await withBundles(await openWorkspace());
  expect((await get('role', 'viewer')).permissions.filter(({ operation }) => operation !== 'read')).toEqual([]);
  const developer = await user('dev', ['developer']);
  const roles = ['git-sync', 'flow-runner', 'webhook', 'schedule'];
  const config = await developer.save('git_config', 'c', {
    url: 'https://git.example.com/a.git',
    enabled: false,
    roles,
  });
  expect(config.roles).toHaveLength(4);
});

test('git-sync is enough to keep a flow with its schedule and webhook', async () => {
  const entries = ['schedule: { scheduler: mine, roles: [schedule] }', 'webhook: { roles: [webhook] }'];
  const { save, sync, push } = await withBundles(
    await configured({ 'flows/a.ts': flow(1, ...entries), 'schedulers/mine.ts': flow(), 'files/f.txt': 'f' }),
  );
  await save('git_config', 'ops', { roles: [{ name: 'git-sync', propagate: false }] });

  expect(await sync()).toMatchObject({ errors: [], counts: { created: 6 } });
  expect(changesIn(await push({ flows: null, schedulers: null, files: null }))).toHaveLength(6);
});

test('people read every record type but those of access and of the platform team', async () => {
  const { user, workspace } = await withBundles(await openWorkspace());
  for (const role of ['viewer', 'operator', 'developer']) {
    const { rights } = (await user(`a ${role}`, [role])).actor;
    const hidden = [...workspace.recordTypes.keys()].filter((type) => !rights.allows('read', { type, project: 'a' }));
    expect(hidden.sort()).toEqual(['approval', 'module', 'provider', 'role', 'rule', 'team', 'user']);
  }
});

test('with flow-runner beside git-sync, triggers and a connector may name secrets, and a sync says so', async () => {
  const webhook = 'webhook: { auth: { type: github, secret: s }, roles: [webhook, flow-runner] }';
  const connector = "kind: connector\nname: c\nspec: { type: SSH, input: { password: '{{secret:s}}' } }";
  const { save, get, sync, push } = await withBundles(
    await configured({ 'flows/a.ts': flow(1, webhook), 'resources/c.yaml': connector }),
    ['default-roles', 'scheduling'],
  );
  await save('secret', 's', { kind: 'token', values: { token: 'a token' } });
  const syncing = { name: 'git-sync', propagate: false };

  await save('git_config', 'ops', { roles: [syncing] });
  expect((await sync()).errors.map(({ message }) => message).sort()).toEqual([
    expect.stringMatching(/give the git_config the role "flow-runner"$/),
    expect.stringMatching(/use on secret.*give the git_config a role with that permission$/),
  ]);

  await save('git_config', 'ops', { roles: [syncing, 'flow-runner'] });
  expect((await push({ 'flows/a.ts': flow(1, webhook, 'schedule: 1d') })).errors).toEqual([]);
  expect(await get('schedule', 'a')).toMatchObject({
    roles: [{ name: 'flow-runner' }],
    state: { executionId: expect.any(String), problem: null },
  });
});
