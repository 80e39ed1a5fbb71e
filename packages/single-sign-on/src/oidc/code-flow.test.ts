import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { uniqueName } from '../../../../test/support/api.ts';
import { createAuthority } from '../../../../test/support/certificates.ts';
import { CLIENT, signingKey, startOidcProvider } from '../../../../test/support/oidc-provider.ts';
import { startPostgres } from '../../../../test/support/postgres.ts';
import { openWorkspace, PUBLIC_URL } from '../workspace.fixture.ts';
import { CodeFlow, localPath } from './code-flow.ts';

const ADDRESS = '192.0.2.1';
const NOT_BEGUN = 'did not begin in this browser';
const FAILED = "failed. The server's log says why";
const GROUPS = [
  { group: 'staff', roles: ['reader'] },
  { group: 'developers', roles: ['writer'], teams: ['crew'] },
];

let idp;
beforeAll(async () => {
  idp = await startOidcProvider(['corp', 'other'].map((name) => `${PUBLIC_URL}/api/v1/sign-in/${name}/callback`));
});
afterAll(() => idp.stop());

async function open(more = {}, location = undefined) {
  const server = await openWorkspace(location);
  await server.save('secret', 'client', { kind: 'token', values: { token: CLIENT.secret } });
  const oidc = { issuer: idp.issuer, clientId: CLIENT.id, clientSecret: 'client', ...more };
  await server.save('identity_provider', 'corp', { oidc, groups: GROUPS });
  const flow = new CodeFlow(server.workspace);
  const sub = uniqueName('sub');
  const claims = {
    preferred_username: 'ada',
    name: 'Ada L',
    email: 'ada@example.test',
    groups: ['staff', 'developers'],
  };
  idp.accounts.set(sub, claims);
  onTestFinished(() => idp.replies.clear());

  async function visit({ account = sub, tamper = {} } = {}) {
    const { url, ticket } = await flow.begin('corp', '/flows?tab=1', ADDRESS);
    const sent = new URL(url);
    for (const [name, value] of Object.entries(tamper)) sent.searchParams.set(name, value);
    return { ticket, answer: (await idp.visit(sent, account)).searchParams };
  }
  const finish = ({ answer, ticket }, name = 'corp') => flow.finish(name, answer, ticket, ADDRESS);
  return { ...server, oidc, flow, sub, claims, visit, finish, signIn: async (options) => finish(await visit(options)) };
}

test.each([
  ['a client secret', {}],
  ['a client secret in the body', { clientAuthentication: 'post' }],
  ['no secret', { clientId: 'public', clientSecret: undefined }],
])('with %s, a sign-in makes a user with the roles and teams of their groups', async (_, oidc) => {
  const { signIn, get, rolesOf, works } = await open(oidc);
  const { token, location } = await signIn();

  expect([location, await works(token)]).toEqual([`${PUBLIC_URL}/flows?tab=1`, true]);
  expect(await get('user', 'ada')).toMatchObject({
    displayName: 'Ada L',
    email: 'ada@example.test',
    identityProvider: 'corp',
  });
  expect([await rolesOf('ada'), (await get('team', 'crew')).members]).toEqual([['reader', 'writer'], ['ada']]);
});

describe('an answer is refused', () => {
  test("without its own ticket, for another provider's, a second time, and late", async () => {
    const { visit, finish, save, oidc, after } = await open();
    await save('identity_provider', 'other', { oidc, groups: GROUPS });
    const [first, second] = [await visit(), await visit()];

    for (const ticket of [undefined, 'AAAA', second.ticket])
      await expect(finish({ ...first, ticket })).rejects.toThrow(NOT_BEGUN);
    await expect(finish(first, 'other')).rejects.toThrow(NOT_BEGUN);
    await finish(first);
    await expect(finish(first)).rejects.toThrow(FAILED);
    await after(11, []);
    await expect(finish(second)).rejects.toThrow(NOT_BEGUN);
  });

  test("with another request's code or nonce, another issuer, or a signature that is not the issuer's", async () => {
    const { visit, finish, signIn, warnings, get } = await open();
    const [own, stolen, mixedUp] = [await visit(), await visit(), await visit()];
    own.answer.set('code', stolen.answer.get('code'));
    mixedUp.answer.set('iss', 'https://id.example.test');

    await expect(finish(own)).rejects.toThrow(FAILED);
    await expect(signIn({ tamper: { nonce: 'chosen' } })).rejects.toThrow(FAILED);
    await expect(finish(mixedUp)).rejects.toThrow(FAILED);
    const { kty, n, e, kid } = signingKey();
    idp.replies.set('/jwks', { keys: [{ kty, n, e, kid }] });
    await expect(signIn()).rejects.toThrow(FAILED);

    expect(warnings).toEqual(
      [/invalid_grant/, /"nonce"/, /"iss"/, /signature/].map((text) => expect.stringMatching(text)),
    );
    await expect(get('user', 'ada')).rejects.toThrow('There is no user');
  });

  test('if the provider says no, and an address that keeps failing is throttled', async () => {
    const { visit, finish, flow, audited } = await open();
    await expect(finish(await visit({ account: 'nobody' }))).rejects.toThrow(
      'corp did not sign you in (access_denied)',
    );
    expect(await audited('sign-in-failed')).toMatchObject([{ name: 'corp', detail: { address: ADDRESS } }]);

    for (let tries = 1; tries < 100; tries++) {
      const { state, ticket } = await flow.begin('corp', '/', ADDRESS);
      await finish({ ticket, answer: new URLSearchParams({ state, error: 'x' }) }).catch(() => {});
    }
    await expect(visit()).rejects.toThrow('Too many failed sign-ins');
  });
});

