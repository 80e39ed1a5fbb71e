import { describe, expect, test } from 'vitest';
import { commonServer } from '../support/common-server.ts';
import { sharedTarget } from '../support/target.ts';

const server = commonServer();
const target = sharedTarget();

const start = (flow, input, more) => server.post('/execution', { flow, input, ...more });
const holding = (path, concurrency) =>
  server.flow(`await ${target.task(`${path}?who=\${input.who}&\${input.hold}`)}`, { concurrency });
const order = (path) => target.callsTo(path).map(({ url }) => /who=(\w+)/.exec(url)[1]);
const statusOf = async ({ id }) => (await server.ended(id)).status;

describe('a concurrency limit', () => {
  test('queues extra runs in order, by key, and lasts through kill -9; force overrides it', async () => {
    const flow = await server.flow(`await self.waitForEvent('go'); await ${target.task('/line?who=${input.who}')}`, {
      concurrency: { limit: 1, key: 'host' },
    });
    const runs = [];
    for (const who of ['a', 'b', 'c', 'd']) runs.push(await start(flow, { who, host: 'one' }));
    const others = [
      await start(flow, { who: 'key', host: 'two' }),
      await start(flow, { who: 'force', host: 'one' }, { force: true }),
    ];
    const go = ({ id }) => server.post(`/execution/${id}/event`, { name: 'go' });

    expect(runs[1]).toMatchObject({ status: 'QUEUED', statusMessage: expect.stringMatching(/at most 1 at a time/) });
    for (const run of others) expect(await go(run).then(() => statusOf(run))).toBe('ENDED_SUCCESS');
    expect(await server.post(`/execution/${runs[2].id}/cancel`)).toMatchObject({ status: 'ENDED_CANCELLED' });
    await server.restart();
    for (const run of [runs[3], runs[1], runs[0]]) await go(run);
    await statusOf(runs[3]);
    expect(order('/line')).toEqual(['key', 'force', 'a', 'b', 'd']);
  });

  test('holds under simultaneous starts, of child flows too', async () => {
    const child = await server.flow("await self.sleep('30ms')", { concurrency: 2 });
    await Promise.all([
      server.run(`await self.map([1, 2, 3, 4, 5], () => self.flow('${child}'))`),
      ...[1, 2, 3].map(() => start(child).then(statusOf)),
    ]);

    const runs = (await server.get(`/execution?flow=${child}`)).items;
    const overlaps = runs.map(
      ({ startedAt }) => runs.filter((other) => other.startedAt <= startedAt && other.endedAt > startedAt).length,
    );
    expect(runs).toHaveLength(8);
    expect(Math.max(...overlaps)).toBeLessThanOrEqual(2);
  });

  test('can refuse an extra run', async () => {
    const flow = await holding('/refuse', { limit: 1, whenFull: 'refuse' });
    const first = await start(flow, { who: 'a', hold: 'hold' });

    expect(await server.request('POST', '/execution', { flow })).toMatchObject({
      status: 409,
      body: { detail: expect.stringMatching(/concurrency limit/) },
    });
    await target.reached('/refuse');
    target.release('/refuse');
    await statusOf(first);
    expect(await start(flow, { who: 'b' }).then(statusOf)).toBe('ENDED_SUCCESS');
  });

  test('can replace the older run, which cleans up first', async () => {
    const flow = await server.flow(
      `try { await self.sleep(input.time) } finally { await ${target.task('/replace?who=${input.who}&${input.hold}')} }`,
      { concurrency: { limit: 1, whenFull: 'replace' } },
    );
    const old = await start(flow, { who: 'old', time: '1h', hold: 'hold' });
    await server.reaches(old.id, 'WAITING');
    const middle = await start(flow, { who: 'middle', time: '1ms' });
    await target.reached('/replace');
    const latest = await start(flow, { who: 'latest', time: '1ms' });
    target.release('/replace');

    expect(await Promise.all([old, middle, latest].map(statusOf))).toEqual([
      'ENDED_CANCELLED',
      'ENDED_CANCELLED',
      'ENDED_SUCCESS',
    ]);
    expect(order('/replace')).toEqual(['old', 'latest']);
  });
});

test('a delayed start waits, and says until when', async () => {
  const delayed = await start(await server.flow('return Date.now()'), {}, { delay: '1500ms' });

  expect(delayed).toMatchObject({ status: 'QUEUED', statusMessage: expect.stringMatching(/^Starts at 20/) });
  expect((await server.ended(delayed.id)).output).toBeGreaterThanOrEqual(Date.parse(delayed.statusMessage.slice(10)));
});

test('maintenance mode lets running work finish, children included, and queues new work', async () => {
  const quick = await server.flow("return 'ran'");
  const running = await server.start(`await ${target.task('/maintenance?hold')}; return self.flow('${quick}')`);
  const operator = await server.user([{ type: 'flow' }, { type: 'execution' }]);
  await target.reached('/maintenance');
  await server.call('PUT', '/maintenance', { enabled: true });
  const queued = await start(quick);
  target.release('/maintenance');

  expect((await server.ended(running)).output).toBe('ran');
  expect(await server.get(`/execution/${queued.id}`)).toMatchObject({
    status: 'QUEUED',
    statusMessage: 'Waiting for maintenance to end',
  });
  expect((await operator.request('PUT', '/maintenance', { enabled: false })).status).toBe(403);
  expect((await operator.request('POST', '/execution', { flow: quick, force: true })).status).toBe(403);
  await server.call('PUT', '/maintenance', { enabled: false });
  expect(await statusOf(queued)).toBe('ENDED_SUCCESS');
});

