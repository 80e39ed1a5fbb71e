import fc from 'fast-check';
import { expect, test } from 'vitest';
import { randomProgram } from '../support/random-programs.ts';
import { ownServer, sharedServer } from '../support/stepwell.ts';
import { sharedTarget } from '../support/target.ts';
import { historiesOf, temporalOf } from '../support/temporal.ts';

const server = sharedServer({ args: ['--roll-over-events', '40'] });
const target = sharedTarget();

test('a flow rolls over, also across kill -9, while a child flow, a timer, a lock and a message are pending', async () => {
  const child = await server.flow("return self.waitForEvent('go')");
  const holder = await server.start("await self.lock('rolling', () => self.waitForEvent('go'))");
  await server.reaches(holder, 'WAITING');
  const id = await server.start(`const start = Date.now();
    const pending = Promise.all([
      self.flow('${child}'),
      self.sleep('6s').then(() => Date.now() - start >= 6000),
      self.lock('rolling', () => 'locked'),
      self.message({ subject: 'Still there?' }).then(({ response }) => response),
    ]);
    const seen = new Map();
    for (let n = 0; n < 150; ) { n = (await ${target.task('/loop?n=${n}', 'GET')}).json.n; seen.set(n, n * n); self.log(n) }
    await ${target.task('/looped', 'GET')};
    return [seen.size, seen.get(150), ...(await pending)];`);
  await target.reached('/loop', 75);
  await server.restart();
  await target.reached('/looped');

  const [waiting] = (await server.get(`/execution?parentId=${id}&type=FLOW`)).items;
  for (const receiver of [waiting.id, holder])
    await server.post(`/execution/${receiver}/event`, { name: 'go', payload: 'child' });
  await server.post(`/message/${(await server.get(`/message?executionId=${id}`)).items[0].id}/respond`, {
    response: 'yes',
  });

  expect((await server.ended(id)).output).toEqual([150, 22_500, 'child', true, 'locked', 'yes']);
  expect(await server.logs(id)).toEqual(Array.from({ length: 150 }, (_, n) => String(n + 1)));
  expect((await historiesOf(await temporalOf(server), id)).length).toBeGreaterThan(3);
});

test('a long task runs on through roll-overs, once, and can still be cancelled', async () => {
  const flow = await server.flow(`const long = ${target.task('/long-${input}?hold')};
    for (let n = 0; n < 14; n++) await system.setting('turn').save({ value: n });
    await ${target.task('/rolled')};
    return (await long).status`);
  const [finishing, cancelled] = await Promise.all(
    ['a', 'b'].map(async (input) => (await server.post('/execution', { flow, input })).id),
  );
  await target.reached('/rolled', 2);
  target.release('/long-a');
  await server.post(`/execution/${cancelled}/cancel`);

  expect((await server.ended(finishing)).output).toBe(200);
  expect((await server.ended(cancelled)).status).toBe('ENDED_CANCELLED');
  expect([...target.callsTo('/long-a'), ...target.callsTo('/long-b')]).toMatchObject([
    { wasAborted: false },
    { wasAborted: true },
  ]);
  expect((await historiesOf(await temporalOf(server), finishing)).length).toBeGreaterThan(2);
});

test('a fan-out wider than the window finishes, with each task run once', async () => {
  const total =
    await server.output(`const calls = Array.from({ length: 600 }, (_, n) => ${target.task('/wide?n=${n}')});
    return (await Promise.all(calls)).reduce((sum, { json }) => sum + json.n, 0)`);

  expect(total).toBe((600 * 601) / 2);
  expect(target.count('/wide')).toBe(600);
});

test('random programs end the same with and without restarts and roll-overs', { timeout: 240_000 }, async () => {
  const tasks = `const ok = (name) => ${target.task('/random', 'GET')}.then(() => name);
    const bad = () => ${target.task('/random-bad?fail=1e9', 'GET')};
    const never = () => self.sleep('1d');`;
  const programs = fc.sample(randomProgram, { seed: 2, numRuns: 12 }).map((program) => `${tasks}\n${program}`);
  const endings = (api, ids) =>
    Promise.all(
      ids.map(async (id) => {
        const { status, output, error } = await api.ended(id, '200s');
        return { status, output, error: error?.name };
      }),
    );

  const calm = await ownServer();
  const expected = await endings(calm, await Promise.all(programs.map((program) => calm.start(program))));
  const calls = target.count('/random');
  const flows = await Promise.all(programs.map((program) => server.flow(program)));
  const ids = await Promise.all(flows.map(async (flow) => (await server.post('/execution', { flow })).id));
  for (const part of [0.2, 0.6]) {
    await target.reached('/random', calls * (1 + part));
    await server.restart();
  }

  expect(new Set(expected.map(({ status }) => status)).size).toBe(3);
  expect(await endings(server, ids)).toEqual(expected);
});
