import { resetAdministrator, SYSTEM } from '@stepwell/workspace';
import { describe, expect, test } from 'vitest';
import { admit } from './accounts.ts';
import { canonicalDn } from './group-mapping.ts';
import { enabledProviders } from './providers.ts';
import { openWorkspace } from './workspace.fixture.ts';

// Nothing here contacts a provider.
const oidc = { issuer: 'https://id.example.test', clientId: 'stepwell' };
const ldap = { url: 'ldaps://ldap.example.test', userBase: 'dc=example,dc=test' };
const GROUPS = [
  { group: 'staff', roles: ['reader'], teams: ['crew'] },
  { group: 'bosses', roles: ['administrator'] },
];

async function open() {
  const server = await openWorkspace();
  const { workspace } = server;
  await server.save('identity_provider', 'corp', { oidc, groups: GROUPS });
  async function arrive(claims = {}, providerName = 'corp') {
    const provider = (await enabledProviders(workspace)).find(({ name }) => name === providerName);
    const person = { subject: 'one', name: 'ada', groups: ['staff'], ...claims };
    const { user, refusal } = await workspace.write(SYSTEM, (scope) => admit(scope, provider, person));
    return refusal
      ? { refusal }
      : { user, ...(await workspace.signIn.startSession(user, { address: '', method: 'test' })) };
  }
  return { ...server, arrive, edit: (fields, actor) => server.save('identity_provider', 'corp', fields, actor) };
}

describe('a person from outside', () => {
  test('never becomes another user by having their name, id or email', async () => {
    const { arrive, save, get } = await open();
    const admin = (await save('user', 'admin', { email: 'boss@example.test' })).record;
    await save('identity_provider', 'other', { oidc, groups: GROUPS });

    for (const name of ['admin', 'ADMIN', '\uff41dmin'])
      expect((await arrive({ name })).refusal).toContain('Another user has the name');
    for (const name of [admin.id, 'admin ', 'ad\u200bmin', 'admin\n'])
      expect((await arrive({ name })).refusal).toContain('cannot be the name');
    const { user } = await arrive({ email: 'boss@example.test' });
    expect(user).toMatchObject({ name: 'ada', spec: { roles: [{ name: 'reader' }] } });
    expect((await arrive({ subject: 'two' })).refusal).toContain('Another user has the name');
    expect((await arrive({}, 'other')).refusal).toContain('Another user has the name');
    // It is the subject that counts, whatever they are called later.
    expect((await arrive({ name: 'admin' })).user).toMatchObject({ id: user.id, name: 'ada' });
    expect(await get('user', 'admin')).toMatchObject({ version: admin.version, identityProvider: null });
  });

  test('gets in only through a mapped group, and not while their user is disabled', async () => {
    const { arrive, save, edit, works, rolesOf, get } = await open();
    expect((await arrive({ groups: ['Staff', '*'] })).refusal).toBe('None of your groups may use Stepwell');
    await expect(get('user', 'ada')).rejects.toThrow('There is no user');

    const { token } = await arrive();
    await arrive({ groups: [] });
    expect([await works(token), await rolesOf('ada'), (await get('team', 'crew')).members]).toEqual([false, [], []]);

    await edit({ groups: [{ group: '*', roles: ['extra'] }] });
    expect((await arrive({ groups: [] })).actor.roles).toMatchObject([{ name: 'extra' }]);
    await save('user', 'ada', { enabled: false });
    expect((await arrive()).refusal).toBe('Your user is disabled');
  });

  test('has no password here, and is never the only administrator', async () => {
    const { arrive, save, rolesOf, workspace, get } = await open();
    const { actor } = await arrive({ groups: ['staff', 'bosses'] });

    await expect(save('user', 'ada', { password: 'a way back in' }, actor)).rejects.toThrow('has no password here');
    await expect(save('user', 'admin', { enabled: false }, actor)).rejects.toThrow('last administrator');
    await arrive();
    expect(await rolesOf('ada')).toEqual(['reader']);

    await resetAdministrator(workspace, 'ada', 'from the host');
    expect(await get('user', 'ada')).toMatchObject({ identityProvider: null, hasPassword: true });
  });

  test('can be linked to a local user by an administrator, and unlinked', async () => {
    const { arrive, save, act, works, rolesOf, get, remove } = await open();
    const { record } = await save('user', 'ada', { roles: ['extra'], password: 'the old password' });
    const { token } = await act('user', 'ada', 'token');
    const link = (user, subject) => act('identity_provider', 'corp', 'link', { user, subject });

    await expect(link('admin', 'one')).rejects.toThrow('stays a local user');
    await link('ada', 'one');
    expect([await works(token), (await get('user', 'ada')).hasPassword]).toEqual([false, false]);
    expect([(await arrive()).user.id, await rolesOf('ada')]).toEqual([record.id, ['extra', 'reader']]);
    await save('user', 'bob');
    await expect(link('bob', 'one')).rejects.toThrow('That subject is the user "ada"');

    await expect(remove('identity_provider', 'corp')).rejects.toThrow('"ada" signs in through "corp"');
    await act('identity_provider', 'corp', 'unlink', { user: 'ada' });
    expect(await rolesOf('ada')).toEqual(['extra']);
    await remove('identity_provider', 'corp');
  });
});

