import { expect, it } from 'vitest';
import { ask, configMap, freshName, namesOf, openNamespace, workload } from './cluster.fixture.ts';

const WEB = { kind: 'Deployment', name: 'web' };
const containers = (...list) => ({ spec: { template: { spec: { containers: list } } } });

it('applies a manifest with its namespace, again without a change, and deletes the namespace', async () => {
  const { run, apply } = await openNamespace();
  const namespace = freshName();
  const manifest = `
apiVersion: v1
kind: Namespace
metadata: { name: ${namespace} }
---
apiVersion: v1
kind: Secret
metadata: { name: login, creationTimestamp: null }
stringData: { password: Grüße }
---
apiVersion: v1
kind: Service
metadata: { name: web }
spec: { ports: [{ port: 80 }] }
`;
  const { items } = await apply(manifest, { namespace });
  expect(items[1].data.password).toBe(Buffer.from('Grüße').toString('base64'));
  expect((await apply(manifest, { namespace })).items.map(({ metadata }) => metadata.generation)).toEqual(
    items.map(({ metadata }) => metadata.generation),
  );
  expect((await run({ action: 'get', kind: 'Service', name: 'web', namespace })).object).toEqual(items[2]);
  await run({ action: 'delete', kind: 'Namespace', name: namespace });
  expect(await ask('GET', `/api/v1/namespaces/${namespace}`)).toBeUndefined();
});

it('knows each common kind by its name, plural and short names, with no apiVersion', async () => {
  const { run } = await openNamespace();
  const common = `ConfigMap Event Namespace Node PersistentVolume PersistentVolumeClaim Pod ResourceQuota Secret Service
    ServiceAccount DaemonSet Deployment ReplicaSet StatefulSet CronJob Job HorizontalPodAutoscaler PodDisruptionBudget
    Ingress NetworkPolicy StorageClass ClusterRole ClusterRoleBinding Role RoleBinding CustomResourceDefinition`.split(
    /\s+/,
  );
  const groups = (await ask('GET', '/apis')).groups.map((group) => `/apis/${group.preferredVersion.groupVersion}`);
  const served = await Promise.all(['/api/v1', ...groups].map(async (path) => (await ask('GET', path)).resources));
  for (const kind of common) {
    const { name, shortNames = [] } = served.flat().find((one) => one.kind === kind && !one.name.includes('/'));
    for (const word of [kind, name, ...shortNames])
      await expect.soft(run({ action: 'list', kind: word, limit: 1 }), word).resolves.toHaveProperty('items');
  }
});

it('lists more than one page, and deletes by label', async () => {
  const { run, apply } = await openNamespace();
  await apply(Array.from({ length: 510 }, (_, index) => configMap(`c${index}`, {}, { rare: `${index % 200 === 0}` })));
  const list = (more) => run({ action: 'list', kind: 'ConfigMap', ...more });
  const all = await list();
  expect(new Set(namesOf(all)).size).toBe(510);
  expect(all.items[509]).toMatchObject({ apiVersion: 'v1', kind: 'ConfigMap' });
  expect(namesOf(await list({ labelSelector: 'rare=true', limit: 2 }))).toEqual(['c0', 'c200']);
  const deleted = await run({ action: 'delete', kind: 'ConfigMap', labelSelector: 'rare=true' });
  expect([namesOf(deleted), (await list()).items.length]).toEqual([['c0', 'c200', 'c400'], 507]);
});

it('patches strategically, by merge, by JSON Patch, and a scale', async () => {
  const { run, apply } = await openNamespace();
  await apply(workload('Deployment', 'web:1', { replicas: 0 }));
  const patch = async (change, more) => (await run({ action: 'patch', ...WEB, patch: change, ...more })).object.spec;
  const images = ({ template }) => template.spec.containers.map(({ image }) => image).sort();
  const side = containers({ name: 'side', image: 'side:1' });
  expect(images(await patch(side))).toEqual(['side:1', 'web:1']);
  expect(images(await patch(side, { patchType: 'merge' }))).toEqual(['side:1']);
  const path = '/spec/template/spec/containers/0/image';
  expect(images(await patch([{ op: 'replace', path, value: 'side:2' }]))).toEqual(['side:2']);
  expect(await patch({ spec: { replicas: 2 } }, { subresource: 'scale' })).toEqual({ replicas: 2 });
  expect((await run({ action: 'get', ...WEB, subresource: 'scale' })).object.kind).toBe('Scale');
});

const secret = (data) => ({ apiVersion: 'v1', kind: 'Secret', metadata: { name: 'login' }, data });
const deploying = (spec, container = {}) => ({
  action: 'apply',
  manifest: workload('Deployment', 'web:1', spec, container),
});
const patching = (patch, more = {}) => ({ action: 'patch', ...WEB, patch, ...more });

