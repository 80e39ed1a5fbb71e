import { describe, expect, test } from 'vitest';
import { Api } from '../support/api.ts';
import { CHROMIUM, seriousFindings } from '../support/browser.ts';
import { runCommand } from '../support/command.ts';
import { sharedServer } from '../support/stepwell.ts';
import { lacks } from '../support/system-packages.ts';
import { button, confirm, fact, field, heading, link, region, sharedBrowser, shown, visit } from './pages.ts';

describe.skipIf(lacks(CHROMIUM, 'chromium'))('the console of a new server', () => {
  const server = sharedServer({ isNew: true });
  const open = sharedBrowser();
  const stranger = () => new Api(server.url);
  const linkIn = (text) => /http:\S+#token=\S+/.exec(text)[0];

  test('the printed link signs in once, and leaves no token in the address', async () => {
    const page = await open(stranger(), linkIn(server.printed.stdout));
    await shown(heading(page)).toBe('Overview');
    expect(page.url()).toBe(`${server.url}/`);

    const second = await open(stranger(), linkIn(server.printed.stdout), { expects: /401/ });
    await shown(second.getByRole('alert')).toContain('has been used already');
    expect(await seriousFindings(second)).toEqual([]);
  });

  test('with no data, each page says what to do next', async () => {
    const page = await open(server, '/');
    const advice = {
      Overview: 'Run a flow to see it here',
      Executions: 'Run a flow, and it shows up here',
      Inbox: 'When a flow calls self.message()',
      Schedules: 'Make one to run a flow',
      Webhooks: 'Make one to get an address',
      'Git configs': 'Connect a repository',
      Secrets: 'Store a token or a password',
      Connectors: 'Store the address and credentials',
      Files: 'Upload a template',
      Settings: 'Store a value here',
    };
    for (const [name, text] of Object.entries(advice)) {
      await link(page.getByRole('navigation'), name).click();
      await shown(page.getByRole('main')).toContain(text);
    }
  });

  test('a password signs in at the page that was asked for, and signing out ends that', async () => {
    await server.user([{ operation: 'read' }], { name: 'reader', password: 'correct horse' });
    const page = await open(stranger(), '/executions?status=ENDED_ERROR', { expects: /401/ });
    await field(page, 'User name').fill('reader');
    await field(page, 'Password').fill('wrong horse');
    await page.keyboard.press('Enter');
    await page.getByRole('alert').waitFor();
    await field(page, 'Password').fill('correct horse');
    await button(page, 'Sign in').click();
    await shown(page.getByRole('main')).toContain('No execution matches');

    await button(page, 'reader').click();
    await page.getByRole('menuitem', { name: 'Sign out' }).click();
    await shown(heading(page)).toBe('Sign in to Stepwell');
    expect((await page.request.get('/api/v1/session')).status()).toBe(401);
  });

  test('admin reset prints a link, and what was typed in a session that it ends is there after signing in', async () => {
    const reset = () => runCommand(['admin', 'reset', 'rescuer', '--data', server.data], { env: server.env });
    const page = await open(stranger(), linkIn((await reset()).stderr), { expects: /401/ });
    await button(page, 'rescuer').waitFor();

    await visit(page, '/new/settings');
    await field(page, 'Name').fill('typed-before');
    await field(page, 'Value').fill('1');

    await reset();
    // Not by a click, since the page may have heard of it by itself, and hidden the form.
    await page.locator('#page form').evaluate((form) => form.requestSubmit());
    await shown(heading(page)).toBe('Sign in to Stepwell');
    await button(page, 'Use a token').click();
    await field(page, 'API token').fill((await server.post('/user/rescuer/token')).token);
    await button(page, 'Sign in').click();
    await button(page, 'Create').click();
    await shown(heading(page)).toBe('typed-before');
  });

  test('a first load is under 350 KB, also by a deep link, and does not bring the editor', async () => {
    const { id } = await server.run("throw new Error('no')");
    for (const path of ['/', '/flows', '/inbox', `/executions/${id}`]) {
      const page = await open(new Api(server.url, server.token), path);
      const files = await page.evaluate(() =>
        [...performance.getEntriesByType('navigation'), ...performance.getEntriesByType('resource')]
          .filter(({ name }) => !name.includes('/api/'))
          .map(({ name, encodedBodySize }) => ({ name, size: encodedBodySize })),
      );
      const bytes = files.reduce((sum, { size }) => sum + size, 0);
      expect(bytes, path).toBeGreaterThan(100_000);
      expect(bytes, path).toBeLessThan(350_000);
      expect(files.filter(({ name }) => /editor|worker-/.test(name))).toEqual([]);
    }
  });

  test('maintenance mode is switched, and shown on every page', async () => {
    const page = await open(server, '/system');
    await field(page, 'Message').fill('Moving the database');
    await button(page, 'Begin maintenance').click();
    await confirm(page, 'Begin');
    await button(page, 'End maintenance').waitFor();
    await visit(page, '/flows');
    await shown(page.getByRole('status')).toContain('Moving the database');

    await visit(page, '/system');
    await button(page, 'End maintenance').click();
    await expect.poll(() => server.get('/maintenance')).toMatchObject({ enabled: false });
  });

  test('after a restart of the server, an open page goes on by itself, with each log line once', async () => {
    const id = await server.start("self.log('before'); await self.message({ subject: 'Go on?' }); self.log('after');");
    const page = await open(server, `/executions/${id}?tab=log`, { expects: /net::ERR_|503/ });
    await button(region(page, 'Go on?'), 'Approve').waitFor();
    await shown(page.getByRole('log')).toContain('before');

    await server.kill();
    await shown(page.getByRole('status')).toContain('Reconnecting');
    await server.launch();
    const [message] = (await server.get(`/message?executionId=${id}`)).items;
    await server.post(`/message/${message.id}/respond`);

    await shown(fact(page, 'Status')).toBe('Succeeded');
    await shown(page.getByRole('log')).toMatch(/^[\d:\s]+before[\d:\s]+after$/);
    await shown(page.getByRole('main')).not.toContain('Reconnecting');
  });
});
