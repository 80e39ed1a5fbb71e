import { chmodSync, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Api, uniqueName } from '../support/api.ts';
import { runCommand, spawnCommand, temporaryFolder } from '../support/command.ts';
import { commonServer } from '../support/common-server.ts';
import { freePort } from '../support/free-port.ts';
import { lacks } from '../support/system-packages.ts';
import { sharedTarget } from '../support/target.ts';
import { onTerminal, SCRIPT } from '../support/terminal.ts';

const server = commonServer();
const otherServer = sharedTarget();
const PASSWORD = 'correct hörse 1';

/** A user with a password, at a machine with no config file yet. */
async function person(name = uniqueName('ada')) {
  const { id } = await server.save('user', name, { password: PASSWORD });
  const folder = temporaryFolder();
  const file = join(folder, 'stepwell', 'config.json');
  const env = { STEPWELL_CONFIG: file };
  const run = (args, options) => runCommand(args, { ...options, env: { ...env, ...options?.env } });
  return {
    ...{ name, folder, file, env, run },
    logIn: (input = PASSWORD) => run(['login', server.url, '--user', name], { input }),
    signedInAs: async () => JSON.parse((await run(['api', '/session'])).stdout).user.name,
    tokenKinds: async () => (await server.get(`/user/${id}/tokens`)).items.map(({ kind }) => kind),
  };
}

describe('with a password', () => {
  test('a token is stored for the user alone, replaced by the next login, and revoked by logout', async () => {
    const ada = await person();
    const { code, stdout } = await ada.logIn(`${PASSWORD}\r\n`);
    expect([code, stdout]).toEqual([0, `Signed in to ${server.url} as ${ada.name}. The token is in ${ada.file}\n`]);
    expect(statSync(ada.file).mode & 0o777).toBe(0o600);
    expect(readFileSync(ada.file, 'utf8')).not.toContain(PASSWORD);

    chmodSync(ada.file, 0o644);
    await ada.logIn();
    expect(statSync(ada.file).mode & 0o777).toBe(0o600);
    expect([await ada.signedInAs(), await ada.tokenKinds()]).toEqual([ada.name, ['api']]);

    expect((await ada.run(['logout'])).code).toBe(0);
    expect(await ada.tokenKinds()).toEqual([]);
    expect((await ada.run(['list', 'flows'])).stderr).toContain('run: stepwell login');
  });

  test('a wrong or missing one stores nothing', async () => {
    const ada = await person();
    expect(await ada.logIn('wrong')).toMatchObject({ code: 1, stderr: 'Error: Wrong name or password\n' });
    expect(await ada.logIn('')).toMatchObject({ code: 1, stderr: 'Error: No password was given\n' });
    expect(existsSync(ada.file)).toBe(false);
  });

  test.skipIf(lacks(SCRIPT, 'bsdutils'))('a terminal does not show it, and Ctrl-C leaves', async () => {
    const ada = await person();
    async function typing(keys) {
      const terminal = onTerminal(`stepwell login ${server.url} --user ${ada.name}`, { env: ada.env });
      await terminal.shows('Password: ');
      terminal.type(keys);
      return terminal.ended;
    }
    expect((await typing('corr\x03')).code).toBe(130);
    const { code, screen } = await typing(`${PASSWORD}x\x7f\r`);
    expect([code, screen]).toEqual([0, expect.stringMatching(/^Password: \r\nSigned in/)]);
  });
});

test('a token that the user brings is checked, and stays valid after logout', async () => {
  const ada = await person();
  const { token } = await server.post(`/user/${ada.name}/token`);
  expect((await ada.run(['login', server.url, '--token', 'wrong'])).stderr).toContain('The token is not valid');
  expect(existsSync(ada.file)).toBe(false);
  await ada.run(['login', server.url, '--token-stdin'], { input: `${token}\n` });
  expect(await ada.signedInAs()).toBe(ada.name);
  await ada.run(['logout']);
  expect(readFileSync(ada.file, 'utf8')).not.toContain(token);
  expect(await ada.tokenKinds()).toEqual(['api']);
});

