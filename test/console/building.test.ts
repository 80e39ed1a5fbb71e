import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Api } from '../support/api.ts';
import { CHROMIUM, seriousFindings } from '../support/browser.ts';
import { startGitServer } from '../support/git-server.ts';
import { sharedServer } from '../support/stepwell.ts';
import { lacks } from '../support/system-packages.ts';
import {
  button,
  choose,
  confirm,
  fact,
  field,
  heading,
  idOf,
  link,
  region,
  sharedBrowser,
  shown,
  tab,
  visit,
} from './pages.ts';
import { startPlatform } from './sample-data.ts';

describe.skipIf(lacks(CHROMIUM, 'chromium'))('an author in the console', () => {
  const server = sharedServer();
  const open = sharedBrowser();
  const secretShown = (page) => page.getByRole('dialog').locator('code').innerText();

  async function create(page, name) {
    await button(page, 'Create').click();
    await shown(heading(page)).toBe(name);
  }
  async function chooseFromMenu(page, name) {
    await button(page, 'More actions').click();
    await page.getByRole('menuitem', { name }).click();
  }

  test('writes a flow with completion and errors in place, runs it, watches it, and goes back a version', {
    timeout: 180_000,
  }, async () => {
    const page = await open(server, '/new/flows');
    await field(page, 'Name').fill('team/greet ');
    await page.locator('.view-line', { hasText: 'self.log' }).click();
    await page.keyboard.press('End');
    await page.keyboard.type('\nawait self.sleepU');
    await shown(page.locator('.suggest-widget')).toContain('sleepUntil');
    await page.keyboard.press('Tab');
    await page.keyboard.insertText(' = = 1');
    await shown(page.getByRole('alert')).toMatch(/flow\.ts:8:/);
    await page.locator('.squiggly-error').first().waitFor();

    await page.keyboard.press('Shift+Home');
    await page.keyboard.insertText("await self.sleep('2s');");
    await shown(page.getByRole('main')).toContain('Compiles');
    await expect.poll(() => page.locator('.squiggly-error').count()).toBe(0);
    expect(await seriousFindings(page)).toEqual([]);
    await create(page, 'team/greet');
    const first = (await server.get('/flow/team%2Fgreet')).script;

    await page.locator('.view-line', { hasText: 'self.log' }).click();
    await page.keyboard.press('End');
    await page.keyboard.insertText(' // changed');
    await tab(page, 'Versions').click();
    await confirm(page, 'Stay');
    await page.keyboard.press('ControlOrMeta+s');
    await shown(page.getByTitle('Version', { exact: true })).toBe('v2');
    await tab(page, 'Versions').click();
    await shown(page.locator('.code-line[data-tone="success"]')).toContain('// changed');
    await page.getByRole('link', { name: /Version 1/ }).click();
    await button(page, 'Go back to this version').click();
    await confirm(page, 'Go back');
    await expect.poll(() => server.get('/flow/team%2Fgreet')).toMatchObject({ version: 3, script: first });

    await button(page, 'Run').click();
    await field(page.getByRole('dialog'), 'Name').fill('night shift');
    await confirm(page, 'Run');
    await shown(page.locator('.log-line')).toContain('Hello, night shift');
    await shown(page.getByRole('figure', { name: 'Output' })).toContain('"greeted": "night shift"');
    expect(await server.get(`/execution/${idOf(page)}`)).toMatchObject({ status: 'ENDED_SUCCESS', flowVersion: 3 });
  });

  test('sets up a schedule, sees its rule in words and its times in their own zone, and changes its scheduler', async () => {
    await server.flow('return 1', { name: 'report' });
    await server.save('setting', 'weekly.schedule', { value: 'left by a schedule that was deleted' });
    const page = await open(server, '/flows/report?tab=triggers');
    await link(page, 'New schedule').click();
    await field(page, 'Name').fill('weekly ');
    await field(page, 'Timezone').fill('Asia/Tokyo');
    await field(page, 'Cron').fill('0 20 1 1 *');
    await shown(page.getByRole('status', { name: 'The rule' })).toMatch(
      /At 20:00.*Asia\/Tokyo.*Jan 1, \d{4}, 12:00:00\sPM/s,
    );
    await create(page, 'weekly');
    expect((await server.get('/setting/weekly.schedule-2')).value).toEqual({
      cron: '0 20 1 1 *',
      timezone: 'Asia/Tokyo',
    });

    await tab(page, 'Fields').click();
    await expect.poll(() => field(page, 'Cron').inputValue()).toBe('0 20 1 1 *');
    await choose(page, 'Scheduler', 'daily');
    await field(page, 'Time').fill('8:15');
    await field(page, 'Days of week').fill('mon');
    await shown(page.getByRole('status', { name: 'The rule' })).toMatch(/(?=.*Monday).*8:15/s);
    await choose(page, 'Scheduler', 'recurring');
    await field(page, 'Interval').fill('1s');
    await button(page, 'Save').click();
    await expect.poll(() => button(page, 'Discard changes').count()).toBe(0);
    await tab(page, 'Times').click();
    await shown(region(page, 'Recent ticks')).toContain('Started');
    await page.getByRole('switch', { name: 'Enabled' }).press('Space');
    await expect
      .poll(() => server.get('/schedule/weekly'))
      .toMatchObject({ enabled: false, scheduler: 'recurring', flow: 'report' });
  });

  test('sets up a webhook, calls it with the line that it shows, renews its key, and replays the delivery that was refused', async () => {
    await server.flow("return 'called'", { name: 'hooked' });
    const page = await open(server, '/new/webhooks?flow=hooked');
    await field(page, 'Name').fill("it's on");
    await button(page, 'Create').click();
    const key = await secretShown(page);
    await confirm(page, 'Done');

    const line = await page.locator('code', { hasText: 'curl' }).innerText();
    const { stdout } = await promisify(execFile)('sh', ['-c', line], {
      env: { PATH: process.env.PATH, WEBHOOK_KEY: key },
    });
    expect(JSON.parse(stdout)).toBe('called');
    await shown(region(page, 'Deliveries')).toContain('Accepted');

    await button(page, 'Renew key').click();
    await confirm(page, 'Renew');
    const renewed = await secretShown(page);
    await confirm(page, 'Done');
    const callWith = (bearer) =>
      fetch(`${server.url}/webhook/it's on/call`, { headers: { authorization: `Bearer ${bearer}` } });
    expect((await callWith(renewed)).status).toBe(200);
    await callWith(key);
    await shown(region(page, 'Deliveries')).toMatch(/Refused.*401.*Accepted.*Accepted/s);

    await button(page.getByRole('row', { name: /Refused/ }), 'Replay').click();
    await confirm(page, 'Replay');
    await shown(region(page, 'Deliveries')).toMatch(/Accepted.*Refused/s);
    const [replay, refused] = (await server.get("/webhook/it's on/deliveries")).items;
    expect([replay.replayOf, (await server.ended(replay.executionId)).output]).toEqual([refused.id, 'called']);
    expect((await server.get("/webhook/it's on")).rateLimit).toEqual({ limit: 600, per: '1m' });
  });

  test('connects a repository, syncs it, reads the result by file, and is warned of edits', async () => {
    const login = { username: 'deploy', password: 'not-a-real-password' };
    const git = await startGitServer({ login });
    onTestFinished(() => git.stop());
    const repository = git.createRepository({ 'flows/rotate.ts': 'export default async () => 1;\n' });
    const page = await open(server, '/new/git-configs');
    for (const [label, value] of Object.entries({
      Name: 'ops',
      URL: repository.url,
      Username: login.username,
      Password: login.password,
    }))
      await field(page, label).fill(value);
    await create(page, 'ops');
    await shown(region(page, 'Files')).toContain('flows/rotate.ts');

    const commit = repository.commit({
      'flows/rotate.ts': 'export default async () => 2;\n',
      'flows/bad.ts': '\nexport default (;',
    });
    await button(page, 'Sync now').click();
    await shown(region(page, 'Problems')).toContain('flows/bad.ts:2');
    await shown(fact(page, 'Commit')).toBe(commit.slice(0, 7));
    expect(await seriousFindings(page)).toEqual([]);
    await link(page, 'rotate').click();
    await shown(page.getByRole('main')).toContain(
      `at commit ${commit.slice(0, 7)}. Edits made here will be overwritten`,
    );
  });

  test('installs and upgrades a bundle from Git, whose records are then not offered for editing', async () => {
    const git = await startGitServer({});
    onTestFinished(() => git.stop());
    const repository = git.createRepository({
      'bundle.yaml': 'name: tools\nrelease: 1.0.0\n',
      'flows/tool.ts': 'export default () => 1;\n',
    });
    const page = await open(server, '/bundles');
    await button(page, 'Install').click();
    await field(page, 'URL').fill(repository.url);
    await confirm(page, 'Install');
    await link(page, 'tools').click();
    repository.commit({ 'bundle.yaml': 'name: tools\nrelease: 1.1.0\n' });
    await button(page, 'Upgrade').click();
    await confirm(page, 'Upgrade');
    await shown(page.getByRole('status')).toContain('Upgraded: tools 1.1.0');
    await shown(fact(page, 'Release')).toBe('1.1.0');
    await link(page, 'tool').click();
    await tab(page, 'Source').click();
    await shown(page.getByRole('figure', { name: 'Script' })).toContain('export default');
    expect(await button(page, 'Save').count()).toBe(0);
  });

  test('stores a secret, points a connector at it, and checks the connection', async () => {
    const platform = await startPlatform();
    onTestFinished(platform.stop);
    const page = await open(server, '/new/secrets');
    await field(page, 'Name').fill('api-token');
    await field(page, 'Token').fill('not-a-real-token');
    await create(page, 'api-token');
    await field(page, 'Description').fill('For the platform');
    await button(page, 'Save').click();
    await expect.poll(() => server.get('/secret/api-token')).toMatchObject({ description: 'For the platform' });
    expect(await server.post('/secret/api-token/reveal')).toEqual({ values: { token: 'not-a-real-token' } });
    await expect.poll(() => button(page, 'Discard changes').count()).toBe(0);
    await field(page, 'Token').click();
    await page.keyboard.type('new ');
    await field(page, 'Token').evaluate((input, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      input.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
    }, 'two\r\nlines');
    expect(await field(page, 'Token').inputValue()).toBe('new two\nlines');
    await button(page, 'Discard changes').click();

    await visit(page, '/new/connectors');
    await field(page, 'Name').fill('platform');
    await choose(page, 'Type', 'REST');
    await field(page, 'URL').fill(platform.url);
    await button(page, 'Add to Headers').click();
    await field(page, 'Headers: name 1').fill('X-Token');
    await field(page, 'Headers: value 1').fill('{{secret:api-token}}');
    await create(page, 'platform');
    await button(page, 'Check connection').click();
    await shown(page.getByRole('dialog')).toContain('The connection works');
    expect((await server.get('/connector/platform')).input).toEqual({
      url: platform.url,
      headers: { 'X-Token': '{{secret:api-token}}' },
    });
  });

  test("an edit never overwrites another's unseen, and what is deleted comes back from the trash", async () => {
    await server.save('setting', '2024', { value: 1 });
    const page = await open(server, '/', { expects: /412/ });
    await page.keyboard.press('ControlOrMeta+k');
    await page.getByRole('dialog').getByRole('textbox').fill('2024');
    await page.getByRole('dialog').getByRole('button', { name: /2024/ }).waitFor();
    await page.keyboard.press('Enter');
    await field(page, 'Value').fill('{ “a”: 2 }');
    await button(page, 'Edit as JSON').click();
    await shown(page.getByRole('main')).toContain('This is not JSON: it has curly quotes');
    await button(page, 'Discard changes').click();
    expect(await field(page, 'Value').inputValue()).toBe('1');
    await field(page, 'Value').fill('{ "a": 2 }');
    await server.save('setting', '2024', { value: 3 });
    await button(page, 'Save').click();
    await shown(page.getByRole('alert')).toContain('Somebody has changed it');
    await button(page, 'Discard changes').click();
    await expect.poll(() => field(page, 'Value').inputValue()).toBe('3');

    await chooseFromMenu(page, 'Delete');
    await confirm(page, 'Delete');
    await shown(heading(page)).toBe('Settings');
    await link(page, 'Trash').click();
    await button(page.getByRole('row', { name: /2024/ }), 'Restore').click();
    await confirm(page, 'Restore');
    await expect.poll(async () => (await server.request('GET', '/setting/2024')).body.value).toBe(3);
  });

  test('an edit stays on the page when its record is renamed, deleted or replaced meanwhile', async () => {
    await server.save('setting', 'fleeting', { value: 1 });
    const page = await open(server, '/settings/fleeting', { expects: /404/ });
    await field(page, 'Value').fill('"typed"');

    await server.request('PATCH', '/setting/fleeting', { name: 'moved' });
    await shown(page.getByRole('alert')).toMatch(/It was renamed.*edit moved/s);
    await server.save('setting', 'fleeting', { value: 2 });
    await server.request('DELETE', '/setting/moved');
    await shown(page.getByRole('alert')).toContain('It was deleted');
    expect(await field(page, 'Value').inputValue()).toBe('"typed"');

    await button(page, 'Discard changes').click();
    await expect.poll(() => field(page, 'Value').inputValue()).toBe('2');
  });

  test('uploads a file, and does not replace one of the same name unasked', async () => {
    const page = await open(server, '/files');
    const upload = (text) =>
      page
        .locator('input[type=file]')
        .setInputFiles({ name: 'motd.txt', mimeType: 'text/plain', buffer: Buffer.from(text) });
    await upload('Grüße');
    await link(page, 'motd.txt').waitFor();
    await upload('another');
    await shown(page.getByRole('alert')).toContain('already');
    await link(page, 'motd.txt').click();
    await shown(page.locator('pre')).toBe('Grüße');
  });

  test('makes a role in the grid, gives it to a user, and makes, renews and revokes their token', async () => {
    await server.flow('return 1', { name: 'readable' });
    const page = await open(server, '/new/roles');
    await field(page, 'Name').fill('flow-reader');
    await page.getByLabel('Flow: read', { exact: true }).check();
    await page.getByLabel('Execution: all').check();
    await create(page, 'flow-reader');
    expect((await server.get('/role/flow-reader')).permissions).toEqual([
      { type: 'flow', operation: 'read' },
      { type: 'execution' },
    ]);

    await visit(page, '/new/users');
    await field(page, 'Name').fill('bot');
    await button(page, 'Add to Roles').click();
    await field(page, 'Roles 1').fill('flow-reader');
    await create(page, 'bot');
    await tab(page, 'Tokens').click();
    await button(page, 'New token').click();
    await field(page.getByRole('dialog'), 'Name').fill('CI');
    await confirm(page, 'Create');
    const bot = new Api(server.url, await secretShown(page));
    await confirm(page, 'Done');
    expect((await bot.request('GET', '/flow/readable')).status).toBe(200);
    const expiry = page.getByRole('table').locator('time').last();
    const before = Date.parse(await expiry.getAttribute('datetime'));
    await button(page, 'Renew').click();
    await expect.poll(async () => Date.parse(await expiry.getAttribute('datetime'))).toBeGreaterThan(before);
    await button(page, 'Revoke').click();
    await confirm(page, 'Revoke');
    await expect.poll(async () => (await bot.request('GET', '/flow/readable')).status).toBe(401);

    await tab(page, 'Audit').click();
    await shown(page.getByRole('table')).toMatch(/Revoke token.*Renew token.*Create token.*Create/s);
    await visit(page, '/flows/readable?tab=access');
    await shown(page.getByRole('table')).toContain('flow-reader');
  });
});
