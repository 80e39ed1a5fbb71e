import { afterEach, expect, test } from 'vitest';
import { uniqueName } from '../support/api.ts';
import { commonServer } from '../support/common-server.ts';
import { makeSchedule, stepsBetween } from '../support/schedules.ts';
import { sharedTarget } from '../support/target.ts';

const server = commonServer();
const target = sharedTarget();
const schedule = (...args) => makeSchedule(server, ...args);
const EVERY_TICK = { interval: '1s', catchUp: 'all', overlap: 'allow' };
const LONG = { script: "await self.sleep('1h')" };
const isLive = ({ endedAt }) => endedAt === null;
const isDisabled = (made) => expect.poll(async () => (await made.get()).enabled).toBe(false);

afterEach(async () => {
  for (const { id } of (await server.get('/schedule?enabled=true')).items)
    await server.patch(`/schedule/${id}`, { enabled: false });
});

test('a run gets the input, reads its time and iteration, and after maxIterations the schedule disables itself', async () => {
  const script = "return { input, ...await self.load('trigger') }";
  const made = await schedule('recurring', { ...EVERY_TICK, maxIterations: 3, input: { a: 1 } }, { script });
  await isDisabled(made);
  const runs = await made.has(3, 'runs', ({ endedAt }) => endedAt);
  // On a slow machine a fourth tick is due by then, and is recorded as skipped.
  const started = (await made.ticks()).filter(({ result }) => result === 'started');
  expect(runs.map(({ output }) => output)).toMatchObject(
    started.map(({ scheduledAt }, index) => ({ input: { a: 1 }, scheduledAt, iteration: index + 1 })),
  );
  expect(stepsBetween(runs)).toEqual([1000, 1000]);
  expect(await made.get()).toMatchObject({
    version: 2,
    state: { runs: 3, executionId: null, finished: 'It has reached its maxIterations of 3' },
  });
  const listed = (await server.get(`/execution?name=${made.name}`)).items;
  expect(listed.map(({ type }) => type)).toEqual(['FLOW', 'FLOW', 'FLOW']);

  await made.edit({ enabled: true });
  expect((await made.has(4, 'runs'))[3].trigger.iteration).toBe(1);
});

test('cron, rrule, daily and once fire, and one whose times have run out disables itself', async () => {
  const at = new Date(Math.ceil(Date.now() / 1000) * 1000 + 6000).toISOString();
  const [once, daily, cron, rrule] = await Promise.all([
    schedule('once', { at }),
    schedule('daily', { time: at.slice(11, 19), until: at }),
    schedule('cron', { cron: '* * * * * *', since: at, until: at }),
    schedule('rrule', { rrule: 'FREQ=SECONDLY;COUNT=1', since: at }),
  ]);
  for (const made of [once, daily, cron, rrule]) {
    await isDisabled(made);
    expect(await made.runs()).toMatchObject([{ trigger: { scheduledAt: at } }]);
  }
});

test('edits take effect, lose and double no tick, and leave few scheduler executions behind', async () => {
  const made = await schedule('recurring', { ...EVERY_TICK, input: { edit: 0 } });
  for (let edit = 1; edit <= 7; edit++) {
    await made.has(edit, 'runs');
    await made.configure({ ...EVERY_TICK, input: { edit } });
    await made.edit({ roles: [{ name: 'administrator', propagate: edit % 2 === 0 }] });
  }
  const runs = await made.has(1, 'runs', ({ input }) => input.edit === 7);
  expect(new Set(stepsBetween(runs))).toEqual(new Set([1000]));
  const schedulers = await made.schedulers();
  expect(schedulers.filter(isLive)).toHaveLength(1);
  expect(schedulers.length).toBeLessThan(15);
});

test('an invalid setting is refused, when the schedule is saved and when the setting is', async () => {
  await expect(schedule('daily', { tme: '8:15' })).rejects.toThrow(/422.*tme.*time/);
  await expect(schedule('cron', { cron: '* * *' })).rejects.toThrow(/422.*five fields/);
  const made = await schedule('daily', { time: '8:15', since: '2100-01-01' });
  const { state } = await made.get();
  await expect(made.configure({ time: '8:15', timezone: 'Mars' })).rejects.toThrow(/422.*not a time zone/);
  await expect(made.configure({ time: '8:15', overlap: 'never' })).rejects.toThrow(/422.*overlap/);
  await made.edit({ description: 'Nothing that it runs by' });
  expect((await made.get()).state).toEqual(state);
});

