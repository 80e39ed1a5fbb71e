import { expect, it } from 'vitest';
import { openNamespace, workload } from './cluster.fixture.ts';

const rollout = (kind) => ({ action: 'wait', kind, name: 'web', for: 'rollout' });

async function imagesIn({ run }) {
  const { items } = await run({ action: 'list', kind: 'Pod' });
  return items.filter(({ metadata }) => !metadata.deletionTimestamp).map(({ spec }) => spec.containers[0].image);
}

it.for([
  ['Deployment', { replicas: 3 }, 3],
  ['StatefulSet', { replicas: 3 }, 3],
  ['DaemonSet', {}, 1],
])('waits until each pod of a %s is new', async ([kind, spec, count]) => {
  const space = await openNamespace();
  for (const image of ['web:1', 'web:2']) {
    await space.apply(workload(kind, image, spec));
    await space.run(rollout(kind));
    expect(await imagesIn(space)).toEqual(Array(count).fill(image));
  }
});

it.for(['Deployment', 'StatefulSet'])('waits until a %s has shrunk', async (kind) => {
  const space = await openNamespace();
  for (const replicas of [4, 1, 0]) {
    await space.apply(workload(kind, 'web:1', { replicas }));
    await space.run(rollout(kind));
    expect(await imagesIn(space)).toHaveLength(replicas);
  }
});

it('waits for the part of a StatefulSet above its partition, and until pods are available', async () => {
  const space = await openNamespace();
  await space.apply(workload('StatefulSet', 'web:1', { replicas: 2, minReadySeconds: 2 }));
  expect((await space.run(rollout('StatefulSet'))).object.status.availableReplicas).toBe(2);
  const updateStrategy = { rollingUpdate: { partition: 1 } };
  await space.apply(workload('StatefulSet', 'web:2', { replicas: 2, updateStrategy }));
  await space.run(rollout('StatefulSet'));
  expect(await imagesIn(space)).toEqual(['web:1', 'web:2']);
});

it('fails at the progress deadline, and not for the roll-back that follows', async () => {
  const space = await openNamespace();
  async function rollOut(image) {
    await space.apply(workload('Deployment', image, { progressDeadlineSeconds: 5 }));
    return space.run(rollout('Deployment'));
  }
  await rollOut('web:1');
  for (let round = 0; round < 2; round++) {
    await expect(rollOut('absent')).rejects.toMatchObject({
      code: 'ROLLOUT_FAILED',
      message: expect.stringContaining('ProgressDeadlineExceeded'),
    });
    await rollOut('web:1');
    expect(await imagesIn(space)).toEqual(['web:1']);
  }
});

it('says that a Deployment is paused, and goes on once it is not', async () => {
  const { apply, start } = await openNamespace();
  await apply(workload('Deployment', 'web:1', { paused: true }));
  const { running, lastLine } = start(rollout('Deployment'));
  await expect.poll(lastLine).toContain('paused');
  await apply(workload('Deployment', 'web:1'));
  expect((await running).object.status.availableReplicas).toBe(1);
});

it('says why the pods of a Deployment cannot be made', async () => {
  const { apply, start } = await openNamespace();
  const manifest = workload('Deployment', 'web:1');
  manifest.spec.template.spec.serviceAccountName = 'late';
  await apply(manifest);
  const { running, lastLine } = start(rollout('Deployment'));
  await expect.poll(lastLine).toContain('serviceaccount "late" not found');
  await apply({ apiVersion: 'v1', kind: 'ServiceAccount', metadata: { name: 'late' } });
  await running;
});
