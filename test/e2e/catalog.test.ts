import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { parseAllDocuments } from 'yaml';
import { button, confirm, field, link, region, sharedBrowser, shown, tab, visit } from '../console/pages.ts';
import { Api } from '../support/api.ts';
import { CHROMIUM, seriousFindings } from '../support/browser.ts';
import { sharedServer } from '../support/stepwell.ts';
import { lacks } from '../support/system-packages.ts';

const server = sharedServer();
const RUNS = [
  { project: 'default', type: 'flow', operation: 'read' },
  { project: 'default', type: 'execution' },
  { project: 'default', type: 'catalog_entry', operation: 'read' },
];
let ada;

const withSchema = (schema, body) =>
  `import { z } from 'stepwell/flow';\nexport const inputSchema = ${schema};\nexport default async ({ self, input }) => { ${body} };`;

beforeAll(async () => {
  await server.save('project', 'vault');
  ada = await server.user(RUNS, { name: 'ada' });
  const flows = {
    greet: withSchema('z.object({ name: z.string() })', "return { text: 'Hello, ' + input.name };"),
    'math/sum ü': withSchema('z.array(z.number())', 'return input.reduce((a, b) => a + b);'),
    broken: "self.log('About to fail');\nthrow new Error('The disk is full');",
    slow: "self.log('Begun'); await self.waitForEvent('go'); return 'done';",
    asking: "await self.message({ subject: 'May I?' });",
    large: "return 'x'.repeat(100_000);",
    peek: "return system.setting('key').load();",
  };
  for (const [name, body] of Object.entries(flows)) await server.flow(body, { name });
  await server.patch('/flow/greet', { description: 'Says <b>hello</b>', tags: ['friendly'], owners: ['platform'] });
  await server.save('setting', 'key', { value: 'hidden value' });
  await server.flow("if (input.attributes.size > 5) throw new Error('No room');\nreturn { host: 'db.example.com' };", {
    name: 'hidden-hook',
    project: 'vault',
  });
  await server.save('object_template', 'hidden-template', { onCreate: 'hidden-hook' });
  await server.save('object_template', 'database', {
    description: 'A database for tests',
    onCreate: 'hidden-hook',
    roles: ['administrator'],
    orderableBy: { users: ['ada'] },
    attributes: { properties: { size: { type: 'integer', default: 1 } } },
    tags: ['postgres'],
  });
  await server.output(
    `await system.catalogEntry('checkout').save({
    kind: 'service', provider: 'k8s', url: 'https://k8s.example.com/checkout', owners: ['platform'], description: 'no',
    relations: [{ type: 'flow', name: 'greet', relation: 'deployedBy' }, { type: 'flow', name: 'hidden-hook' }] });`,
    {},
    { listed: false },
  );
});

async function connect({ url, token }, query = '', options = {}) {
  const client = new Client({ name: 'test', version: '1' }, options);
  const requestInit = { headers: token ? { Authorization: `Bearer ${token}` } : {} };
  await client.connect(new StreamableHTTPClientTransport(new URL(`${url}/api/v1/mcp${query}`), { requestInit }));
  onTestFinished(() => client.close());
  const call = (name, input, more) => client.callTool({ name, arguments: input }, more);
  const offered = async () => (await client.listTools()).tools.filter(({ name }) => /^(run|order)_/.test(name));
  return { client, call, offered };
}

const textOf = ({ content }) => content[0].text;

