import { expect, test } from 'vitest';
import { commonServer } from '../support/common-server.ts';
import { sharedTarget } from '../support/target.ts';

const server = commonServer();
const target = sharedTarget();

const retry = async ({ id }, options) => server.ended((await server.post(`/execution/${id}/retry`, options)).id);
const counts = (...paths) => paths.map(target.count);

test('what succeeded gives its stored result, also inside a failed child flow, and across kill -9', async () => {
  await server.save('setting', 'runs', { value: 0 });
  await server.save('secret', 'api', { kind: 'token', values: { token: 'retry-token' } });
  const done = await server.flow(`await ${target.task('/in-done')}; return 'done'`);
  const failing = await server.flow(
    `await ${target.task('/in-failing')}; await ${target.task('/breaks?fail=1')}; return 'mended'`,
  );
  const failed = await server.run(`
    const id = crypto.randomUUID();
    const { json } = await ${target.task("/volatile?n=1&at=${Date.now()}&iso=${new Date().toISOString()}&id=${id}&token=${sw.secret('api')}")};
    await system.setting('runs').save({ value: (await system.setting('runs').load('value')) + 1 });
    self.setOutput('id', id);
    return { results: [json.n, await self.flow('${done}', { at: new Date() }), await self.flow('${failing}')] };`);
  expect(failed.status).toBe('ENDED_ERROR');

  const plan = await server.post(`/execution/${failed.id}/retry`, { dryRun: true });
  expect(plan.items.map(({ depth, plan: what, label }) => `${depth} ${what} ${label}`)).toEqual([
    '0 reuse task REST',
    '0 reuse save setting runs',
    `0 reuse flow ${done}`,
    `0 enter flow ${failing}`,
    '1 reuse task REST',
    '1 run task REST',
  ]);
  await server.restart();
  const retried = await retry(failed);

  expect(retried).toMatchObject({
    retryOf: failed.id,
    output: { id: failed.output.id, results: [2, 'done', 'mended'] },
  });
  expect(counts('/volatile', '/in-done', '/in-failing', '/breaks')).toEqual([1, 1, 1, 2]);
  expect((await server.get('/setting/runs')).value).toBe(1);
  const [before, after] = [await server.children(failed.id), await server.children(retried.id)];
  expect(after.map(({ reusedFrom }) => reusedFrom)).toEqual([before[0].id, before[1].id, null]);
});

test('steps of parallel branches are told apart, in whatever order they come', async () => {
  const failed = await server.run(`const results = await Promise.allSettled([1, 2, 3].map(async (host) => {
      await self.sleep((await system.setting('reversed').exists() ? 4 - host : host) * 100 + 'ms');
      return (await ${target.task('/host-${host}?n=${host}&at=${Date.now()}&fail=${host === 1 ? 1 : 0}')}).json.n;
    }));
    return results.map(({ value }) => value ?? self.fail('one failed'));`);
  await server.save('setting', 'reversed');

  expect((await retry(failed)).output).toEqual([2, 3, 4]);
  expect(counts('/host-1', '/host-2', '/host-3')).toEqual([2, 1, 1]);
});

test('it runs the current version or the original; a key finds a step that was edited, and a new step runs', async () => {
  const name = await server.flow(
    `await ${target.task('/keyed-old', 'POST', "{ key: 'make' }")};\nawait ${target.task('/plain')};\nthrow new Error('bug')`,
  );
  const failed = await server.post('/execution?wait=60s', { flow: name });
  await server.flow(
    `await ${target.task('/inserted')};\nawait ${target.task('/keyed-new', 'PUT', "{ key: 'make' }")};\nawait ${target.task('/plain')};`,
    { name },
  );

  expect(await retry(failed, { version: 'original' })).toMatchObject({ flowVersion: 1, error: { message: 'bug' } });
  expect(await retry(failed)).toMatchObject({ flowVersion: 2, status: 'ENDED_SUCCESS' });
  expect(counts('/keyed-old', '/keyed-new', '/plain', '/inserted')).toEqual([1, 0, 1, 1]);
});

