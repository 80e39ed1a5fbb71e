import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Api } from '../support/api.ts';
import { CHROMIUM, seriousFindings } from '../support/browser.ts';
import { ROOT } from '../support/command.ts';
import { initdb, startPostgres } from '../support/postgres.ts';
import { sharedServer } from '../support/stepwell.ts';
import { lacks } from '../support/system-packages.ts';
import { button, confirm, fact, field, link, region, sharedBrowser, shown, tab, visit } from './pages.ts';

describe.skipIf(lacks(CHROMIUM, 'chromium') || lacks(initdb, 'postgresql'))('the example of a test database', () => {
  const server = sharedServer();
  const open = sharedBrowser();
  let postgres;
  beforeAll(async () => {
    postgres = await startPostgres();
    await postgres.query("CREATE ROLE maker LOGIN CREATEDB CREATEROLE PASSWORD 'the-makers-password'");
    expect(await server.command(['import', join(ROOT, 'examples/test-database')])).toMatchObject({ code: 0 });
    await connect('the-makers-password');
  });
  afterAll(() => postgres.stop());

  function connect(password) {
    const input = { url: `postgres://maker@127.0.0.1:${postgres.port}/postgres`, password };
    return server.save('connector', 'test-postgres', { project: 'databases', type: 'SQLPG', input });
  }
  async function person(name, role) {
    await server.save('user', name, { roles: [role] });
    return new Api(server.url, (await server.post(`/user/${name}/token`)).token);
  }
  async function order(page, database, connections = 10) {
    await field(page, 'Database').fill(database);
    await field(page, 'Connections').fill(String(connections));
    await field(page, 'Name').fill(database);
    await button(page, 'Order').click();
  }
  const statusOf = (page) => expect.poll(() => fact(page, 'Status').innerText(), { timeout: 80_000 });
  const ordered = async (catalogue, column) =>
    (await postgres.query(`SELECT ${column} AS name FROM ${catalogue} WHERE ${column} LIKE 'ordered_shop%'`)).rows;
  async function signIn(password) {
    const login = { host: '127.0.0.1', port: postgres.port, user: 'ordered_shop', database: 'ordered_shop', password };
    const client = new pg.Client(login);
    await client.connect();
    await client.query('CREATE TABLE orders (id int)').finally(() => client.end());
  }

  test('a user with no right to the connector gets one, no second, has it repaired, and loses it at expiry', {
    timeout: 300_000,
  }, async () => {
    const ada = await person('ada', 'test-database-user');
    for (const path of ['/connector/test-postgres', '/flow/test-database%2Fapply'])
      expect((await ada.request('GET', path)).status).toBe(403);
    const page = await open(ada, '/objects', { expects: /status of (403|404|422)/ });
    await button(page, 'Order').click();
    await page.getByRole('menuitem', { name: 'test-database' }).click();
    await order(page, 'shop; drop');
    await shown(page.getByRole('alert')).toContain('attributes.database: must match');
    await order(page, 'shop');
    await statusOf(page).toBe('Ready');
    await button(page, 'Reveal password').click();
    const password = await region(page, 'Outputs')
      .getByRole('row', { name: /^Password/ })
      .locator('.mono')
      .innerText();
    await signIn(password);
    expect(await seriousFindings(page)).toEqual([]);

    await visit(page, '/order/test-database');
    await order(page, 'shop2');
    await shown(page.getByRole('alert')).toContain('Delete your test database before you order another');

    await visit(page, '/objects/shop');
    await postgres.query('DROP DATABASE ordered_shop');
    await server.patch('/object_template/test-database', { observeEvery: '1s' });
    await expect
      .poll(() => page.getByRole('status').allInnerTexts(), { timeout: 80_000 })
      .toEqual([expect.stringMatching(/It was repaired.*The database is gone/s)]);
    await server.patch('/object_template/test-database', { observeEvery: '1h' });
    await signIn(password);

    await ada.patch('/object/shop', { expiresAt: new Date(Date.now() + 3000).toISOString() });
    await page.getByText('There is no object named "shop"').waitFor({ timeout: 80_000 });
    expect([await ordered('pg_database', 'datname'), await ordered('pg_roles', 'rolname')]).toEqual([[], []]);
    const files = readdirSync(server.data, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
    const stored = files.filter(({ parentPath, name }) => readFileSync(join(parentPath, name)).includes(password));
    expect([stored, JSON.stringify(server.printed).includes(password)]).toEqual([[], false]);
  });

  test('a large one waits for approval, and its owner retries the hook that failed, changes it and deletes it', {
    timeout: 300_000,
  }, async () => {
    await connect('a-wrong-password');
    const page = await open(await person('bob', 'test-database-user'), '/order/test-database', {
      expects: /status of (403|404)/,
    });
    await order(page, 'big', 50);
    await shown(region(page, 'bob asks to create the object "big"')).toContain('Open');

    const approver = await open(await person('cleo', 'test-database-approver'), '/');
    await approver.getByRole('link', { name: 'Approvals 1' }).click();
    await approver.getByRole('link', { name: /bob asks/ }).click();
    await shown(approver.getByRole('main')).toContain('"connections": 50');
    expect(await seriousFindings(approver)).toEqual([]);
    await button(approver, 'Approve').click();

    await link(page, 'big').click();
    await statusOf(page).toBe('Failed');
    await shown(page.getByRole('alert')).toContain('Its onCreate hook failed');
    await connect('the-makers-password');
    await button(page, 'Retry').click();
    await statusOf(page).toBe('Ready');

    await tab(page, 'Fields').click();
    await field(page, 'Connections').fill('5');
    await button(page, 'Save').click();
    const limits = async () =>
      (await postgres.query("SELECT datconnlimit FROM pg_database WHERE datname = 'ordered_big'")).rows;
    await expect.poll(limits, { timeout: 80_000 }).toEqual([{ datconnlimit: 5 }]);
    await button(page, 'Delete').click();
    await confirm(page, 'Delete');
    await expect.poll(limits, { timeout: 80_000 }).toEqual([]);
  });
});
