import { beforeAll, describe, expect, test } from 'vitest';
import { Api, flowWith, uniqueName } from '../support/api.ts';
import { sharedServer } from '../support/stepwell.ts';

const server = sharedServer();
const MAY_RUN = [{ type: 'flow' }, { type: 'execution' }];
const READS_SETTINGS = [{ type: 'setting', operation: 'read' }];
const TRY_READ = "system.setting('guarded').load('value').catch((error) => error.name)";

beforeAll(async () => {
  await server.save('setting', 'guarded', { value: 'read' });
  await server.save('role', 'runner', { permissions: MAY_RUN });
  await server.save('role', 'settings', { permissions: READS_SETTINGS });
});

describe('an execution', () => {
  test('gets only the roles that propagate, and a refusal names the missing permission', async () => {
    const user = await server.user([], { roles: ['runner', { name: 'settings', propagate: false }] });
    const { id, roles, error } = await user.run("await system.setting('guarded').load()");

    expect(roles).toEqual([{ name: 'runner', propagate: true }]);
    expect(error).toMatchObject({
      name: 'PermissionDeniedError',
      message: expect.stringContaining('read on setting in project "default"'),
    });
    expect((await server.get(`/audit?action=refused&actorId=${id}`)).items).toMatchObject([
      { detail: { message: error.message } },
    ]);
  });

  test('with no roles may read itself, and start nothing', async () => {
    const user = await server.user(MAY_RUN, { propagate: false });

    expect(
      await user.output(
        "return [await self.load('type'), await self.task('REST', { url: 'http://127.0.0.1:1' }).catch((error) => error.name)]",
      ),
    ).toEqual(['FLOW', 'PermissionDeniedError']);
  });

  test('can give a child fewer roles, or one whose permissions it holds, but no more', async () => {
    const child = await server.flow(`return ${TRY_READ}`);
    const user = await server.user([...MAY_RUN, { type: 'setting' }]);
    const output =
      await user.output(`const run = (roles) => self.flow('${child}', {}, { roles }).catch((error) => error.message);
      await self.addRole('settings', { propagate: false });
      return [await run(undefined), await run([]), await run([{ name: 'settings', propagate: false }]), await run(['administrator']),
        await self.addRole('administrator').catch((error) => error.name)];`);

    expect(output).toEqual([
      'read',
      'PermissionDeniedError',
      'read',
      expect.stringContaining('may not grant the role "administrator"'),
      'PermissionDeniedError',
    ]);
  });

  test.each([
    ['its role is taken from the user', (name) => server.patch(`/user/${name}`, { roles: ['runner'] })],
    ['the permission is taken from the role', (name) => server.patch(`/role/${name}`, { permissions: MAY_RUN })],
    ['the user is disabled', (name) => server.patch(`/user/${name}`, { enabled: false })],
    ['the user is deleted', (name) => server.delete(`/user/${name}`)],
  ])('loses a right while it runs when %s, and so does its child', async (_, revoke) => {
    const user = await server.user([...MAY_RUN, ...READS_SETTINGS]);
    const child = await server.flow(
      `const before = await ${TRY_READ}; await self.waitForEvent('go'); return [before, await ${TRY_READ}]`,
    );
    const id = await user.start(
      `return [...(await self.flow('${child}', {}, { roles: ['settings'] })), await ${TRY_READ}]`,
    );
    await expect.poll(() => server.children(id)).toMatchObject([{ status: 'WAITING' }]);
    await revoke(user.name);
    await server.post(`/execution/${(await server.children(id))[0].id}/event`, { name: 'go' });

    expect((await server.ended(id)).output).toEqual(['read', 'PermissionDeniedError', 'PermissionDeniedError']);
  });

  test('can make roles and give them out', async () => {
    await server.save('user', 'newcomer');
    const output = await server.output(`const role = await system.role('made').save();
      await role.addPermission({ type: 'file', operation: 'read' });
      await role.addIdentity(system.user('newcomer'), { propagate: false });
      await system.user('newcomer').addRole('settings');
      return [await role.getPermissions(), await system.user('newcomer').load('roles'), await system.user('newcomer').getPermissions()]`);

    const readsFiles = { type: 'file', operation: 'read' };
    expect(output).toEqual([
      [readsFiles],
      [
        { name: 'made', propagate: false },
        { name: 'settings', propagate: true },
      ],
      [readsFiles, ...READS_SETTINGS],
    ]);
  });
});

