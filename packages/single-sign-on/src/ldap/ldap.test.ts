import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { uniqueName } from '../../../../test/support/api.ts';
import { createAuthority } from '../../../../test/support/certificates.ts';
import { freePort } from '../../../../test/support/free-port.ts';
import { slapd, startSlapd } from '../../../../test/support/slapd.ts';
import { lacks } from '../../../../test/support/system-packages.ts';
import { openWorkspace } from '../workspace.fixture.ts';
import { authenticate } from './directory.ts';

const PASSWORD = 'pässword (1) \\*';
const WRONG = 'Wrong name or password';

describe.skipIf(lacks(slapd, 'slapd'))('signing in against OpenLDAP', () => {
  let directory;
  let authority;
  let staff;
  let developers;
  beforeAll(async () => {
    authority = await createAuthority();
    directory = await startSlapd({ tls: await authority.issueServer({ hosts: ['127.0.0.1'] }) });
    staff = await directory.addGroup('staff');
    developers = await directory.addGroup('developers');
  });
  afterAll(() => directory?.stop());

  const specOf = (more) => ({
    ...{ url: directory.url, ca: authority.cert, userBase: directory.userBase },
    ...{ bindDn: directory.service.dn, bindSecret: 'search', ...more },
  });

  async function open(ldap = {}, fields = {}) {
    const server = await openWorkspace();
    await server.save('secret', 'search', { kind: 'password', values: { password: directory.service.password } });
    const groups = [
      { group: staff.toUpperCase().replaceAll(',', ', '), roles: ['reader'] },
      { group: developers, roles: ['writer'], teams: ['crew'] },
    ];
    await server.save('identity_provider', 'corp', { ldap: specOf(ldap), groups, ...fields });
    const name = uniqueName('ada');
    const dn = await directory.addPerson(name, PASSWORD, [staff, developers], {
      ...{ rdn: `cn=Lövelace\\, A (${name})`, cn: `Lövelace, A (${name})`, mail: 'ada@example.test' },
    });
    const signIn = (who = name, password = PASSWORD) =>
      server.workspace.signIn.withPassword(who, password, '192.0.2.1');
    return { ...server, name, dn, signIn, check: () => server.act('identity_provider', 'corp', 'check') };
  }

  /** For trying many names without the cost of a password hash for each. */
  async function asking({ workspace, get }) {
    const { ldap } = await get('identity_provider', 'corp');
    const network = workspace.networkPolicy([]);
    const contact = { secret: directory.service.password, network, signal: new AbortController().signal };
    return (name, password = PASSWORD) => authenticate(ldap, contact, name, password);
  }

  test.each([
    ['memberOf, over StartTLS', () => ({})],
    ['a search for groups, over ldaps', () => ({ url: directory.tlsUrl, groupBase: directory.groupBase })],
  ])('makes a user with the roles and teams of their groups, by %s', async (_, ldap) => {
    const { signIn, name, get, rolesOf, check } = await open(ldap());
    const from = directory.log().length;
    const { actor } = await signIn(name.toUpperCase());

    expect(await get('user', actor.id)).toMatchObject({
      ...{ name, email: 'ada@example.test', displayName: `Lövelace, A (${name})` },
      ...{ identityProvider: 'corp', hasPassword: false },
    });
    expect(await rolesOf(name)).toEqual(['reader', 'writer']);
    expect((await get('team', 'crew')).members).toEqual([name]);
    const strengths = () =>
      [
        ...directory
          .log()
          .slice(from)
          .matchAll(/mech=SIMPLE .* ssf=(\d+)/g),
      ].map(([, ssf]) => ssf >= 128);
    await expect.poll(strengths).toEqual([true, true]);
    expect(await check()).toMatchObject({ ok: true });
  });

  test('an empty or wrong password, and filter syntax in a name, never sign in', async () => {
    const server = await open();
    const { name, signIn } = server;
    const ask = await asking(server);

    expect(await ask(name)).toMatchObject({ name });
    for (const password of ['', '\0', `${PASSWORD}\0x`, ' ', '*']) expect(await ask(name, password)).toBeNull();
    const escaped = `\\61${name.slice(1)}`;
    for (const other of ['*', `${name.slice(0, -1)}*`, `${name})(uid=*`, `*)(|(uid=${name}`, escaped, `${name}\u00ad`])
      expect(await ask(other)).toBeUndefined();
    await expect(signIn(name, '')).rejects.toThrow(WRONG);
    await expect(signIn('')).rejects.toThrow(WRONG);
  });

  test('a name that two entries have signs in neither', async () => {
    const server = await open();
    await directory.addPerson(server.name, PASSWORD, [staff]);
    expect(await (await asking(server))(server.name)).toBeUndefined();
  });

  test("a local user's name is not the directory's to give, and their password is not sent to it", async () => {
    const { signIn, save, name, get } = await open();
    await directory.addPerson('Admin', PASSWORD, [staff]);
    await save('user', name);
    const from = directory.log().length;

    for (const who of ['admin', 'Admin', name]) await expect(signIn(who)).rejects.toThrow(WRONG);
    expect(directory.log().slice(from)).not.toContain('ACCEPT');

    await save('identity_provider', 'corp', { namePrefix: 'corp/' });
    expect((await signIn('corp/admin')).actor).toMatchObject({ name: 'corp/Admin', roles: [{ name: 'reader' }] });
    expect(await get('user', 'admin')).toMatchObject({ identityProvider: null, version: 1 });
  });

  test('a lost group is lost here without a sign-in, and whoever leaves is signed out', async () => {
    const { signIn, name, dn, act, after, rolesOf, get, works } = await open();
    const session = await signIn();
    const { token } = await act('user', name, 'token');
    await act('user', name, 'add-role', { name: 'extra' });
    await directory.leave(developers, dn);

    await after(4);
    expect(await rolesOf(name)).toEqual(['extra', 'reader', 'writer']);
    await after(2);
    expect([await rolesOf(name), (await get('team', 'crew')).members]).toEqual([['extra', 'reader'], []]);
    expect(await works(token)).toBe(true);

    // Another person gets the name.
    await directory.remove(dn);
    await directory.addPerson(name, PASSWORD, [staff]);
    await after(6);
    expect([await rolesOf(name), await works(token), await works(session.token)]).toEqual([['extra'], false, false]);
    await expect(act('user', name, 'token')).rejects.toThrow('sign in through their identity provider first');
    await expect(signIn()).rejects.toThrow(`Another user has the name "${name}"`);
  });

  test('while the directory is down, its users keep their access for trustFor and nobody signs in', async () => {
    const { signIn, save, after, works, warnings } = await open({}, { trustFor: '1h' });
    const { token } = await signIn();
    await save('identity_provider', 'corp', { ldap: specOf({ url: `ldap://127.0.0.1:${await freePort()}` }) });

    await expect(signIn()).rejects.toThrow("Signing in through corp failed. The server's log says why");
    expect(warnings).toEqual([expect.stringContaining('Connection refused')]);
    await after(50);
    expect(await works(token)).toBe(true);
    await after(11);
    expect(await works(token)).toBe(false);
  });

  test('all spellings of a name share their tries', async () => {
    const { signIn, name } = await open();
    const spellings = [name, name.toUpperCase(), `A${name.slice(1)}`, `\uff41${name.slice(1)}`, `${name} `];
    await Promise.all(spellings.map((spelling) => expect(signIn(spelling, 'guess')).rejects.toThrow(WRONG)));
    await expect(signIn(`aDa${name.slice(3)}`)).rejects.toThrow('Too many failed sign-ins');
  });

  test('no password is sent to a server that is not trusted, offers no TLS, or is not allowed its secret', async () => {
    const { save, check } = await open();
    const bare = await startSlapd();
    onTestFinished(() => bare.stop());
    const [from, fromBare] = [directory.log().length, bare.log().length];
    const faultWith = async (ldap) => {
      await save('identity_provider', 'corp', { ldap: specOf(ldap) });
      return (await check()).message;
    };

    for (const url of [directory.url, directory.tlsUrl]) {
      expect(await faultWith({ url, ca: undefined })).toContain('Bad certificate');
      expect(await faultWith({ url: url.replace('127.0.0.1', 'localhost') })).toContain('does not match');
    }
    expect(await faultWith({ url: bare.url })).toContain('refused to start TLS');
    await save('secret', 'search', { allowedHosts: ['ldap.example.test'] });
    expect(await faultWith({})).toContain('may not be sent to 127.0.0.1');
    expect(directory.log().slice(from) + bare.log().slice(fromBare)).not.toContain(' BIND');
  });

  test('a check names what is wrong', async () => {
    const { save, check } = await open({ startTls: false, idAttribute: 'objectGUID' });
    expect(await check()).toEqual({ ok: false, message: expect.stringContaining('shows no objectGUID') });
    await save('secret', 'search', { values: { password: 'not this one' } });
    expect((await check()).message).toContain(`refused to bind as ${directory.service.dn}: InvalidCredentialsError`);
  });
});
