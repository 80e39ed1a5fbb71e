import { Shutdown } from '@stepwell/model';
import { expect, it } from 'vitest';
import { namesOf, openNamespace } from './cluster.fixture.ts';

function job(image, { name = 'migrate', pod = {}, ...spec } = {}) {
  const template = { spec: { restartPolicy: 'Never', containers: [{ name: 'main', image }], ...pod } };
  return { apiVersion: 'batch/v1', kind: 'Job', metadata: { name }, spec: { backoffLimit: 0, template, ...spec } };
}
const runJob = (...args) => ({ action: 'runJob', manifest: job(...args) });

it('runs a Job with a long name to its end, and gives its log', async () => {
  const { run } = await openNamespace();
  expect(await run({ ...runJob('exit:0', { name: 'm'.repeat(63) }), tailLines: 5 })).toMatchObject({
    ...{ exitCode: 0, logs: 'log of main?tailLines=5\n' },
    object: { spec: { ttlSecondsAfterFinished: 86_400 }, status: { succeeded: 1 } },
  });
});

it.for([
  ['container', runJob('exit:3'), 'main'],
  ['init container', runJob('exit:0', { pod: { initContainers: [{ name: 'early', image: 'exit:3' }] } }), 'early'],
])('fails with the log and exit code of the %s that failed', async ([, input, container]) => {
  await expect((await openNamespace()).run(input)).rejects.toMatchObject({
    code: 'JOB_FAILED',
    message: expect.stringMatching(/BackoffLimitExceeded.*code 3/),
    output: { logs: `log of ${container}\n`, exitCode: 3 },
  });
});

it('fails at the deadline of a Job, whose pods are then gone', async () => {
  const { run } = await openNamespace();
  await expect(run(runJob('endless', { activeDeadlineSeconds: 1 }))).rejects.toMatchObject({
    code: 'JOB_FAILED',
    message: expect.stringContaining('DeadlineExceeded'),
  });
});

it('says why a pod is stuck, and deletes the Job and its pods on a cancel', async () => {
  const { run, start } = await openNamespace();
  const { context, running, lastLine } = start(runJob('absent'));
  await expect.poll(lastLine).toContain('ImagePullBackOff');
  context.abort(new Error('cancelled'));
  await expect(running).rejects.toThrow('cancelled');
  for (const kind of ['Job', 'Pod'])
    await expect.poll(async () => namesOf(await run({ action: 'list', kind }))).toEqual([]);
});

it('finds its Job again after a shutdown', async () => {
  const { run, start } = await openNamespace();
  const input = runJob('exit:0', { suspend: true });
  const first = start(input);
  await expect.poll(first.lastLine).toMatch(/^Waiting/);
  first.context.abort(new Shutdown());
  await expect(first.running).rejects.toBeInstanceOf(Shutdown);

  const { state } = first.context;
  const second = start(input, { state, resumed: true });
  await run({ action: 'patch', kind: 'Job', name: state.name, patch: { spec: { suspend: false } } });
  expect((await second.running).exitCode).toBe(0);
  expect(namesOf(await run({ action: 'list', kind: 'Job' }))).toEqual([state.name]);
});

it('waits for a Job that was applied, and gives up on one that failed', async () => {
  const { run, apply } = await openNamespace();
  await apply([job('exit:0', { name: 'good' }), job('exit:1', { name: 'bad' })]);
  const wait = (name) => run({ action: 'wait', kind: 'Job', name, for: { condition: 'Complete' } });
  expect((await wait('good')).object.status.succeeded).toBe(1);
  await expect(wait('bad')).rejects.toMatchObject({ code: 'JOB_FAILED' });
});

it("runs with just the rights that the manual lists, by a service account's token", async () => {
  const { namespace, run, tokenWith } = await openNamespace();
  const token = await tokenWith([
    { apiGroups: ['batch'], resources: ['jobs'], verbs: ['create', 'get', 'delete'] },
    { apiGroups: [''], resources: ['pods'], verbs: ['list'] },
    { apiGroups: [''], resources: ['pods/log'], verbs: ['get'] },
  ]);
  expect((await run({ ...runJob('exit:0'), token })).logs).toBe('log of main\n');
  await expect(run({ ...runJob('exit:0'), token, namespace: 'default' })).rejects.toMatchObject({
    code: 'PERMISSION_DENIED',
    message: expect.stringContaining(`system:serviceaccount:${namespace}:default`),
  });
});
