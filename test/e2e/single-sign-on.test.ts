import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { Api } from '../support/api.ts';
import { CHROMIUM, launchBrowser, openPage, seriousFindings, settled } from '../support/browser.ts';
import { runCommand, spawnCommand, temporaryFolder } from '../support/command.ts';
import { CLIENT, startOidcProvider } from '../support/oidc-provider.ts';
import { slapd, startSlapd } from '../support/slapd.ts';
import { sharedServer } from '../support/stepwell.ts';
import { lacks } from '../support/system-packages.ts';

const server = sharedServer();
const terminal = () => ({ STEPWELL_URL: server.url, STEPWELL_CONFIG: join(temporaryFolder(), 'config.json') });

describe.skipIf(lacks(CHROMIUM, 'chromium'))('OpenID Connect in a browser', () => {
  let idp;
  let browser;
  beforeAll(async () => {
    idp = await startOidcProvider([`${server.url}/api/v1/sign-in/corp/callback`]);
    idp.accounts.set('1', { preferred_username: 'ada', groups: ['staff'] });
    idp.accounts.set('2', { preferred_username: '<b>admin</b>', groups: ['staff'] });
    await server.save('secret', 'client', { kind: 'token', values: { token: CLIENT.secret } });
    await server.save('identity_provider', 'corp', {
      displayName: 'Example Corp',
      oidc: { issuer: idp.issuer, clientId: CLIENT.id, clientSecret: 'client' },
      groups: [{ group: 'staff', roles: ['viewer'] }],
    });
    browser = await launchBrowser();
  });
  afterAll(() => Promise.all([browser?.close(), idp?.stop()]));

  async function arriveAt(url) {
    const page = await openPage(browser, new Api(server.url));
    onTestFinished(() => page.context().close());
    await page.goto(url);
    await page.getByRole('link', { name: 'Sign in with Example Corp' }).waitFor();
    return page;
  }
  async function signIn(page, account) {
    await page.getByRole('link', { name: 'Sign in with Example Corp' }).click();
    await page.getByLabel('Account').fill(account);
    await page.getByRole('button', { name: 'Continue' }).click();
  }

  test('the sign-in page leads through the provider to the page that was asked for', async () => {
    const page = await arriveAt('/flows?search=notify');
    expect(await seriousFindings(page)).toEqual([]);
    await signIn(page, '1');
    await page.getByRole('button', { name: 'ada' }).waitFor();
    await settled(page);

    expect(page.url()).toBe(`${server.url}/flows?search=notify`);
    const cookies = (await page.context().cookies()).filter(({ name }) => name.startsWith('stepwell'));
    expect(cookies).toMatchObject([{ name: 'stepwell_session', httpOnly: true, sameSite: 'Lax' }]);
    expect(page.faults.filter((fault) => !fault.startsWith(idp.issuer))).toEqual([]);
  });

  test('a refusal is a page that says why, with the name as text', async () => {
    await server.save('user', '<b>admin</b>');
    const page = await arriveAt('/');
    await signIn(page, '2');
    expect(await page.getByRole('alert').textContent()).toContain('Another user has the name "<b>admin</b>"');
  });

  test('an answer that was meant for another browser signs nobody in', async () => {
    const begun = await fetch(`${server.url}/api/v1/sign-in/corp`, { redirect: 'manual' });
    const reply = await fetch(await idp.visit(begun.headers.get('location'), '1'), { redirect: 'manual' });
    expect([reply.status, reply.headers.getSetCookie().join()]).toEqual([
      403,
      expect.not.stringContaining('stepwell_session'),
    ]);
  });

  test('stepwell login goes through the provider too', async () => {
    const login = spawnCommand(['login', server.url, '--no-open'], { env: terminal() });
    onTestFinished(() => void login.child.kill());
    await expect.poll(() => login.output.stderr).toContain('enter the code');
    const [, link, code] = /Open (\S+)\s+and enter the code (\S+)/.exec(login.output.stderr);
    const page = await arriveAt(link);
    await signIn(page, '1');
    await page.getByLabel('The code in your terminal').fill(code);
    await page.getByRole('button', { name: 'Confirm' }).click();

    expect(await login.ended).toMatchObject({ code: 0, stdout: expect.stringContaining('as ada') });
  });
});

test.skipIf(lacks(slapd, 'slapd'))(
  'stepwell login takes a password of the directory, until its owner leaves',
  async () => {
    const directory = await startSlapd();
    onTestFinished(() => directory.stop());
    const group = await directory.addGroup('staff');
    const dn = await directory.addPerson('grace', 'her own password', [group]);
    const { url, userBase, service } = directory;
    await server.save('secret', 'search', { kind: 'password', values: { password: service.password } });
    await server.save('identity_provider', 'directory', {
      ldap: { url, startTls: false, userBase, bindDn: service.dn, bindSecret: 'search' },
      groups: [{ group, roles: ['viewer'] }],
      recheckEvery: '1s',
    });
    const env = terminal();

    const login = await runCommand(['login', server.url, '--user', 'grace'], { env, input: 'her own password\n' });
    expect(login).toMatchObject({ code: 0, stdout: expect.stringContaining('as grace') });
    expect((await server.get('/user/grace')).roles).toMatchObject([{ name: 'viewer' }]);

    await directory.remove(dn);
    await expect.poll(async () => (await server.get('/user/grace')).roles, { interval: 250 }).toEqual([]);
    expect((await runCommand(['list', 'flow'], { env })).stderr).toContain('The token is not valid');
    expect(JSON.stringify([server.printed, await server.get('/audit')])).not.toMatch(
      /her own password|search password/,
    );
  },
);