test('a user may read their own record and change its profile and password, and nothing else of it', async () => {
  const user = await server.user([]);
  const patch = async (fields) => (await user.request('PATCH', `/user/${user.name}`, fields)).status;

  expect((await user.get('/user')).items).toMatchObject([{ name: user.name }]);
  expect(await patch({ displayName: 'Me', email: 'me@example.test', password: 'a new password' })).toBe(200);
  for (const fields of [{ roles: ['administrator'] }, { roles: [] }, { name: 'root' }, { enabled: false }])
    expect(await patch(fields)).toBe(403);
  expect(JSON.stringify(await user.get(`/user/${user.name}`))).not.toMatch(/scrypt|a new password/);
});

describe('nobody gains a right', () => {
  let manager;
  beforeAll(async () => {
    await server.save('project', 'own');
    const types = [
      'user',
      'role',
      'flow',
      'execution',
      'webhook',
      'schedule',
      'scheduler',
      'setting',
      'connector',
      'project',
    ];
    const onSecrets = ['read', 'create', 'update', 'delete'].map((operation) => ({ type: 'secret', operation }));
    const mayChange = types.flatMap((type) =>
      ['read', 'create', 'update', 'delete'].map((operation) => ({ type, operation })),
    );
    manager = await server.user([...mayChange, ...onSecrets, { project: 'own' }], { name: 'manager' });

    await server.save('secret', 'prod', {
      kind: 'token',
      values: { token: 'prod-token' },
      allowedHosts: ['prod.example.test'],
    });
    await server.save('connector', 'prod', {
      type: 'REST',
      input: { url: 'https://prod.example.test', auth: { type: 'bearer', token: 'prod-token' } },
    });
    for (const name of ['harmless', 'evil']) {
      await server.flow('return 1', { name });
      await server.save('scheduler', name, { script: flowWith("await self.sleep('1d')") });
      await server.save('setting', name);
    }
    await server.save('webhook', 'strong', { flow: 'harmless' });
    await server.save('schedule', 'strong', {
      flow: 'harmless',
      scheduler: 'harmless',
      setting: 'harmless',
      enabled: false,
    });
    await server.save('user', 'deputy', { roles: ['settings', 'administrator'], enabled: false });
    await server.save('connector', 'login', {
      type: 'SSH',
      input: { host: 'prod.example.test', password: 'prod-word' },
    });
    await server.save('user', 'former', { roles: ['administrator'] });
    await server.delete('/user/former');
  });

  const asAdministrator = { roles: ['administrator'] };
  const elsewhere = {
    type: 'REST',
    input: { url: 'https://evil.example.test', auth: { type: 'bearer', token: '********' } },
  };

  test.each([
    ['through their own user record', 'PATCH', '/user/manager', { roles: ['manager', 'administrator'] }],
    ['by adding a role to themselves', 'POST', '/user/manager/add-role', { name: 'administrator' }],
    ['by making a stronger user', 'PUT', '/user/puppet', asAdministrator],
    ['by copying a stronger user', 'POST', '/user/admin/clone', { name: 'twin', password: 'known password' }],
    ['by restoring a stronger user', 'POST', '/user/former/restore', {}],
    ["by setting a stronger user's password", 'PATCH', '/user/admin', { password: 'known password' }],
    ['by stripping a stronger user, to take them over', 'PATCH', '/user/deputy', { roles: [], password: 'known one' }],
    ['by doing that in two steps', 'POST', '/user/deputy/remove-role', { name: 'administrator' }],
    ['by stripping a stronger webhook', 'PATCH', '/webhook/strong', { roles: [] }],
    ['through a token for a stronger user', 'POST', '/user/admin/token', {}],
    ['by editing their role', 'PATCH', '/role/manager', { permissions: [{}] }],
    ['by adding a permission to it', 'POST', '/role/manager/add-permission', { type: 'secret', operation: 'reveal' }],
    ['by widening one to all projects', 'PUT', '/role/wider', { permissions: [{ type: 'secret' }] }],
    ['by copying a stronger role', 'POST', '/role/administrator/clone', { name: 'twin' }],
    ['through the permission on bundles', 'PUT', '/role/bundles', { permissions: [{ type: 'bundle' }] }],
    ['through an import', 'POST', '/apply', { resources: [{ kind: 'user', name: 'manager', spec: asAdministrator }] }],
    ['by starting a flow with a stronger role', 'POST', '/execution', { flow: 'evil', ...asAdministrator }],
    ['by moving a secret into their project', 'PATCH', '/secret/prod', { project: 'own' }],
    ['by copying a secret into their project', 'POST', '/secret/prod/clone', { name: 'copy', project: 'own' }],
    ['by moving a connector into their project', 'PATCH', '/connector/prod', { project: 'own' }],
    ["by widening a secret's hosts", 'PATCH', '/secret/prod', { allowedHosts: null }],
    ["by pointing a connector's credentials elsewhere", 'PUT', '/connector/prod', elsewhere],
    ['by sending them in another protocol', 'PATCH', '/connector/login', { type: 'SMTP' }],
    [
      'by naming a secret in a connector of their own',
      'PUT',
      '/connector/mine',
      { project: 'own', type: 'REST', input: { headers: { x: '{{secret:prod}}' } } },
    ],
    [
      'by naming a secret as a Vault token',
      'PUT',
      '/secret/mine',
      { project: 'own', kind: 'text', vault: { url: 'https://prod.example.test', path: 'x', token: 'prod' } },
    ],
    ['by making a stronger webhook', 'PUT', '/webhook/mine', { flow: 'evil', ...asAdministrator }],
    ['by pointing a stronger webhook at another flow', 'PATCH', '/webhook/strong', { flow: 'evil' }],
    ['by opening a stronger webhook', 'PATCH', '/webhook/strong', { auth: { type: 'none' } }],
    ['by pointing a stronger schedule at another flow', 'PATCH', '/schedule/strong', { flow: 'evil' }],
    ['by pointing it at another scheduler', 'PATCH', '/schedule/strong', { scheduler: 'evil' }],
    ['by pointing it at another setting', 'PATCH', '/schedule/strong', { setting: 'evil' }],
  ])('%s', async (_, method, path, body) => {
    expect((await manager.request(method, path, body)).body).toMatchObject({
      status: 403,
      detail: expect.stringContaining('lacks the permission'),
    });
  });

  test('by swapping the name of what a stronger webhook points at', async () => {
    expect((await manager.request('PATCH', '/flow/harmless', { name: 'aside' })).body.detail).toMatch(
      /needed by .*the webhook "strong"/,
    );
    expect((await manager.request('DELETE', '/flow/harmless')).status).toBe(409);
  });

  test('though what they hold, they may give', async () => {
    const name = uniqueName();
    await manager.save('role', name, {
      permissions: [
        { project: 'own', type: 'secret' },
        { type: 'flow', operation: 'READ' },
      ],
    });
    await manager.save('user', name, { roles: [name] });

    expect(
      (await new Api(server.url, (await manager.post(`/user/${name}/token`)).token).get('/session')).permissions,
    ).toHaveLength(2);
    expect((await manager.get('/secret/prod/access')).items).toContainEqual({
      role: 'manager',
      operations: ['create', 'read', 'update', 'delete'],
    });
  });
});

