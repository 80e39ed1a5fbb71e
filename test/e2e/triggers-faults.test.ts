import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { initdb } from '../support/postgres.ts';
import { makeSchedule, stepsBetween } from '../support/schedules.ts';
import { ownServer, Stepwell } from '../support/stepwell.ts';
import { lacks } from '../support/system-packages.ts';

// Each test starts two servers.
vi.setConfig({ testTimeout: 240_000 });

const EVERY_TICK = { interval: '1s', catchUp: 'all', overlap: 'allow' };

test('across kill -9 each tick fires once, and of three that were missed catchUp runs all, the last or none', async () => {
  const server = await ownServer();
  const each = await makeSchedule(server, 'recurring', EVERY_TICK);
  await each.has(2, 'runs');
  const choices = ['all', 'last', 'none'];
  const policies = await Promise.all(choices.map(() => makeSchedule(server, 'recurring', { interval: '1d' })));
  const since = Date.now() + 6000;
  const missed = { interval: '1s', since: new Date(since), until: new Date(since + 2000) };
  await Promise.all(policies.map((made, index) => made.configure({ ...missed, catchUp: choices[index] })));
  await server.kill();
  expect(Date.now()).toBeLessThan(since);
  await vi.waitUntil(() => Date.now() > since + 2000, { timeout: 15_000 });
  await server.launch();

  for (const made of policies) await expect.poll(async () => (await made.get()).enabled).toBe(false);
  const outcomes = async (made) => (await made.ticks()).map(({ result, reason }) => reason ?? result);
  expect(await Promise.all(policies.map(outcomes))).toEqual([
    ['started', 'started', 'started'],
    ['Missed, and catchUp is last', 'Missed, and catchUp is last', 'started'],
    Array(3).fill('Missed, and catchUp is none'),
  ]);

  const now = new Date().toISOString();
  await each.has(1, 'ticks', ({ scheduledAt }) => scheduledAt > now);
  await each.edit({ enabled: false });
  expect(new Set(stepsBetween(await each.runs()))).toEqual(new Set([1000]));
  await expect
    .poll(async () => new Set((await each.runs()).map(({ status }) => status)))
    .toEqual(new Set(['ENDED_SUCCESS']));
});

describe.skipIf(lacks(initdb, 'postgresql'))('two servers on one database', () => {
  test('fire each tick once, and share delivery ids, replies and rate limits', async () => {
    const first = await ownServer({ onPostgres: true });
    const second = new Stepwell({
      onPostgres: false,
      args: ['--temporal-address', first.temporalAddress],
      env: { ...first.env, STEPWELL_KEYS: readFileSync(`${first.data}/keys`, 'utf8') },
    });
    second.token = first.token;
    onTestFinished(() => second.dispose());
    await second.launch();
    const servers = [first, second, first, second];

    const made = await makeSchedule(first, 'recurring', EVERY_TICK);
    for (let count = 1; count <= 4; count++) {
      await made.has(count, 'runs');
      await Promise.all(
        servers.map((server, n) =>
          server.save('setting', made.name, { value: { ...EVERY_TICK, input: { count, n } } }),
        ),
      );
    }
    for (const [index, server] of [...servers, ...servers].entries())
      await server.patch(`/schedule/${made.name}`, { roles: [{ name: 'administrator', propagate: index % 2 === 1 }] });
    expect(new Set(stepsBetween(await made.has(6, 'runs')))).toEqual(new Set([1000]));
    expect((await made.schedulers()).filter(({ endedAt }) => !endedAt)).toHaveLength(1);

    const flow = await first.flow("await self.respond({ body: self.id }); await self.sleep('1h')");
    await first.save('webhook', flow, { flow, auth: 'none', rateLimit: { limit: 3, per: '1h' } });
    const callAll = (headers) =>
      Promise.all(servers.map((server) => server.request('POST', `/webhook/${flow}/call`, {}, headers)));
    const replies = await callAll({ 'idempotency-key': 'a' });
    expect(replies.map(({ status, body }) => [status, body])).toEqual(Array(4).fill([200, replies[0].body]));
    expect((await callAll()).map(({ status }) => status).sort()).toEqual([200, 200, 429, 429]);
  });
});