test('a schedule and its setting can change to another scheduler together', async () => {
  const { name, has } = await schedule('daily', { time: '8:15', since: '2100-01-01' });
  await server.post('/apply', {
    resources: [
      { kind: 'setting', name, spec: { value: { interval: '1s' } } },
      { kind: 'schedule', name, spec: { flow: name, setting: name, scheduler: 'recurring' } },
    ],
  });
  expect(await has(1, 'runs')).not.toEqual([]);
});

test('overlap: skip records why, queue runs in turn, replace cancels, allow does neither', async () => {
  const [skip, queue, replace, allow] = await Promise.all(
    ['skip', 'queue', 'replace', 'allow'].map((overlap) =>
      schedule('recurring', { interval: '1s', overlap, maxIterations: 3 }, LONG),
    ),
  );
  const statuses = async (made) => (await made.runs()).map(({ status }) => status);
  await expect.poll(() => statuses(allow)).toEqual(['WAITING', 'WAITING', 'WAITING']);
  await expect.poll(() => statuses(replace)).toEqual(['ENDED_CANCELLED', 'ENDED_CANCELLED', 'WAITING']);
  await expect.poll(() => statuses(queue)).toEqual(['WAITING', 'QUEUED', 'QUEUED']);
  await server.post(`/execution/${(await queue.runs())[0].id}/cancel`);
  await expect.poll(() => statuses(queue)).toEqual(['ENDED_CANCELLED', 'WAITING', 'QUEUED']);

  const [{ id }] = await skip.has(1, 'runs');
  await skip.has(1, 'ticks', ({ reason }) => reason === `The previous run, ${id}, has not ended`);
  expect(await statuses(skip)).toEqual(['WAITING']);
});

test("a user's scheduler that calls self.flow is replaced by an edit, and the run that it started goes on", async () => {
  const script = `try { await self.flow(input.flow, { ...input.config, iteration: input.iteration }) }
    finally { await self.flow(input.flow, { stale: true }) }`;
  const made = await schedule({ script }, { edit: 0 }, { script: `await ${target.task('/own?hold')}` });
  await target.reached('/own');
  await made.configure({ edit: 1 });
  await target.reached('/own', 2);
  await server.delete(`/schedule/${made.name}`);
  expect((await made.schedulers()).map(({ status, statusMessage }) => [status, statusMessage])).toEqual([
    ['ENDED_CANCELLED', `The setting "${made.name}" was changed`],
    ['ENDED_CANCELLED', 'The schedule was deleted'],
  ]);
  target.release('/own');
  expect(await made.has(2, 'runs', ({ endedAt }) => endedAt)).toMatchObject([
    { status: 'ENDED_SUCCESS', input: { edit: 0, iteration: 1 } },
    { status: 'ENDED_SUCCESS', input: { edit: 1, iteration: 2 } },
  ]);
});

test("a user's scheduler can tick by the calendar, once for each time, and an edit of it takes effect", async () => {
  const script = (input) => `const time = await system.calendar.next(input.config);
    await self.tick(time, ${input}); return self.tick(time)`;
  const made = await schedule({ script: script('{ old: true }') }, { interval: '1s', overlap: 'allow' });
  const schedulers = await made.has(1, 'schedulers', ({ output }) => output);
  expect(schedulers[0]).toMatchObject({
    input: { schedule: made.name, flow: made.name, config: { interval: '1s' }, iteration: 1, lastTick: null },
    output: { result: 'skipped' },
  });
  const edited = `export default async ({ self, system, input }) => { ${script('{ old: false }')} }`;
  await server.save('scheduler', made.name, { script: edited });
  await made.has(1, 'runs', ({ input }) => !input.old);
  expect((await server.run('await self.tick(new Date())')).error.message).toMatch(
    /Only a schedule's running scheduler/,
  );
});

test.each([
  ['returns at once', 'return'],
  ['starts its flow at once', 'await self.tick(new Date())'],
  ['edits its own setting', 'await system.setting(input.schedule).save({ value: { id: self.id } })'],
])('a scheduler that %s cannot spin', async (_, script) => {
  const made = await schedule({ script }, { overlap: 'allow' });
  const [first, , , , fifth] = await made.has(5, 'schedulers', ({ startedAt }) => startedAt);
  expect(Date.parse(fifth.startedAt) - Date.parse(first.createdAt)).toBeGreaterThanOrEqual(2000);
});