test.each([
  ['/executions/1?step=a%20b', '/executions/1?step=a%20b'],
  ...['https://example.test/x', '//example.test/x', '/\\example.test/x', '/\t/example.test/x', '/.//example.test/x']
    .concat(['@example.test', '.example.test', 'javascript:alert(1)', '//[', '', `/${'a'.repeat(5000)}`])
    .map((wanted) => [wanted, '/']),
])('the return address %# stays on this server', (wanted, path) => {
  expect(localPath(wanted)).toBe(path);
});

test('the issuer must be trusted and use HTTPS, and the secret goes only where it may', async () => {
  const { save, act, oidc, flow, signIn, warnings } = await open();
  const authority = await createAuthority();
  const secure = await startOidcProvider([`${PUBLIC_URL}/`], { tls: await authority.issueServer() });
  onTestFinished(() => secure.stop());
  const check = async (more) => {
    await save('identity_provider', 'other', { oidc: { ...oidc, ...more } });
    return act('identity_provider', 'other', 'check');
  };
  expect((await check({ issuer: secure.issuer })).message).toContain('Bad certificate');
  expect(await check({ issuer: secure.issuer, ca: authority.cert })).toMatchObject({ ok: true });

  await save('secret', 'client', { allowedHosts: ['id.example.test'] });
  const from = idp.requests.length;
  await expect(signIn()).rejects.toThrow(FAILED);
  expect(idp.requests.slice(from)).not.toContain('/token');

  await save('identity_provider', 'corp', { displayName: 'Corp' });
  const metadata = { issuer: idp.issuer, authorization_endpoint: 'http://id.example.test/auth' };
  idp.replies.set('/.well-known/openid-configuration', metadata);
  await expect(flow.begin('corp', '/', ADDRESS)).rejects.toThrow(FAILED);
  expect(warnings).toEqual([
    expect.stringContaining('may not be sent to 127.0.0.1'),
    expect.stringContaining('not HTTPS'),
  ]);
});

test('groups may lie deep in a claim, and an address that is not verified is neither name nor email', async () => {
  const { signIn, claims, rolesOf, save, oidc, get } = await open({
    groupsClaim: 'realm_access.roles',
    nameClaim: 'email',
  });
  Object.assign(claims, { realm_access: { roles: ['staff'] }, email_verified: false });
  await expect(signIn()).rejects.toThrow('gave no user name');

  await save('identity_provider', 'corp', { oidc: { ...oidc, nameClaim: 'preferred_username' } });
  await signIn();
  expect([await rolesOf('ada'), (await get('user', 'ada')).email]).toEqual([['reader'], null]);
});

test('with no refresh token, access ends after trustFor, and the next sign-in restores it', async () => {
  const { signIn, after, works, rolesOf } = await open({ clientId: 'forgetful' });
  const { token } = await signIn();
  await after(23 * 60);
  expect(await works(token)).toBe(true);
  await after(61);
  expect([await works(token), await rolesOf('ada')]).toEqual([false, []]);
  await signIn();
  expect(await rolesOf('ada')).toEqual(['reader', 'writer']);
});

test('of two servers on one database either finishes a sign-in, and one spends each refresh token', async () => {
  const postgres = process.env.STEPWELL_TEST_STORE === 'postgres' ? await startPostgres() : undefined;
  onTestFinished(() => postgres?.stop());
  const server = await open({}, postgres && { url: await postgres.createDatabase() });
  const { visit, finish, claims, sub, after, rolesOf, works } = server;
  const both = [server.workspace, await server.another()];
  const [first, second] = [await visit(), await visit()];
  const [{ token }] = await Promise.all([
    new CodeFlow(both[1]).finish('corp', first.answer, first.ticket, ADDRESS),
    finish(second),
  ]);

  const from = idp.requests.length;
  await after(6, both);
  claims.groups = ['staff'];
  await after(6, both);
  expect([await rolesOf('ada'), await works(token)]).toEqual([['reader'], true]);
  expect(idp.requests.slice(from).filter((path) => path === '/token')).toHaveLength(2);

  idp.accounts.delete(sub);
  await after(6, both);
  expect([await rolesOf('ada'), await works(token), server.warnings]).toEqual([[], false, []]);
});