describe('the MCP endpoint', () => {
  test.for([
    ['2025-11-25', {}],
    ['2026-07-28', { versionNegotiation: { mode: 'auto' } }],
  ])(
    "offers the caller's flows and templates, and runs them with progress, in revision %s",
    async ([revision, options]) => {
      const { client, call, offered } = await connect(ada, '', options);
      const tools = await offered();

      expect(client.getNegotiatedProtocolVersion()).toBe(revision);
      expect(tools.map(({ name }) => name)).toEqual([
        ...['run_asking', 'run_broken', 'order_database', 'run_greet', 'run_large'],
        ...[expect.stringMatching(/^run_math_sum__[\da-f]{8}$/), 'run_peek', 'run_slow'],
      ]);
      expect(tools[3]).toMatchObject({
        description: expect.stringContaining('hello'),
        inputSchema: { required: ['name'] },
      });
      expect(JSON.stringify([tools, await call('search_catalog', {})])).not.toContain('hidden');

      const progress = [];
      const greeted = await call(
        'run_greet',
        { name: 'Grace' },
        { onprogress: ({ message }) => progress.push(message) },
      );
      const { executionId, output } = greeted.structuredContent;
      expect([greeted.isError, output]).toEqual([false, { text: 'Hello, Grace' }]);
      expect(progress[0]).toContain(executionId);
      expect((await server.get(`/execution/${executionId}`)).createdBy.name).toBe('ada');
      expect((await call(tools[5].name, { input: [1, 2] })).structuredContent.output).toBe(3);
    },
  );

  test('a failure, a wrong input and a large output each say what happened', async () => {
    const { call } = await connect(ada);
    const [broken, wrong, large] = await Promise.all([
      call('run_broken'),
      call('run_greet', { name: 1 }),
      call('run_large'),
    ]);

    expect([broken.isError, wrong.isError, large.isError]).toEqual([true, true, false]);
    expect(textOf(broken)).toMatch(/^broken failed: .*The disk is full/);
    expect(broken.structuredContent).toMatchObject({
      error: expect.stringContaining('broken.ts:4'),
      log: expect.arrayContaining(['info: About to fail']),
    });
    expect(textOf(wrong)).toMatch(/The input of greet is not valid: name/);
    expect(textOf(large).length).toBeLessThan(41_000);
    expect(large.structuredContent.output.cut).toContain('100002 characters');
  });

  test('a long run answers with its id and goes on, and one that asks a person answers at once', async () => {
    const [hasty, patient] = [await connect(ada, '?wait=100ms'), await connect(ada, '?wait=10m')];
    const begun = await hasty.call('run_slow');
    const { executionId } = begun.structuredContent;
    expect([begun.isError, textOf(begun)]).toEqual([false, expect.stringContaining('Call get_execution')]);
    await server.reaches(executionId, 'WAITING');
    const following = patient.call('get_execution', { executionId });
    await server.post(`/execution/${executionId}/event`, { name: 'go' });
    expect((await following).structuredContent).toMatchObject({ status: 'ENDED_SUCCESS', output: 'done' });

    const asking = await patient.call('run_asking');
    expect(textOf(asking)).toContain('It waits for a person');
    const id = { executionId: asking.structuredContent.executionId };
    await patient.call('cancel_execution', id);
    expect(await patient.call('get_execution', id)).toMatchObject({
      isError: true,
      structuredContent: { status: 'ENDED_CANCELLED' },
    });
  });

  test("an order gives the object's outputs, or why its hook failed", async () => {
    const { call } = await connect(ada);
    const made = await call('order_database', { name: 'orders' });
    const failed = await call('order_database', { name: 'huge', attributes: { size: 9 } });

    expect(made.structuredContent).toMatchObject({ status: 'READY', outputs: { host: 'db.example.com' } });
    expect([failed.isError, textOf(failed)]).toEqual([true, expect.stringMatching(/onCreate failed: .*No room/)]);
    expect((await call('get_object', { name: 'orders' })).structuredContent).toEqual(made.structuredContent);
    expect((await call('search_catalog', { mine: true })).structuredContent.items).toHaveLength(2);
  });

  test('a policy refuses a tool, or holds it back for approval', async () => {
    const { call } = await connect(ada);
    await server.save('policy', 'closed', { types: ['object'], rule: 'false', message: 'Not today' });
    onTestFinished(() => server.delete('/policy/closed'));
    const refused = await call('order_database', { name: 'held' });
    await server.patch('/policy/closed', { approval: { users: ['admin'] } });
    const held = await call('order_database', { name: 'held' });

    expect([refused.isError, textOf(refused)]).toEqual([true, expect.stringContaining('Not today')]);
    const [, approval] = /waits for approval (\S+): Not today.*It is carried out/.exec(textOf(held));
    await server.post(`/approval/${approval}/approve`);
    expect((await call('get_object', { name: 'held' })).structuredContent.status).toBe('READY');
  });

  test("it has the caller's rights of this moment, and no others", async () => {
    const other = await server.user(
      RUNS.slice(0, 1).concat({ type: 'execution', project: 'default', operation: 'create' }),
    );
    const { call, offered } = await connect(other);
    const peeked = await call('run_peek');
    const { executionId } = peeked.structuredContent;
    const theirs = await server.post('/object_template/database/order', {});

    expect(textOf(peeked)).toMatch(/may not read the setting "key"/);
    expect(peeked.structuredContent.log).toBeUndefined();
    for (const [name, input] of [
      ['get_execution', { executionId }],
      ['cancel_execution', { executionId }],
      ['get_object', { name: theirs.name }],
    ])
      expect(textOf(await call(name, input))).toMatch(/^PermissionDeniedError/);
    for (const name of ['run_hidden-hook', 'order_database', 'run_nothing-at-all'])
      await expect(call(name)).rejects.toThrow(new RegExp(`You have no tool "${name}"$`));

    await server.patch(`/role/${other.name}`, { permissions: [] });
    await expect.poll(offered).toEqual([]);
    expect((await (await connect(ada, '?tag=friendly')).offered()).map(({ name }) => name)).toEqual(['run_greet']);
    await expect(connect(ada, '?tags=friendly')).rejects.toThrow(/tags: is not a known parameter .did you mean ..tag/);
    await expect(connect(new Api(server.url))).rejects.toThrow(/401|Sign in/);
    expect((await ada.request('POST', '/mcp', {}, { origin: 'https://example.com' })).status).toBe(403);
    expect((await ada.request('POST', '/mcp', '{')).status).toBe(400);
    expect((await ada.request('POST', '/mcp')).status).toBeOneOf([400, 415]);
    expect((await ada.request('GET', '/mcp')).status).toBe(405);
  });
});

