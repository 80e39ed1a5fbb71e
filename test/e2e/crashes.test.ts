import { expect, test } from 'vitest';
import { isAlive, sharedServer } from '../support/stepwell.ts';
import { sharedTarget } from '../support/target.ts';

const server = sharedServer({ args: ['--drain-time', '4s'] });
const target = sharedTarget();

/** Runs in every state that a crash can find one in, each up to a request that is held. */
async function startAssortment(round) {
  const path = (name) => `/${round}-${name}`;
  const caught = '.then(() => "answered", (error) => error.cause.name)';
  const child = await server.flow(`await ${target.task(`${path('child')}?hold`, 'GET')}; return 'child ended'`);
  const ids = {
    write: await server.start(
      `await ${target.task(path('before'))}; return ${target.task(`${path('write')}?hold`)}${caught}`,
    ),
    read: await server.start(`return ${target.task(`${path('read')}?hold`, 'GET')}${caught}`),
    retried: await server.start(
      `return ${target.task(`${path('retried')}?hold`, 'POST', '{ retry: { tries: 2 } }')}${caught}`,
    ),
    parent: await server.start(`const luck = Math.random() + crypto.randomUUID() + Date.now(); self.log(luck);
      return [await self.flow('${child}'), luck]`),
    sleeper: await server.start("await self.sleep('3s'); return 'woke'"),
  };
  const held = ['write', 'read', 'retried', 'child'].map(path);
  await Promise.all(held.map((name) => target.reached(name)));
  const outputs = async () =>
    Object.fromEntries(
      await Promise.all(Object.entries(ids).map(async ([name, id]) => [name, (await server.ended(id)).output])),
    );
  return { ids, path, held, outputs };
}

test.each(['Stepwell', 'both'])('after kill -9 of %s all go on, and no effect is silently repeated', async (victim) => {
  const { ids, path, held, outputs } = await startAssortment(victim);
  const { temporalPid } = server;
  if (victim === 'both') process.kill(temporalPid, 'SIGKILL');
  await server.kill();
  await expect.poll(() => isAlive(temporalPid)).toBe(false);
  await server.launch();
  for (const name of held.slice(1)) await target.reached(name, 2);
  for (const name of held) target.release(name);

  const ended = await outputs();
  expect(ended).toMatchObject({ write: 'InterruptedError', read: 'answered', retried: 'answered', sleeper: 'woke' });
  expect(ended.parent).toEqual(['child ended', ...(await server.logs(ids.parent))]);
  expect([path('before'), path('write')].map(target.count)).toEqual([1, 1]);
  expect((await server.children(ids.write))[1].error.message).toMatch(/may or may not have happened/);
});

test('kill -9 of Temporal alone interrupts nothing, and work that is accepted meanwhile runs', async () => {
  const { held, outputs } = await startAssortment('Temporal');
  const flow = await server.flow("return 'accepted'");
  process.kill(server.temporalPid, 'SIGKILL');
  const { id } = await server.post('/execution', { flow });
  for (const name of held) target.release(name);

  expect(await outputs()).toMatchObject({ write: 'answered', read: 'answered', retried: 'answered', sleeper: 'woke' });
  expect(held.map(target.count)).toEqual([1, 1, 1, 1]);
  expect((await server.ended(id)).output).toBe('accepted');
});

test('kill -9 amid a stream of steps loses no accepted execution and repeats no step', async () => {
  const flow = await server.flow(`const setting = system.setting('count-' + input);
    await setting.save({ value: 0 });
    let interrupted = 0;
    for (let n = 0; n < 12; n++) {
      await ${target.task('/stream?run=${input}&n=${n}')}.catch((error) => { if (error.cause.name !== 'InterruptedError') throw error; interrupted++ });
      await setting.save({ value: n + 1 });
    }
    return { ...(await setting.load()), interrupted };`);
  const ids = [];
  for (const calls of [5, 40]) {
    for (const _ of [1, 2, 3, 4]) ids.push((await server.post('/execution', { flow, input: ids.length })).id);
    await target.reached('/stream', calls);
    ids.push((await server.post('/execution', { flow, input: ids.length })).id);
    await server.restart();
  }

  const outputs = await Promise.all(ids.map(async (id) => (await server.ended(id)).output));
  const urls = target.callsTo('/stream').map(({ url }) => url);
  expect(outputs).toMatchObject(ids.map(() => ({ value: 12, version: 13 })));
  expect(new Set(urls).size).toBe(urls.length);
  expect(urls.length + outputs.reduce((sum, { interrupted }) => sum + interrupted, 0)).toBeGreaterThanOrEqual(
    12 * ids.length,
  );
});

test('a cancel that was accepted just before a crash still takes effect', async () => {
  const id = await server.start(
    `try { await self.sleep('1h') } finally { await ${target.task('/after-crash', 'GET')} }`,
  );
  await server.reaches(id, 'WAITING');
  // With Temporal frozen, the cancel gets no further than the store.
  const { temporalPid } = server;
  process.kill(temporalPid, 'SIGSTOP');
  await server.post(`/execution/${id}/cancel`);
  process.kill(temporalPid, 'SIGKILL');
  await server.restart();

  expect((await server.ended(id)).status).toBe('ENDED_CANCELLED');
  expect(target.count('/after-crash')).toBeGreaterThan(0);
});

test('SIGTERM lets a running task finish, gives up on one that outlasts the drain time, and stops Temporal', async () => {
  const finishing = await server.start(`await ${target.task('/drained?hold')}; return 'finished'`);
  const outlasting = await server.start(`await ${target.task('/outlasts?hold')}`);
  await Promise.all([target.reached('/drained'), target.reached('/outlasts')]);
  const { temporalPid } = server;

  const stopped = server.kill('SIGTERM');
  await expect.poll(async () => (await fetch(`${server.url}/readyz`)).status).toBe(503);
  target.release('/drained');
  expect(await stopped).toMatchObject({ code: 0 });
  expect(isAlive(temporalPid)).toBe(false);

  await server.launch();
  expect((await server.ended(finishing)).output).toBe('finished');
  expect((await server.ended(outlasting)).error.cause.name).toBe('InterruptedError');
  expect(['/drained', '/outlasts'].map(target.count)).toEqual([1, 1]);
});