test('a loop over other items does not take the results of the earlier ones', async () => {
  await server.save('setting', 'hosts', { value: ['web-1', 'web-2'] });
  const failed = await server.run(`for (const host of await system.setting('hosts').load('value'))
    await ${target.task("/${host}?fail=${host === 'web-2' ? 1 : 0}")}`);
  await server.save('setting', 'hosts', { value: ['web-3', 'web-2', 'web-1'] });

  expect((await retry(failed)).status).toBe('ENDED_SUCCESS');
  expect(counts('/web-1', '/web-2', '/web-3')).toEqual([1, 2, 1]);
});

test('an item that differs only by its id does not take the result of another', async () => {
  const [first, second, added] = [1, 2, 3].map((n) => `0000000${n}-0000-4000-8000-000000000000`);
  await server.save('setting', 'machines', { value: [first, second] });
  const failed = await server.run(`for (const id of await system.setting('machines').load('value'))
    await ${target.task('/${id}?at=${Date.now()}&run=${self.id}')};
    await ${target.task('/after-machines?fail=1')}`);
  await server.save('setting', 'machines', { value: [added, first, second] });

  expect((await retry(failed)).status).toBe('ENDED_SUCCESS');
  expect(counts(`/${first}`, `/${second}`, `/${added}`)).toEqual([1, 1, 1]);
});

test('steps with random ids are reused though their branches draw them in another order', async () => {
  const failed = await server.run(`const isRetry = await self.load('retryOf');
    await Promise.all([1, 2].map(async (host) => {
      await self.sleep((isRetry ? 3 - host : host) * 100 + 'ms');
      await ${target.task('/drawn-${host}?id=${crypto.randomUUID()}&r=${Math.random()}')};
    }));
    if (!isRetry) self.fail('broken')`);

  expect((await retry(failed)).status).toBe('ENDED_SUCCESS');
  expect(counts('/drawn-1', '/drawn-2')).toEqual([1, 1]);
});

test('a counter gives the numbers that the failed run took, though others have counted on', async () => {
  const failed = await server.run(`const counter = system.setting('next-port');
    const take = async () => {
      const port = (await counter.exists()) ? (await counter.load('value')) + 1 : 8000;
      await counter.save({ value: port });
      return port;
    };
    const ports = [await take(), await take()];
    await ${target.task('/ports?fail=2')};
    return [...ports, await take()]`);
  await server.save('setting', 'next-port', { value: 8005 });

  expect((await retry(await retry(failed))).output).toEqual([8000, 8001, 8006]);
});

test("a branch's steps are reused though another branch was cleaning up meanwhile", async () => {
  const id = await server.start(`await Promise.all([
    (async () => { try { await ${target.task('/branch?fail=1')} } finally { await ${target.task('/tidy?hold')} } })(),
    (async () => { await ${target.task('/gate?hold')}; await ${target.task('/beside')} })()])`);
  await Promise.all([target.reached('/tidy'), target.reached('/gate')]);
  target.release('/gate');
  const statuses = async () => (await server.children(id)).map(({ status }) => status);
  await expect.poll(statuses).toEqual(['ENDED_ERROR', 'ENDED_SUCCESS', 'RUNNING', 'ENDED_SUCCESS']);
  target.release('/tidy');
  const retried = retry(await server.ended(id));
  await target.reached('/tidy', 2);
  target.release('/tidy');

  expect((await retried).status).toBe('ENDED_SUCCESS');
  expect(counts('/branch', '/tidy', '/gate', '/beside')).toEqual([2, 2, 1, 1]);
});

test('an approval stands, through a second retry too', async () => {
  const id =
    await server.start(`const { by } = await self.message({ subject: 'Deploy at ' + new Date().toISOString() + '?' });
    await ${target.task('/deploy?fail=2')}; return by`);
  await server.reaches(id, 'WAITING');
  await server.post(`/message/${(await server.get(`/message?executionId=${id}`)).items[0].id}/respond`);

  expect((await retry(await retry(await server.ended(id)))).output).toBe('admin');
});

