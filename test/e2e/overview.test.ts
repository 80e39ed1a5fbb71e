import { beforeAll, describe, expect, test } from 'vitest';
import { Api } from '../support/api.ts';
import { sharedServer } from '../support/stepwell.ts';

const server = sharedServer();
const total = ({ periods }, outcome) => periods.reduce((sum, period) => sum + period[outcome], 0);
let parent;
let reader;

beforeAll(async () => {
  await server.save('project', 'hidden');
  await server.flow("if (input.fails) throw new Error('no')", { name: 'flaky' });
  await server.flow("await self.flow('flaky'); throw new Error('never')", { name: 'broken', project: 'hidden' });
  for (const fails of [true, true, false])
    await server.post('/execution?wait=60s', { flow: 'flaky', input: { fails } });
  parent = await server.run("await self.flow('flaky'); await self.flow('broken').catch(() => {})");
  await server.post('/execution?wait=60s', { flow: 'broken' });
  await server.reaches(await server.start("await self.sleep('1h')"), 'WAITING');
  reader = await server.user([{ project: 'default', type: 'execution', operation: 'read' }]);
});

describe('the overview', () => {
  test('counts runs but not their steps, and says which flows failed and which have recovered', async () => {
    const overview = await server.get('/overview?step=1d&periods=3&utcOffset=330');

    expect(overview.periods.map(({ start }) => start.slice(11, 16))).toEqual(['18:30', '18:30', '18:30']);
    expect([total(overview, 'succeeded'), total(overview, 'failed'), overview.active.WAITING]).toEqual([2, 3, 1]);
    expect(overview.failing).toMatchObject([
      { flow: 'broken', failures: 1, hasRecovered: false, last: { statusMessage: expect.stringContaining('never') } },
      { flow: 'flaky', failures: 2, hasRecovered: true },
    ]);
    expect((await server.get('/execution?runs=true')).items).toHaveLength(6);
  });

  test('holds nothing of a project whose executions the caller may not read', async () => {
    const overview = await reader.get('/overview');
    const recent = await reader.get('/overview/recent?flow=broken&flow=flaky');
    const nobody = await server.user([]);

    expect([total(overview, 'failed'), overview.failing.map(({ flow }) => flow)]).toEqual([2, ['flaky']]);
    expect(recent.items.map(({ executions }) => executions.length)).toEqual([0, 6]);
    expect(await nobody.get('/overview')).toMatchObject({ failing: [], active: { WAITING: 0 } });
    expect((await new Api(server.url).request('GET', '/overview')).status).toBe(401);
  });

  test.for(['?step=5', '?step=0m', '?step=1ms', '?step=99999999999d', '?periods=101', '?perods=1', '/recent'])(
    'refuses %s',
    async (query) => {
      expect((await server.request('GET', `/overview${query}`)).status).toBe(422);
    },
  );

  test('counts the workers', async () => {
    expect(await reader.get('/overview/workers')).toMatchObject({ temporalAnswers: true, processes: 1 });
  });
});

test("an execution's tree has the descendants that the caller may read, or only what may have changed", async () => {
  const tree = (api, query = '') => api.get(`/execution/${parent.id}/tree${query}`);
  const names = ({ items }) => items.map(({ name }) => name);

  expect(names(await tree(server))).toEqual(['flaky', 'broken', 'flaky']);
  expect(names(await tree(reader))).toEqual(['flaky']);
  expect(names(await tree(server, `?since=${Date.now() + 60_000}`))).toEqual([]);
  expect(await tree(server, '?limit=2')).toMatchObject({ items: { length: 2 }, isComplete: false });
});

test('a script is compiled without being saved, for those who may write one', async () => {
  const good =
    "import { z } from 'stepwell/flow';\nexport const inputSchema = z.object({ a: z.int() });\nexport default () => 1;";

  expect(await server.post('/compile', { script: good })).toMatchObject({
    issues: [],
    inputSchema: { required: ['a'] },
  });
  expect((await server.post('/compile', { name: 'x', script: '\nexport default (;' })).issues).toMatchObject([
    { file: 'x.ts', line: 2 },
  ]);
  expect((await server.request('GET', '/flow/x')).status).toBe(404);
  expect((await reader.request('POST', '/compile', { script: good })).status).toBe(403);
});

describe('the console', () => {
  const get = (path, headers) => fetch(`${server.url}${path}`, { headers: { accept: 'text/html', ...headers } });

  test('is at any address that a browser opens, under a policy that runs only its own scripts', async () => {
    const reply = await get('/flows/a%2Fb.ts');

    expect([reply.status, reply.headers.get('cache-control')]).toEqual([200, 'no-cache']);
    expect(reply.headers.get('content-security-policy')).toMatch(/^default-src 'none'; script-src 'self';/);
    expect(await reply.text()).toContain('<title>Stepwell</title>');
  });

  test('has assets that are kept for good, compressed for those who take that', async () => {
    const [script] = /\/assets\/[^"]+\.js/.exec(await (await get('/')).text());
    const [packed, plain] = [await get(script), await get(script, { 'accept-encoding': 'identity' })];

    expect([packed, plain].map(({ headers }) => headers.get('content-encoding'))).toEqual(['gzip', null]);
    expect(packed.headers.get('cache-control')).toContain('immutable');
    expect((await packed.text()) === (await plain.text())).toBe(true);
  });

  test.for([
    ['/api/v2/flow', 'text/html'],
    ['/assets/gone.js', 'text/html'],
    ['/assets/..%2F..%2Fdeclarations.json', 'text/html'],
    ['/flow', '*/*'],
  ])('leaves %s its JSON 404', async ([path, accept]) => {
    const { status, headers } = await get(path, { accept });

    expect([status, headers.get('content-type'), headers.get('cache-control')]).toEqual([
      404,
      expect.stringContaining('problem+json'),
      null,
    ]);
  });
});