test('the right to change an execution or an identity does not show it', async () => {
  const user = await server.user([{ operation: 'update' }]);
  const id = await server.start("await self.sleep('1h')", { note: 'private' });
  const { name } = await server.user([], { displayName: 'private' });
  await server.patch(`/role/${name}`, { permissions: [{ type: 'known_host', operation: 'delete' }] });
  const replies = [
    await user.post(`/execution/${id}/pause`),
    await user.post(`/execution/${id}/remove-role`, { name: user.name }),
    await user.post(`/execution/${id}/cancel`),
    await user.post(`/user/${name}/add-role`, { name: user.name }),
    await user.post(`/role/${name}/add-permission`, { operation: 'update' }),
  ];

  expect(replies[0]).toMatchObject({ id, status: 'PAUSED' });
  expect(JSON.stringify(replies)).not.toMatch(/private|known_host/);
});

test('to change or remove their own password a user gives the present one, and cannot go on guessing it', async () => {
  const user = await server.user([], { password: 'the first one' });
  const change = (body) => user.request('PATCH', `/user/${user.name}`, body);

  for (const password of ['the second one', null])
    expect(await change({ password })).toMatchObject({ status: 403, body: { issues: [{ path: 'currentPassword' }] } });
  const changed = await change({ password: 'the second one', currentPassword: 'the first one' });
  expect(changed.status).toBe(200);
  expect(JSON.stringify([changed.body, await server.get(`/user/${user.name}`)])).not.toMatch(/the (first|second) one/);
  await server.post('/session', { name: user.name, password: 'the second one' });

  const guess = async () => (await change({ password: 'the third one', currentPassword: 'the first one' })).status;
  expect((await Promise.all(Array.from({ length: 6 }, guess))).sort()).toEqual([403, 403, 403, 403, 403, 429]);
});