test('an approval stands for a question that names the run, and not for one about another commit', async () => {
  await server.save('setting', 'commit', { value: '1a2b3c4d5e6f' });
  const id = await server.start(`await self.message({ subject: 'Go on with ' + self.id + '?' });
    await self.message({ subject: 'Deploy ' + (await system.setting('commit').load('value')) + '?' });
    self.fail('broken')`);
  const open = async (of) => (await server.get(`/message?executionId=${of}&status=OPEN`)).items;
  for (const subject of [/^Go on/, /^Deploy/]) {
    await expect.poll(() => open(id)).toMatchObject([{ subject: expect.stringMatching(subject) }]);
    await server.post(`/message/${(await open(id))[0].id}/respond`);
  }
  await server.ended(id);
  await server.save('setting', 'commit', { value: '6f5e4d3c2b1a' });
  const retried = await server.post(`/execution/${id}/retry`);

  await expect.poll(() => open(retried.id)).toMatchObject([{ subject: 'Deploy 6f5e4d3c2b1a?' }]);
});

test.each(['', "await self.sleep('10ms');"])(
  'a retry can cancel the detached child that it took over: %s',
  async (pause) => {
    const background = await server.flow("await self.sleep('1h')");
    const failed = await server.run(`const isRetry = await self.load('retryOf');
    const child = self.startFlow('${background}', {}, { detached: true }); ${pause}
    if (!isRetry) self.fail('broken');
    await child.cancel()`);
    await retry(failed);

    const [child] = await server.children(failed.id);
    expect((await server.ended(child.id, '30s')).status).toBe('ENDED_CANCELLED');
  },
);

test('clean-up runs again, and `from` goes back to what it undid, also inside a child flow', async () => {
  const inner = await server.flow(`await ${target.task('/prepare')};\nawait ${target.task('/create')};`);
  const failed = await server.run(`await self.flow('${inner}');
    try { await ${target.task('/use?fail=2')} }
    finally { await ${target.task('/destroy')} }`);
  await retry(failed);
  expect(counts('/prepare', '/create', '/use', '/destroy')).toEqual([1, 1, 2, 2]);

  const [, create] = await server.children((await server.children(failed.id))[0].id);
  expect((await retry(failed, { from: create.id })).status).toBe('ENDED_SUCCESS');
  expect(counts('/prepare', '/create', '/use', '/destroy')).toEqual([1, 2, 3, 3]);
});

test('a detached child that still runs is not started twice, and a callback URL that was given out holds', async () => {
  const background = await server.flow(`await ${target.task('/background?hold')}; return 'finished'`);
  const failed = await server.run(`const child = self.startFlow('${background}', {}, { detached: true });
    const callback = await self.callback();
    self.setOutput('url', callback.url);
    await ${target.task('/then?fail=1')};
    return { results: [(await callback.wait()).body, await child.wait()] }`);
  const { id } = await server.post(`/execution/${failed.id}/retry`);
  await server.reaches(id, 'WAITING');
  await fetch(failed.output.url, { method: 'POST', body: 'called' });
  await target.reached('/background');
  target.release('/background');

  expect((await server.ended(id)).output.results).toEqual(['called', 'finished']);
  expect(target.count('/background')).toBe(1);
});

test('what cannot be retried is refused with the reason', async () => {
  const succeeded = await server.run(`await ${target.task('/fine')}`);
  const [task] = await server.children(succeeded.id);
  const running = await server.start("await self.sleep('1h')");
  const refusal = async (id, options) => (await server.request('POST', `/execution/${id}/retry`, options)).body.detail;

  expect(await refusal(succeeded.id)).toMatch(/succeeded/);
  expect(await refusal(task.id)).toMatch(/retried with its flow/);
  expect(await refusal(running)).toMatch(/Cancel it first/);
  expect(await refusal(succeeded.id, { from: running })).toMatch(/not a child/);
});
