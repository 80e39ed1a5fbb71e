import { expect, test } from 'vitest';
import { logOf, metricsOf } from '../support/cluster.ts';
import { sharedServer } from '../support/stepwell.ts';
import { sharedTarget } from '../support/target.ts';

const server = sharedServer({ args: ['--max-backlog', '3'] });
const target = sharedTarget();

test('metrics count executions and name nothing, and the log has their ids but not their data', async () => {
  const script = `await ${target.task('/counted')}; throw new RangeError('private words')`;
  const { id } = await server.run(script, { note: 'private words' }, { name: 'payroll' });
  await server.reaches(await server.start("await self.sleep('1h')"), 'WAITING');

  const metrics = await metricsOf(server);
  expect(metrics).toMatchObject({
    'stepwell_executions_created_total{type="FLOW"}': 2,
    'stepwell_executions_ended_total{type="FLOW",status="ENDED_ERROR"}': 1,
    'stepwell_executions_ended_total{type="FLOW",status="ENDED_SUCCESS"}': 0,
    'stepwell_executions_ended_total{type="TASK",status="ENDED_SUCCESS"}': 1,
    'stepwell_execution_duration_seconds_count{type="FLOW"}': 1,
    'stepwell_executions_active{status="WAITING"}': 1,
    'stepwell_dependency_up{dependency="temporal"}': 1,
  });
  expect(metrics.process_resident_memory_bytes).toBeGreaterThan(0);
  expect(Object.keys(metrics).join()).not.toMatch(new RegExp(`payroll|${id}`));

  await expect
    .poll(() => logOf(server).filter(({ executionId }) => executionId === id))
    .toMatchObject([
      { msg: 'Execution accepted', flow: 'payroll', rootId: id },
      { msg: 'Execution ended', status: 'ENDED_ERROR', errorName: 'RangeError', durationMs: expect.any(Number) },
    ]);
  expect(server.printed.stderr).not.toContain('private words');
});

test('an overload gives 429, loses nothing that was accepted, and passes', async () => {
  const flow = await server.flow('return 1');
  await server.save('webhook', flow, { flow, auth: 'none', wait: '0s' });
  const viaApi = () => server.request('POST', '/execution', { flow });
  const viaWebhook = () => server.request('POST', `/webhook/${flow}/call`, {});

  const replies = [];
  process.kill(server.temporalPid, 'SIGSTOP');
  try {
    for (const start of [viaApi, viaWebhook, viaApi, viaWebhook, viaApi]) replies.push(await start());
    expect(await (await fetch(`${server.url}/readyz`)).json()).toMatchObject({ store: 'ok', temporal: 'failing' });
  } finally {
    process.kill(server.temporalPid, 'SIGCONT');
  }
  expect(replies.map(({ status }) => (status < 300 ? 'accepted' : status))).toEqual([
    ...['accepted', 'accepted', 'accepted'],
    ...[429, 429],
  ]);
  expect(replies[3].headers.get('retry-after')).toBe('2');

  const statuses = async () => (await server.get(`/execution?flow=${flow}`)).items.map(({ status }) => status);
  await expect.poll(statuses).toEqual(Array(3).fill('ENDED_SUCCESS'));
  await expect.poll(async () => (await viaApi()).status).toBeLessThan(300);
});