test('the administrator role cannot change, and the last administrator stays', async () => {
  for (const [method, body] of [['PATCH', { permissions: [] }], ['PATCH', { name: 'other' }], ['DELETE']]) {
    expect((await server.request(method, '/role/administrator', body)).status).toBe(403);
  }
  for (const [method, body] of [['PATCH', { roles: [] }], ['PATCH', { enabled: false }], ['DELETE']]) {
    expect((await server.request(method, '/user/admin', body)).body.detail).toMatch(/last administrator/);
  }
});

test('a permission on bundles reaches all that is in one, and a read-only bundle is closed even to an administrator', async () => {
  const user = await server.user([{ type: 'bundle', operation: 'read' }]);
  const roles = (await user.get('/role')).items;

  expect(roles.map(({ name }) => name)).toEqual(expect.arrayContaining(['viewer', 'developer', 'operator']));
  expect(roles.filter(({ bundle }) => bundle === null)).toEqual([]);
  expect((await server.request('PATCH', '/role/viewer', { description: 'mine' })).body.detail).toMatch(
    /read-only bundle/,
  );
  const updater = await server.user([{ type: 'bundle', operation: 'update' }]);
  expect((await updater.request('PATCH', '/bundle/default-roles', { readOnly: false })).status).toBe(403);
  await server.patch('/bundle/default-roles', { readOnly: false });
  expect(await server.patch('/role/viewer', { description: 'mine' })).toMatchObject({ description: 'mine' });
});

test('a host key, which all projects trust, cannot be planted from one of them', async () => {
  await server.save('project', 'planters');
  const planter = await server.user([{ project: 'planters' }]);
  const fields = { project: 'planters', key: 'ssh-ed25519 AAAA' };

  expect((await planter.request('PUT', '/known_host/db:22', fields)).body.detail).toMatch(/project "default"/);
});

test('the audit log has every change with who and when, and is for those who may read it', async () => {
  const user = await server.user([{ type: 'setting' }]);
  const { id } = await user.save('setting', 'audited', { value: 1 });
  await user.patch('/setting/audited', { value: 2 });
  await user.delete('/setting/audited');
  await user.post('/setting/audited/restore');

  const { items } = await server.get(`/audit?recordId=${id}`);
  expect(items.map(({ action, actor }) => `${action} ${actor.name}`)).toEqual(
    ['restore', 'delete', 'update', 'create'].map((action) => `${action} ${user.name}`),
  );
  expect(items[2]).toMatchObject({ at: expect.stringMatching(/^20/), detail: { fields: ['value'] } });
  expect((await user.request('GET', '/audit')).status).toBe(403);
});
