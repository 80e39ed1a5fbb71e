import { expect, it, onTestFinished, vi } from 'vitest';
import { mockContext } from '../task-context.fixture.ts';
import { refusal, serveCluster } from './cluster.fixture.ts';

const pathOf = (kind) =>
  `/${{ Pod: 'api/v1', Job: 'apis/batch/v1' }[kind] ?? 'apis/apps/v1'}/namespaces/default/${kind.toLowerCase()}s/web`;
const rolledOut = {
  observedGeneration: 2,
  conditions: [],
  ...{ replicas: 3, updatedReplicas: 3, availableReplicas: 3, readyReplicas: 3 },
  ...{ currentRevision: 'new', updateRevision: 'new' },
  ...{ desiredNumberScheduled: 3, updatedNumberScheduled: 3, numberAvailable: 3 },
};
const ready = (status, more = {}) => ({ conditions: [{ type: 'Ready', status, reason: 'Probe', ...more }] });

async function startWaiting(kind, target, object) {
  const cluster = await serveCluster();
  const put = (fields) =>
    cluster.put(pathOf(kind), { kind, metadata: { generation: 2, labels: { app: 'web' } }, ...fields });
  if (object) put(object);
  const context = mockContext();
  const waiting = cluster.run({ action: 'wait', kind, name: 'web', for: target }, context);
  return { cluster, context, put, waiting, lastLine: () => context.logs.at(-1)?.message };
}

it.each([
  ['Deployment', { observedGeneration: 1 }, 'its controller has not yet seen the change'],
  ['Deployment', { updatedReplicas: 1 }, '1 of 3 pods are updated'],
  ['Deployment', { replicas: 4 }, 'old pods are still there: 1'],
  ['Deployment', { availableReplicas: 2 }, '2 of 3 pods are available'],
  ['Deployment', { replicas: 5, updatedReplicas: 5, availableReplicas: 5 }, 'old pods are still there: 2'],
  [
    'Deployment',
    { updatedReplicas: 0, conditions: [{ type: 'ReplicaFailure', status: 'True', message: 'exceeded quota' }] },
    '0 of 3 pods are updated (exceeded quota)',
  ],
  ['StatefulSet', { availableReplicas: 2 }, '2 of 3 pods are available'],
  ['StatefulSet', { replicas: 4 }, 'old pods are still there: 1'],
  ['StatefulSet', { currentRevision: 'old' }, 'the new revision is not yet the current one'],
  ['DaemonSet', { updatedNumberScheduled: 0 }, '0 of 3 pods are updated'],
  ['DaemonSet', { numberAvailable: 2 }, '2 of 3 pods are available'],
])('waits for the rollout of a %s with %j', async (kind, status, line) => {
  const { put, waiting, lastLine } = await startWaiting(kind, 'rollout', {
    spec: { replicas: 3 },
    status: { ...rolledOut, ...status },
  });
  await expect.poll(lastLine).toBe(`Waiting: ${kind} web: ${line}`);
  put({ status: rolledOut });
  expect((await waiting).object.status).toEqual(rolledOut);
});

it('takes a partitioned rollout as done once its part is', async () => {
  const spec = { replicas: 3, updateStrategy: { rollingUpdate: { partition: 2 } } };
  const { waiting } = await startWaiting('StatefulSet', 'rollout', {
    spec,
    status: { ...rolledOut, updatedReplicas: 1, currentRevision: 'old' },
  });
  expect((await waiting).object.kind).toBe('StatefulSet');
});

it('says that a Deployment is paused', async () => {
  const spec = { replicas: 4, paused: true };
  const { put, waiting, lastLine } = await startWaiting('Deployment', 'rollout', { spec, status: rolledOut });
  await expect.poll(lastLine).toContain('3 of 4 pods are updated (it is paused)');
  put({ spec: { replicas: 3 } });
  await waiting;
});

it('believes a passed progress deadline only if it lasts, since a roll-back starts with that of the rollout before', async () => {
  vi.setSystemTime(Date.now());
  onTestFinished(() => void vi.useRealTimers());
  const status = { ...rolledOut, conditions: [{ type: 'Progressing', reason: 'ProgressDeadlineExceeded' }] };
  const overdue = () => startWaiting('Deployment', 'rollout', { spec: { replicas: 3 }, status });
  const [rolledBack, stuck] = [await overdue(), await overdue()];
  for (const { lastLine } of [rolledBack, stuck]) await expect.poll(lastLine).toContain('past its progress deadline');
  rolledBack.put({ status: { conditions: [] } });
  await rolledBack.waiting;
  vi.setSystemTime(Date.now() + 5000);
  await expect(stuck.waiting).rejects.toMatchObject({ code: 'ROLLOUT_FAILED' });
});

it.each([
  ['Deployment', 'rollout', undefined, 'NOT_FOUND'],
  ['DaemonSet', 'rollout', { spec: { updateStrategy: { type: 'OnDelete' } }, status: rolledOut }, 'ROLLOUT_FAILED'],
  ['Job', { condition: 'Complete' }, { status: { conditions: [{ type: 'Failed', status: 'True' }] } }, 'JOB_FAILED'],
])('gives up on a %s that cannot get there (%#)', async (kind, target, object, code) => {
  await expect((await startWaiting(kind, target, object)).waiting).rejects.toMatchObject({ code });
});

it.each([
  [{ condition: 'ready' }, { status: ready('False') }, 'ready is False (Probe)'],
  [{ condition: 'Ready' }, { status: ready('True', { observedGeneration: 1 }) }, 'before the last change'],
  [{ field: 'status.conditions.0.status', equals: 'True' }, { status: ready('False') }, 'has another value'],
  [{ field: 'status.conditions' }, {}, 'is not set'],
  ['exists', undefined, 'there is no Pod web'],
])('waits for %j', async (target, object, line) => {
  const { put, waiting, lastLine } = await startWaiting('Pod', target, object);
  await expect.poll(lastLine).toContain(line);
  put({ status: ready('True') });
  expect((await waiting).object.status).toEqual(ready('True'));
});

it('waits for every object with a label', async () => {
  const cluster = await serveCluster();
  const put = (name, status) =>
    cluster.put(pathOf('Pod') + name, { metadata: { labels: { app: 'web' } }, status: ready(status) });
  put('-1', 'True');
  put('-2', 'False');
  const context = mockContext();
  const waiting = cluster.run(
    { action: 'wait', kind: 'Pod', labelSelector: 'app=web', for: { condition: 'Ready' } },
    context,
  );
  await expect.poll(() => context.logs[0]?.message).toContain('Pod web-2');
  put('-2', 'True');
  expect((await waiting).items).toHaveLength(2);
});

it('waits out an outage of the API server', async () => {
  const { cluster, waiting, lastLine } = await startWaiting('Pod', 'deleted', {});
  await expect.poll(lastLine).toContain('still there');
  cluster.intercept = () => refusal(503, 'restarting');
  await expect.poll(lastLine).toContain('restarting');
  cluster.objects.clear();
  cluster.intercept = () => undefined;
  expect((await waiting).object).toBeNull();
});

it('stops on a cancel', async () => {
  const { context, waiting, lastLine } = await startWaiting('Pod', 'exists');
  await expect.poll(lastLine).toBeDefined();
  const reason = new Error('cancelled');
  context.abort(reason);
  await expect(waiting).rejects.toBe(reason);
});