describe('a provider', () => {
  test('that is edited changes the roles of its users at once', async () => {
    const { arrive, edit, rolesOf, works, get } = await open();
    const { token } = await arrive();
    await edit({ groups: [{ group: 'staff', roles: ['writer'] }] });
    expect([await rolesOf('ada'), (await get('team', 'crew')).members, await works(token)]).toEqual([
      ['writer'],
      [],
      true,
    ]);
  });

  test.each([{ enabled: false }, { groups: [] }, { oidc: { ...oidc, issuer: 'https://new.example.test' } }])(
    'signs its users out when it becomes %j',
    async (fields) => {
      const { arrive, edit, rolesOf, works } = await open();
      const { token } = await arrive();
      await edit(fields);
      expect([await rolesOf('ada'), await works(token)]).toEqual([[], false]);
    },
  );

  test('is shaped only by somebody who holds every permission', async () => {
    const { save, edit, act, remove, actorOf } = await open();
    const permissions = ['identity_provider', 'user', 'role', 'team', 'secret'].map((type) => ({ type }));
    await save('role', 'helpdesk', { permissions });
    await save('user', 'eve', { roles: ['helpdesk'] });
    const eve = await actorOf('eve');

    for (const attempt of [
      () => edit({ groups: [{ group: 'mine', roles: ['administrator'] }] }, eve),
      () => edit({ oidc: { ...oidc, issuer: 'https://eve.example.test' } }, eve),
      () => save('identity_provider', 'mine', { ldap }, eve),
      () => act('identity_provider', 'corp', 'clone', { name: 'copy' }, eve),
      () => act('identity_provider', 'corp', 'link', { user: 'eve', subject: 'boss' }, eve),
      () => act('identity_provider', 'corp', 'unlink', { user: 'eve' }, eve),
      () => remove('identity_provider', 'corp', eve),
    ])
      await expect(attempt()).rejects.toThrow('lacks the permission any operation on any type in any project');
    expect((await edit({ displayName: 'Corp' }, await actorOf('admin'))).result).toBe('updated');
  });

  test('that could not work, or not safely, is refused with the field at fault', async () => {
    const { save } = await open();
    for (const [fields, fault] of [
      [{}, 'oidc or ldap must be given'],
      [{ oidc, ldap }, 'not both'],
      [{ oidc: { ...oidc, issuer: 'http://id.example.test' } }, 'Only loopback'],
      [{ oidc: { ...oidc, issuer: `${oidc.issuer}/.well-known/openid-configuration` } }, '/.well-known/'],
      [{ oidc: { ...oidc, clientSecret: 'absent' } }, 'needs the secret "absent"'],
      [{ oidc, groups: [{ group: 'a', teams: ['absent'] }] }, 'needs the team "absent"'],
      [{ oidc, recheckEvery: '2d' }, 'must not exceed trustFor'],
      [{ ldap: { ...ldap, url: 'ldap://me:word@ldap.example.test' } }, 'must be ldaps://HOST'],
      [{ ldap: { ...ldap, bindDn: 'cn=me' } }, 'go together'],
      [{ ldap: { ...ldap, userFilter: '(&(a=b)' } }, 'ldap.userFilter is no LDAP filter'],
      [{ ldap: { ...ldap, groupFilter: '(objectClass=group)' } }, 'must hold {dn} or {name}'],
      [{ ldap, groups: [{ group: 'admins' }] }, 'must be a whole DN'],
    ])
      await expect(save('identity_provider', 'new', fields)).rejects.toThrow(fault);
  });
});

test('a DN is the same however it is written, and an escaped comma is no separator', () => {
  expect(canonicalDn('CN=Ops\\, Z\\C3\\BCrich , OU = Groups')).toBe(canonicalDn('cn=ops\\2c zürich,ou=groups'));
  expect(canonicalDn('cn=ops\\,ou=groups,dc=a')).not.toBe(canonicalDn('cn=ops,ou=groups,dc=a'));
  expect(canonicalDn('cn=ops\\2Cou\\3Dgroups,dc=a')).not.toBe(canonicalDn('cn=ops,ou=groups,dc=a'));
});
