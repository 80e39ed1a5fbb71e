import { Shutdown } from '@stepwell/model';
import { expect, it } from 'vitest';
import { mockContext } from '../task-context.fixture.ts';
import { refusal, serveCluster } from './cluster.fixture.ts';
import { createK8sTask } from './k8s-task.ts';

const k8sTask = createK8sTask();

const JOBS = '/apis/batch/v1/namespaces/default/jobs';
const PODS = '/api/v1/namespaces/default/pods';
const { input } = k8sTask.examples.at(-1);

/** Starts an attempt and waits until it follows a Job. The test then plays the cluster's controllers. */
async function startJob(cluster, overrides = {}) {
  const context = mockContext(overrides);
  const running = cluster.run(input, context);
  await expect.poll(() => context.logs.at(-1)?.message).toMatch(/^Waiting/);
  const { name } = context.state;
  function putPod(number, state) {
    cluster.put(`${PODS}/${name}-${number}`, {
      metadata: { labels: { 'job-name': name }, creationTimestamp: `2026-03-01T09:00:0${number}Z` },
      spec: { containers: [{ name: 'migrate' }] },
      status: { containerStatuses: [{ name: 'migrate', state }] },
    });
    cluster.logs.set(`${PODS}/${name}-${number}/log`, `try ${number}\n`);
  }
  const end = (type, reason) =>
    cluster.put(`${JOBS}/${name}`, { status: { conditions: [{ type, status: 'True', reason }] } });
  return { context, running, name, putPod, end };
}

async function cutOff({ context, running }) {
  context.abort(new Shutdown());
  await expect(running).rejects.toBeInstanceOf(Shutdown);
  return { state: context.state, resumed: true };
}

it("runs a Job to its end, says why it is stuck, and gives the last pod's log", async () => {
  const cluster = await serveCluster();
  const { context, running, name, putPod, end } = await startJob(cluster);
  putPod(1, { waiting: { reason: 'ImagePullBackOff' } });
  await expect.poll(() => context.logs.at(-1).message).toContain('ImagePullBackOff');
  putPod(2, { terminated: { exitCode: 0 } });
  end('Complete');
  expect(await running).toMatchObject({
    logs: 'try 2\n',
    exitCode: 0,
    object: { spec: { ttlSecondsAfterFinished: 86_400 } },
  });
  expect(name).toMatch(/^migrate-[\da-f]{10}$/);
  expect(context.logs.at(-1).message).toBe('try 2');
});

it('fails with the log of a failed Job, and a retry makes a new one', async () => {
  const cluster = await serveCluster();
  const first = await startJob(cluster);
  first.putPod(1, { terminated: { exitCode: 3 } });
  first.end('Failed', 'BackoffLimitExceeded');
  await expect(first.running).rejects.toMatchObject({
    code: 'JOB_FAILED',
    message: expect.stringMatching(/BackoffLimitExceeded.*code 3/),
    output: { logs: 'try 1\n', exitCode: 3 },
  });
  const second = await startJob(cluster, { state: first.context.state });
  second.end('Complete');
  expect((await second.running).object.metadata.name).not.toBe(first.name);
});

it('gives the log of an init container that failed, and not of a sidecar that was then killed', async () => {
  const cluster = await serveCluster();
  const { running, name, putPod, end } = await startJob(cluster);
  putPod(1, { waiting: { reason: 'PodInitializing' } });
  const ended = (container, exitCode) => ({ name: container, state: { terminated: { exitCode } } });
  cluster.put(`${PODS}/${name}-1`, {
    spec: { initContainers: [{ name: 'proxy', restartPolicy: 'Always' }, { name: 'early' }] },
    status: { initContainerStatuses: [ended('proxy', 137), ended('early', 4)] },
  });
  end('Failed');
  await expect(running).rejects.toMatchObject({ output: { exitCode: 4 } });
  expect(cluster.requests.at(-1).url).toMatch(/log\?container=early$/);
});

it('succeeds even if the log may not be read', async () => {
  const cluster = await serveCluster();
  cluster.intercept = ({ url }) => url.includes('/pods') && refusal(403, 'no pods for you');
  const { context, running, end } = await startJob(cluster);
  end('Complete');
  expect((await running).logs).toBe('');
  expect(context.logs.at(-1)).toEqual({ level: 'warn', message: expect.stringContaining('no pods for you') });
});

it('deletes the Job and its pods on a cancel', async () => {
  const cluster = await serveCluster();
  const { context, running } = await startJob(cluster);
  context.abort(new Error('cancelled'));
  await expect(running).rejects.toThrow('cancelled');
  expect(cluster.objects.size).toBe(0);
  expect(JSON.parse(cluster.sent('DELETE')[0].body)).toEqual({ propagationPolicy: 'Background' });
});

it('leaves the Job running on a shutdown, and finds it again', async () => {
  const cluster = await serveCluster();
  const second = await startJob(cluster, await cutOff(await startJob(cluster)));
  second.end('Complete');
  await second.running;
  expect([cluster.sent('POST').length, cluster.sent('DELETE').length]).toEqual([1, 0]);
});

it('does not run again a Job that failed or vanished while no worker watched', async () => {
  const cluster = await serveCluster();
  const first = await startJob(cluster);
  const resumption = await cutOff(first);
  first.end('Failed');
  await expect(cluster.run(input, mockContext(resumption))).rejects.toMatchObject({ code: 'JOB_FAILED' });
  cluster.objects.clear();
  await expect(cluster.run(input, mockContext(resumption))).rejects.toMatchObject({ name: 'InterruptedError' });
  expect(cluster.sent('POST')).toHaveLength(1);
});

it('makes the Job under its saved name if the attempt before never got to', async () => {
  const cluster = await serveCluster();
  const state = { name: 'migrate-saved', namedAt: Date.now(), isCreated: false };
  const { running, end } = await startJob(cluster, { state, resumed: true });
  end('Complete');
  expect((await running).object.metadata.name).toBe('migrate-saved');
});

it('fails when someone deletes the Job', async () => {
  const cluster = await serveCluster();
  const { running } = await startJob(cluster);
  cluster.objects.clear();
  await expect(running).rejects.toMatchObject({ code: 'JOB_DELETED' });
});