describe('pause', () => {
  test('holds a flow and its children before their next step, and lets the running task finish', async () => {
    const child = await server.flow(`await ${target.task('/paused?hold')}; await ${target.task('/after-pause')}`);
    const id = await server.start(`await self.flow('${child}')`);
    await target.reached('/paused');

    expect(await server.post(`/execution/${id}/pause`)).toMatchObject({ status: 'PAUSED' });
    target.release('/paused');
    const tree = async () =>
      (await server.get(`/execution?rootId=${id}&sort=createdAt`)).items.map(({ status }) => status);
    await expect.poll(tree).toEqual(['PAUSED', 'PAUSED', 'ENDED_SUCCESS']);
    // Long enough for the flow to have gone on, if it were going to.
    await server.run('await self.sleep("300ms")');
    expect(target.count('/after-pause')).toBe(0);

    await server.post(`/execution/${id}/resume`);
    expect((await server.ended(id)).status).toBe('ENDED_SUCCESS');
    expect(target.count('/after-pause')).toBe(1);
  });

  test('works on a run that has not started, and a paused run can be cancelled', async () => {
    const flow = await server.flow(`await ${target.task('/never')}`);
    const { id } = await start(flow, {}, { delay: '500ms' });

    expect(await server.post(`/execution/${id}/pause`)).toMatchObject({ status: 'PAUSED' });
    await expect.poll(async () => (await server.get(`/execution/${id}`)).startedAt).not.toBeNull();
    await server.post(`/execution/${id}/cancel`);
    expect(await statusOf({ id })).toBe('ENDED_CANCELLED');
    expect(target.count('/never')).toBe(0);
  });
});

test('a flow can have a maximum run time', async () => {
  const { error } = await server.run("await self.sleep('1h')", {}, { timeout: '500ms' });

  expect(error).toMatchObject({
    name: 'TimeoutExceededError',
    message: expect.stringMatching(/timed out after 500ms/),
  });
});

test('map bounds a fan-out, keeps the order, and begins nothing after a failure', async () => {
  const output = await server.output(`let inside = 0, most = 0; const begun = [];
    const work = async (n) => { begun.push(n); most = Math.max(most, ++inside); await self.sleep((9 - n) + 'ms'); inside--; return n * 2 };
    const doubled = await self.map([1, 2, 3, 4, 5], work, { concurrency: 2 });
    const error = await self.map([6, 7, 8], (n) => n === 7 ? Promise.reject('seven') : work(n), { concurrency: 2 }).catch(String);
    return { doubled, most, error, begun }`);

  expect(output).toEqual({ doubled: [2, 4, 6, 8, 10], most: 2, error: 'seven', begun: [1, 2, 3, 4, 5, 6] });
});

describe('on failure', () => {
  const handled = (handler) => server.get(`/execution?flow=${handler}`).then(({ items }) => items);

  test("a flow's handler is told of it, and sets off nothing by failing itself", async () => {
    await server.save('project', 'noisy');
    const handler = await server.flow("self.fail('also broken')", { project: 'noisy' });
    await server.patch('/project/noisy', { onFailure: handler });
    const failed = await server.run("throw new Error('broken')", {}, { onFailure: handler });
    const [run] = await handled(handler);

    expect(await server.ended(run.id)).toMatchObject({
      status: 'ENDED_ERROR',
      trigger: { type: 'failure', id: failed.id },
      input: {
        execution: { id: failed.id, error: { message: 'broken' } },
        url: `${server.url}/executions/${failed.id}`,
      },
    });
    expect(await handled(handler)).toHaveLength(1);
  });

  test('a handler that retries the run is not set off by that retry', async () => {
    const handler = await server.flow("return (await system.execution(input.execution.id).action('retry')).id");
    await server.run("throw new Error('broken')", {}, { onFailure: handler });
    const [run] = await handled(handler);

    expect((await server.ended((await server.ended(run.id)).output)).status).toBe('ENDED_ERROR');
    expect(await handled(handler)).toHaveLength(1);
  });

  test("a handler in another project runs only if the failed run's roles could run it", async () => {
    await server.save('project', 'sandpit');
    const user = await server.user([{ project: 'sandpit' }]);
    const handler = await server.flow('return 1');
    const { id } = await user.run('throw new Error()', {}, { project: 'sandpit', onFailure: handler });

    expect(await handled(handler)).toEqual([]);
    expect(await server.logs(id)).toEqual([expect.stringContaining('lacks the permission read on flow')]);
  });

  test("a project's handler hears only of failures that no parent does", async () => {
    const resources = [
      { kind: 'project', name: 'shop', spec: { onFailure: 'shop-alarm' } },
      { kind: 'flow', name: 'shop-alarm', project: 'shop', spec: { script: 'export default () => 1' } },
    ];
    await server.post('/apply', { resources });
    const child = await server.flow('throw new Error()', { project: 'shop' });
    await server.output(`await self.flow('${child}').catch(() => {})`, {}, { project: 'shop' });
    const failed = await server.run(`await self.flow('${child}')`, {}, { project: 'shop' });

    expect(await handled('shop-alarm')).toMatchObject([{ input: { execution: { id: failed.id } } }]);
    expect((await server.request('PATCH', '/project/shop', { onFailure: 'misspelt' })).status).toBe(422);
  });
});