test('after an error or a cancel the next scheduler is held for a minute; disabling cancels it', async () => {
  const failing = await schedule({ script: "throw new Error('no calendar')" }, null);
  const sleeping = await schedule('recurring', { interval: '1h' });
  await server.post(`/execution/${(await sleeping.get()).state.executionId}/cancel`);
  for (const [made, problem] of [
    [failing, 'The scheduler failed: Error: no calendar'],
    [sleeping, 'The scheduler was cancelled: Cancelled by admin'],
  ]) {
    const [ended, held] = await made.has(2, 'schedulers');
    const wait = Date.parse(held.statusMessage.replace('Starts at ', '')) - Date.parse(ended.endedAt);
    expect([held.status, Math.round(wait / 10_000), (await made.get()).state.problem]).toEqual(['QUEUED', 6, problem]);
    await made.edit({ enabled: false });
    expect((await made.schedulers()).filter(isLive)).toEqual([]);
  }
});

test('the scheduler has all the roles, the flow those that propagate, and a refused start is shown and repaired', async () => {
  const [own, passed] = [uniqueName('own'), uniqueName('passed')];
  await server.save('role', own, { permissions: [] });
  await server.save('role', passed, { permissions: [{ type: 'setting', operation: 'read' }] });
  const roles = [
    { name: own, propagate: false },
    { name: passed, propagate: true },
  ];
  const made = await schedule('recurring', { interval: '1s' }, { roles });
  expect((await made.get()).state.problem).toMatch(/cannot start.*create on execution/);

  await server.save('role', own, { permissions: [{ type: 'execution', operation: 'create' }] });
  await made.has(1, 'ticks', ({ reason }) => /The flow cannot start.*read on flow/.test(reason));
  await server.post(`/role/${own}/add-permission`, { type: 'flow', operation: 'read' });
  expect((await made.has(1, 'runs'))[0].roles).toEqual([roles[1]]);
  expect((await made.schedulers())[0].roles).toEqual(roles);
});

test("nobody directs a schedule's roles, or reads a setting through one, without the right", async () => {
  const made = await schedule('recurring', { interval: '1h' });
  const editor = await server.user([{ type: 'setting' }, { type: 'schedule' }, { type: 'flow' }]);
  const configure = (value) => editor.save('setting', made.name, { value });
  await expect(configure({ interval: '1h', input: { wipe: true } })).rejects.toThrow(/403.*change the input/);
  await expect(editor.patch(`/schedule/${made.name}`, { flow: await editor.flow('') })).rejects.toThrow(/403/);
  await configure({ interval: '2h' });

  const outsider = await server.user([{ type: 'schedule' }]);
  const joined = { flow: made.name, scheduler: 'recurring', setting: made.name };
  await expect(outsider.save('schedule', uniqueName(), joined)).rejects.toThrow(/403.*read the setting/);
});

test('in maintenance mode ticks are skipped and recorded, also those of a scheduler that calls self.flow', async () => {
  await server.call('PUT', '/maintenance', { enabled: true });
  const ours = await schedule('recurring', EVERY_TICK);
  const own = await schedule({ script: 'await self.flow(input.flow)' }, null);
  for (const made of [ours, own])
    expect((await made.has(1, 'ticks'))[0]).toMatchObject({ result: 'skipped', reason: 'Maintenance mode is on' });
  expect([await ours.runs(), await own.runs()]).toMatchObject([[], [{ status: 'ENDED_CANCELLED', startedAt: null }]]);
  await server.call('PUT', '/maintenance', { enabled: false });
  expect((await ours.has(1, 'runs'))[0].trigger.iteration).toBe(1);
});

test('the next times are previewed, for a schedule and for a config that is not saved', async () => {
  const config = {
    time: '8:15',
    daysOfWeek: ['mon'],
    timezone: 'Europe/Vienna',
    since: '2100-01-01',
    maxIterations: 2,
  };
  const { name } = await schedule('daily', config);
  const preview = await server.get(`/schedule/${name}/preview`);
  expect(preview).toMatchObject({
    times: ['2100-01-04T07:15:00.000Z', '2100-01-11T07:15:00.000Z'],
    description: 'On Monday at 08:15, from 2100-01-01 00:00:00 (Europe/Vienna), at most 2 times',
  });
  expect(await server.post('/scheduler/daily/preview', { config })).toEqual(preview);

  const printed = await server.command(['schedule', 'preview', name, '-n', '1']);
  expect(printed.stdout).toMatch(/Mon 2100-01-04 08:15:00 +2100-01-04T07:15:00Z\n$/);
  expect((await server.command(['schedule', 'ticks', name, '-o', 'json'])).stdout).toContain('"items": []');
  const bad = await server.command(['schedule', 'preview', '--scheduler', 'cron', '--config', '{"cron": "8"}']);
  expect([bad.code, bad.stderr]).toEqual([1, expect.stringContaining('five fields')]);
});