it.for([
  ['an unknown field', deploying({ replica: 1 }), 'replica'],
  ['a text for a number', deploying({ replicas: 'two' }), 'replicas'],
  ['a fraction', deploying({ replicas: 1.5 }), 'float64 to int32'],
  ['a negative count', deploying({ replicas: -1 }), 'replicas'],
  ['a wrong quantity', deploying({}, { resources: { limits: { memory: '1GB' } } }), 'quantities'],
  ['a port given twice', deploying({}, { ports: [{ containerPort: 80 }, { containerPort: 80 }] }), 'duplicate'],
  ['a variable with no name', deploying({}, { env: [{ value: 'a' }] }), 'name'],
  ['a change of what is immutable', deploying({ selector: { matchLabels: { app: 'other' } } }), 'immutable'],
  ['data that is not base64', { action: 'apply', manifest: secret({ a: 'plain text' }) }, 'base64'],
  ['a number as data', { action: 'apply', manifest: configMap('a', { port: 80 }) }, 'port'],
  ['a number as a label', { action: 'apply', manifest: configMap('a', {}, { version: 1 }) }, 'string'],
  ['a name in capitals', { action: 'apply', manifest: configMap('Flags') }, 'lowercase'],
  ['a patch of an unknown field', patching({ spec: { replica: 1 } }), 'replica'],
  ['a patch of the wrong type', patching({ spec: { replicas: 'two' } }), 'int32'],
  ['a patch of a container with no name', patching(containers({ image: 'web:2' })), 'merge key'],
  [
    'a patch with a map for a list',
    patching({ spec: { template: { spec: { containers: { image: 'a' } } } } }),
    'slice from map',
  ],
  ['a patch with texts for containers', patching(containers('web:2')), 'list element types'],
  ['a patch with an unknown directive', patching({ spec: { $patch: 'remove' } }), 'patch type'],
  [
    'a patch with a wrong quantity',
    patching(containers({ name: 'main', resources: { limits: { cpu: 'x' } } })),
    'quantities',
  ],
  ['a merge of the wrong type', patching({ spec: { replicas: 'two' } }, { patchType: 'merge' }), 'replicas'],
  ['a JSON Patch of a missing path', patching([{ op: 'remove', path: '/spec/none/0' }]), 'rejected'],
  ['a JSON Patch with an unknown operation', patching([{ op: 'set', path: '/spec' }]), 'rejected'],
  ['a field that cannot be selected', { action: 'list', kind: 'Pod', fieldSelector: 'spec.image=a' }, 'spec.image'],
])('refuses %s for good', async ([, input, words]) => {
  const { run, apply } = await openNamespace();
  await apply(workload('Deployment', 'web:1', { replicas: 0 }));
  const { code, retryable, message } = await run(input).catch((error) => error);
  expect({ code, retryable, message }).toEqual({
    ...{ code: 'INVALID_REQUEST', retryable: false },
    message: expect.stringContaining(words),
  });
});

it('keeps the data of a Secret out of the error of a merge', async () => {
  const { run, apply } = await openNamespace();
  await apply(secret({ password: btoa('x'.repeat(3000)) }));
  await expect(
    run({ action: 'patch', kind: 'Secret', name: 'login', patchType: 'merge', patch: { dta: {} } }),
  ).rejects.toThrow(
    'Kubernetes answered 422 Unprocessable Entity: The patch is invalid: strict decoding error: unknown field "dta"',
  );
});

it('names a missing namespace, and a stale resourceVersion', async () => {
  const { run, apply } = await openNamespace();
  await expect(apply(configMap('a'), { namespace: 'none' })).rejects.toMatchObject({
    code: 'NOT_FOUND',
    message: expect.stringContaining('namespaces "none" not found'),
  });
  const { object } = await apply(configMap('a'));
  await apply({ ...object, data: { turn: '1' } });
  await expect(apply({ ...object, data: { turn: '2' } })).rejects.toMatchObject({ code: 'CONFLICT' });
  expect((await run({ action: 'get', kind: 'ConfigMap', name: 'a' })).object.data).toEqual({ turn: '1' });
});

it.for([
  ['foreground', 0],
  ['orphan', 1],
])('deletes a Deployment with the propagation %s', async ([propagation, left]) => {
  const { run, apply } = await openNamespace();
  await apply(workload('Deployment', 'web:1'));
  await run({ action: 'wait', ...WEB, for: 'rollout' });
  await run({ action: 'delete', ...WEB, propagation });
  expect((await run({ action: 'list', kind: 'Pod' })).items).toHaveLength(left);
});

it("waits for a pod, gives its log, and passes on the server's warnings", async () => {
  const { namespace, run, start } = await openNamespace();
  const labels = { 'pod-security.kubernetes.io/warn': 'restricted' };
  await run({ action: 'patch', kind: 'Namespace', name: namespace, patch: { metadata: { labels } } });
  const spec = { containers: ['main', 'side'].map((name) => ({ name, image: 'web:1' })) };
  const { context, running } = start({
    action: 'apply',
    manifest: { apiVersion: 'v1', kind: 'Pod', metadata: { name: 'web' }, spec },
  });
  await running;
  expect(context.logs[0]).toEqual({
    level: 'warn',
    message: expect.stringContaining('PodSecurity "restricted:latest"'),
  });

  await run({ action: 'wait', kind: 'Pod', name: 'web', for: { condition: 'Ready' } });
  const log = async (more) => (await run({ action: 'logs', name: 'web', ...more })).logs;
  expect(await log()).toBe('log of main\n');
  expect(await log({ container: 'side', tailLines: 0, since: '2m', previous: true, timestamps: true })).toBe(
    'log of side?previous=true&sinceSeconds=120&tailLines=0&timestamps=true\n',
  );
  await expect(log({ container: 'none' })).rejects.toMatchObject({ code: 'INVALID_REQUEST' });
});
