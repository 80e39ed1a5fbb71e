import { expect, test } from 'vitest';
import { openWorkspace } from '../../../git-sync/src/workspace.fixture.ts';
import { grantsFor, holdersOf } from '../access/roles.ts';

const SECRETS = [{ type: 'secret', operation: 'reveal' }];

async function setting() {
  const admin = await openWorkspace();
  await admin.save('role', 'strong', { permissions: SECRETS });
  await admin.save('role', 'approver', { permissions: [] });
  await admin.save('user', 'ada');
  const { directory, store } = admin.workspace;
  const actor = async (name) => directory.identity(await store.read.records.byName('user', name));
  const rolesOf = async (name) => (await actor(name)).roles.map((role) => `${role.name} ${role.propagate}`);
  return { admin, actor, rolesOf };
}

test('members have the roles of their teams while they are members, each once', async () => {
  const { admin, rolesOf } = await setting();
  await admin.save('user', 'ada', { roles: [{ name: 'strong', propagate: false }] });
  await admin.save('team', 'ops', {
    members: ['ada', 'ada'],
    roles: ['strong', { name: 'approver', propagate: false }],
  });

  expect((await admin.get('team', 'ops')).members).toEqual(['ada']);
  expect(await rolesOf('ada')).toEqual(['strong true', 'approver false']);
  const holders = await holdersOf(admin.workspace.store.read, { type: 'role', name: 'approver' });
  expect(holders.map(({ name }) => name)).toEqual(['ada']);

  await admin.act('team', 'ops', 'remove-member', { name: 'ada' });
  await expect.poll(() => rolesOf('ada')).toEqual(['strong false']);
  await admin.act('team', 'ops', 'add-member', { name: 'ada' });
  await expect.poll(() => rolesOf('ada')).toHaveLength(2);
  await admin.remove('team', 'ops');
  await expect.poll(() => rolesOf('ada')).toEqual(['strong false']);
});

test('a running execution loses the roles of a team that its starter leaves', async () => {
  const { admin, actor } = await setting();
  await admin.save('team', 'ops', { members: ['ada'], roles: ['strong'] });
  const grants = await admin.workspace.read(await actor('ada'), (scope) => grantsFor(scope, undefined));
  const permissions = async () => (await admin.workspace.directory.execution({ grants })).rights.permissions;

  expect(await permissions()).toEqual(SECRETS);
  await admin.save('team', 'ops', { members: [] });
  await expect.poll(permissions).toEqual([]);
});

test('nobody gains a permission or a role by editing, copying or restoring a team', async () => {
  const { admin, rolesOf } = await setting();
  const editor = await admin.user('editor', [{ type: 'team' }]);
  for (const role of ['strong', 'approver']) {
    await admin.save('team', role, { members: ['ada'], roles: [role] });
    await admin.save('team', `old-${role}`, { members: ['editor'], roles: [role] });
    await admin.remove('team', `old-${role}`);
    await editor.save('team', 'own', { members: ['editor'] });
    for (const attempt of [
      () => editor.act('team', role, 'add-member', { name: 'editor' }),
      () => editor.save('team', role, { members: ['editor'] }),
      () => editor.act('team', 'own', 'add-role', { name: role }),
      () => editor.save('team', 'new', { members: ['editor'], roles: [role] }),
      () => editor.act('team', role, 'clone', { members: ['editor'] }),
      () => editor.act('team', `old-${role}`, 'restore'),
    ])
      await expect(attempt()).rejects.toMatchObject({ name: 'PermissionDeniedError' });
  }
  await expect(editor.remove('team', 'strong')).rejects.toThrow(/may not delete the team "strong"/);
  await expect(editor.save('team', 'strong', { members: [] })).rejects.toThrow(/may not change the members/);
  expect(await rolesOf('editor')).toEqual(['editor true']);

  await editor.save('team', 'strong', { displayName: 'Strong' });
  await editor.save('team', 'own', { members: ['editor', 'ada'], roles: ['editor'] });
  await expect.poll(() => rolesOf('ada')).toContain('editor true');
});

test('to take over a user takes the roles of their teams too', async () => {
  const { admin } = await setting();
  const clerk = await admin.user('clerk', [{ type: 'user' }]);
  await clerk.act('user', 'ada', 'token');
  await admin.save('team', 'ops', { members: ['ada'], roles: ['strong'] });

  await expect(clerk.act('user', 'ada', 'token')).rejects.toThrow(/lacks the permission reveal/);
  await expect(clerk.save('user', 'ada', { password: 'taken over' })).rejects.toThrow(/lacks the permission reveal/);
});

test('members read their own team and no other, and a member is a user that exists', async () => {
  const { admin } = await setting();
  const member = await admin.user('member', [{ type: 'flow' }]);
  await admin.save('team', 'ours', { members: ['member'] });
  await admin.save('team', 'theirs', { members: ['ada'] });

  expect((await member.get('team', 'ours')).members).toEqual(['member']);
  await expect(member.get('team', 'theirs')).rejects.toThrow(/may not read/);
  await expect(admin.save('team', 'ours', { members: ['nobody'] })).rejects.toThrow('There is no user named "nobody"');
  await expect(admin.remove('user', 'ada')).rejects.toThrow('it is needed by the team "theirs"');
});
