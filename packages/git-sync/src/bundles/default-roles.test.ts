import { expect, test } from 'vitest';
import { changesIn, configured } from '../git-config/sync.fixture.ts';
import { flow, openWorkspace } from '../workspace.fixture.ts';
import { followShippedBundles } from './shipped.ts';

const ROLES = ['developer', 'flow-runner', 'git-sync', 'operator', 'schedule', 'viewer', 'webhook'];

async function withBundles(server) {
  await followShippedBundles(server.workspace, server.settings);
  expect(server.logged).toEqual([]);
  return server;
}

test('no default role reaches users, roles, bundles, credentials or the worker, and only two change code', async () => {
  const { user } = await withBundles(await openWorkspace());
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