test('the command searches, shows relations and exports, with the entry that a flow added', async () => {
  const run = async (...args) =>
    (await server.command(['catalog', ...args], { env: { STEPWELL_TOKEN: ada.token } })).stdout;
  const [found, graph, exported] = await Promise.all([
    run('--filter', 'owner=platform', 'hello'),
    run('graph', 'flow:greet'),
    run('export'),
  ]);

  expect(found.trim().split('\n')).toEqual([
    expect.stringMatching(/^TYPE/),
    expect.stringMatching(/^flow +greet .*team:platform +friendly/),
  ]);
  expect(graph).toMatch(/catalog_entry:checkout +deployedBy +flow:greet/);
  const entities = parseAllDocuments(exported, { version: '1.1' }).map((document) => document.toJS());
  expect(entities.find(({ metadata }) => metadata.name === 'entry.checkout').metadata.description).toBe('no');
  expect(graph + exported).not.toContain('hidden');
});

describe.skipIf(lacks(CHROMIUM, 'chromium'))('the console', () => {
  const open = sharedBrowser();

  test('finds a flow, follows its relations by keyboard, and runs it', async () => {
    const page = await open(ada, '/catalog');
    const card = (name) => page.getByRole('article', { name, exact: true });
    await expect.poll(() => link(card('database'), 'Order').getAttribute('href')).toBe('/order/database');
    expect(await seriousFindings(page)).toEqual([]);

    await field(page, 'Search the catalog').fill('hello');
    await expect.poll(() => page.getByRole('article').count()).toBe(1);
    await shown(card('greet')).toContain('Says <b>hello</b>');
    await link(card('greet'), 'Relations').click();
    const node = (name) => region(page, 'What refers to what').getByRole('link', { name });
    await node(/^checkout.*deployed by greet/).focus();
    expect(await seriousFindings(page)).toEqual([]);
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await page.waitForURL('**/flows/greet');

    await visit(page, '/catalog?tag=friendly');
    await button(card('greet'), 'Run').click();
    await field(page, 'Name').fill('Grace');
    await confirm(page, 'Run');
    await page.waitForURL('**/executions/*');
  });

  test('shows a new entry without a reload, on a phone too', async () => {
    const page = await open(ada, '/catalog', { viewport: { width: 390, height: 800 }, colorScheme: 'dark' });
    await tab(page, 'Other systems').click();
    await server.save('catalog_entry', 'x'.repeat(200), { kind: 'queue', provider: 'aws' });
    await expect.poll(() => page.getByRole('article').count()).toBe(2);

    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
  });
});