describe('in a browser', () => {
  async function begin(ada) {
    const browser = join(ada.folder, 'browser');
    writeFileSync(browser, '#!/bin/sh\necho "$1" > "$0.tmp" && mv "$0.tmp" "$0.opened"\n', { mode: 0o755 });
    const { child, output, ended } = spawnCommand(['login', server.url], { env: { ...ada.env, BROWSER: browser } });
    onTestFinished(() => void child.kill());
    const link = await vi.waitFor(() => readFileSync(`${browser}.opened`, 'utf8').trim(), { timeout: 30_000 });
    const [code] = await vi.waitUntil(() => /(?<=the code )\S+/.exec(output.stderr));
    const submit = (fields, headers) =>
      fetch(link, { method: 'POST', headers, body: new URLSearchParams({ code, ...fields }) });
    return { link, code, submit, child, ended };
  }

  async function cookieOf({ name }) {
    const { headers } = await new Api(server.url).request('POST', '/session', { name, password: PASSWORD });
    return headers.get('set-cookie').split(';')[0];
  }

  test('the user gives the code and a password, and no token passes through the browser', async () => {
    const ada = await person();
    const { link, code, submit, ended } = await begin(ada);
    const page = await fetch(link);
    expect([page.headers.get('x-frame-options'), page.headers.get('cache-control')]).toEqual(['DENY', 'no-store']);
    expect(await page.text()).not.toMatch(new RegExp(`${code}|<script`));

    const credentials = { name: ada.name, password: PASSWORD };
    expect((await submit({ ...credentials, code: 'AAAA-AAAA' })).status).toBe(422);
    expect((await submit({ ...credentials, password: 'wrong' })).status).toBe(403);
    expect((await submit({})).status).toBe(403);
    expect(await ada.tokenKinds()).toEqual([]);

    const confirmed = await submit({ ...credentials, code: ` ${code.toLowerCase().replace('-', '')}` });
    expect([confirmed.status, confirmed.headers.get('set-cookie')]).toEqual([200, null]);
    expect(await confirmed.text()).not.toContain('swt_');
    expect((await ended).code).toBe(0);
    expect([await ada.signedInAs(), await ada.tokenKinds()]).toEqual([ada.name, ['api']]);
    expect((await server.get(`/audit?action=confirm-cli-login&actorName=${ada.name}`)).items).toHaveLength(1);
  });

  test('a session confirms only from the page itself, which shows a name as text', async () => {
    const ada = await person(uniqueName('<b>ada'));
    const cookie = await cookieOf(ada);
    const { link, submit, ended } = await begin(ada);
    const page = await (await fetch(link, { headers: { cookie } })).text();
    expect(page).toContain('&#60;b&#62;ada');
    const [, csrf] = /name="csrf" value="([^"]+)"/.exec(page);

    expect((await submit({}, { cookie })).status).toBe(403);
    expect((await submit({ csrf }, { cookie, 'sec-fetch-site': 'cross-site' })).status).toBe(403);
    expect(await ada.tokenKinds()).toEqual(['session']);
    expect((await submit({ csrf }, { cookie, 'sec-fetch-site': 'same-origin' })).status).toBe(200);
    expect((await ended).code).toBe(0);
    expect(await ada.signedInAs()).toBe(ada.name);
  });

  test('what is in a confirmed link signs nobody in, and a second user cannot take it over', async () => {
    const [ada, bob] = [await person(), await person()];
    const { link, submit, ended, child } = await begin(ada);
    child.kill();
    await ended;
    const statuses = [];
    for (const { name } of [ada, ada, bob]) statuses.push((await submit({ name, password: PASSWORD })).status);
    expect(statuses).toEqual([200, 200, 409]);

    const request = new URL(link).searchParams.get('request');
    expect((await new Api(server.url).request('POST', '/session', { token: request })).status).toBe(401);
    expect((await fetch(link.slice(0, -1))).status).toBe(400);
  });
});

describe('settings', () => {
  test('a flag comes before a variable, and that before the config file', async () => {
    const ada = await person();
    await ada.run(['config', 'set', 'url', 'file.example/']);
    await ada.run(['config', 'set', 'format', 'json']);
    const env = { STEPWELL_URL: 'https://variable.example', STEPWELL_FORMAT: 'text' };
    expect((await ada.run(['config', 'get', 'url'])).stdout).toBe('"https://file.example"\n');
    expect((await ada.run(['config', 'get', 'url'], { env })).stdout).toBe('https://variable.example\n');
    const { stdout } = await ada.run(['config', '--url', 'flag.example', '-o', 'json'], {
      env: { ...env, STEPWELL_TOKEN: 'secret' },
    });
    expect(JSON.parse(stdout).settings).toEqual([
      { key: 'url', value: 'https://flag.example', from: '--url' },
      { key: 'token', value: '(hidden)', from: 'STEPWELL_TOKEN' },
      { key: 'format', value: 'json', from: '--format' },
    ]);
    expect((await ada.run(['config', 'set', 'format', 'xml'])).code).toBe(1);
    await ada.run(['config', 'unset', 'format']);
    expect((await ada.run(['config', 'get', 'format'], { env: { STEPWELL_FORMAT: '' } })).stdout).toBe('text\n');
  });

  test('a stored token does not go to another server', async () => {
    const ada = await person();
    await ada.logIn();
    await ada.run(['api', '/by-variable'], { env: { STEPWELL_URL: otherServer.url } });
    await ada.run(['config', 'set', 'url', otherServer.url]);
    await ada.run(['api', '/by-file']);
    const calls = ['/api/v1/by-variable', '/api/v1/by-file'].flatMap(otherServer.callsTo);
    expect(calls.map(({ headers }) => headers.authorization)).toEqual([undefined, undefined]);
  });

  test('version needs no token, and no server', async () => {
    const { version } = await server.get('/version');
    const found = await runCommand(['version', '-o', 'json'], { env: { STEPWELL_DATA: server.data } });
    expect(JSON.parse(found.stdout)).toEqual({ client: version, server: version, url: server.url });
    const alone = await runCommand(['version', '--url', `127.0.0.1:${await freePort()}`]);
    expect(alone).toMatchObject({
      code: 0,
      stdout: `client: ${version}\n`,
      stderr: expect.stringContaining('Cannot reach'),
    });
  });
});
