import { testFlow } from 'stepwell/testing';
import { expect, test } from 'vitest';

const FLOW = new URL('../../../../bundles/score/flows/score-workload.ts', import.meta.url);
const cluster = { type: 'K8S', input: { url: 'https://cluster.invalid', token: 'not-used' } };

async function run(action, params, { inputs, outputs = {}, namespace = null } = {}) {
  const input = {
    ...{ action, outputs, params: { metadata: { name: 'shop' }, ...params } },
    inputs: {
      connector: 'kubernetes',
      namespace: 'sales-dev',
      replicas: 1,
      volumeKinds: ['emptyDir', 'persistentVolumeClaim'],
      ...inputs,
    },
    context: { project_id: 'sales', env_id: 'dev' },
  };
  const result = await testFlow(FLOW, {
    input,
    connectors: { kubernetes: cluster },
    tasks: { K8S: { object: namespace } },
  });
  const sent = result.tasks.map((task) => task.input).filter((request) => request.action !== 'get');
  const objects = Object.fromEntries((sent[0]?.manifest ?? []).map((object) => [object.kind, object]));
  return { ...result, sent, objects, pod: objects.Deployment?.spec.template.spec };
}

const web = (more) => ({ containers: { web: { image: 'shop:1', ...more } } });

test('a workload becomes a Deployment, a Service and a Secret with its files', async () => {
  const { objects, pod, output } = await run('create', {
    ...web({
      variables: { PORT: 5432, TEXT: '$(PORT) $$' },
      files: { '/etc/a': { content: 'hello', mode: '0600' }, '/etc/b': { binaryContent: 'AAE=' } },
      volumes: {
        '/data': { source: { source: { emptyDir: {} } }, path: '/sub' },
        '/old': { source: 'claim-1', readOnly: true },
      },
      resources: { limits: { memory: '640K', cpu: '1' }, requests: { memory: '64Ki' } },
      livenessProbe: { httpGet: { path: '/', port: 80 }, exec: { command: ['true'] } },
    }),
    service: { ports: { http: { port: 80 } } },
  });
  const [container] = pod.containers;
  expect(container.env).toEqual([
    { name: 'PORT', value: '5432' },
    { name: 'TEXT', value: '$$(PORT) $$$$' },
  ]);
  expect(container.resources).toEqual({ limits: { memory: '640k', cpu: '1' }, requests: { memory: '64Ki' } });
  expect(container.livenessProbe).toEqual({ exec: { command: ['true'] } });
  expect(container.volumeMounts).toMatchObject([
    { mountPath: '/data', name: 'volume-0', subPath: 'sub' },
    { mountPath: '/old', name: 'volume-1', readOnly: true },
    { mountPath: '/etc/a', name: 'files', subPath: 'web.file-0' },
    { mountPath: '/etc/b', name: 'files', subPath: 'web.file-1' },
  ]);
  expect(pod.volumes).toMatchObject([
    { emptyDir: {} },
    { persistentVolumeClaim: { claimName: 'claim-1' } },
    { secret: { secretName: objects.Secret.metadata.name, items: [{ key: 'web.file-0', mode: 0o600 }, {}] } },
  ]);
  expect(objects.Secret).toMatchObject({ stringData: { 'web.file-0': 'hello' }, data: { 'web.file-1': 'AAE=' } });
  expect(objects.Service.spec.ports).toEqual([{ name: 'http', port: 80, targetPort: 80, protocol: 'TCP' }]);
  expect(objects.Deployment.spec.template.metadata.labels).toMatchObject(objects.Service.spec.selector);
  expect(output.host).toBe('shop.sales-dev.svc');
});

test('containers that others wait for start first, in their order', async () => {
  const readinessProbe = { exec: { command: ['ok'] } };
  const { pod } = await run('create', {
    containers: {
      web: { image: 'web' },
      migrate: { image: 'migrate', readinessProbe, before: { web: { ready: 'complete' } } },
      proxy: { image: 'proxy', readinessProbe, before: { migrate: { ready: 'healthy' } } },
    },
  });
  expect(pod.containers.map(({ name }) => name)).toEqual(['web']);
  expect(pod.initContainers).toEqual([
    expect.objectContaining({
      name: 'proxy',
      restartPolicy: 'Always',
      startupProbe: expect.objectContaining(readinessProbe),
    }),
    { name: 'migrate', image: 'migrate', env: [], volumeMounts: [] },
  ]);
});

test('an update gives a changed file a new Secret, keeps the last one, and removes a Service that is gone', async () => {
  const first = await run('create', web({ files: { '/a': { content: 'one' } } }));
  const second = await run('update', web({ files: { '/a': { content: 'two' } } }), { outputs: first.output });
  expect(second.objects.Secret.metadata.name).not.toBe(first.objects.Secret.metadata.name);
  const kept = [second, first].map(({ output }) => `stepwell.dev/revision!=${output.revision}`);
  expect(second.sent.slice(1)).toMatchObject([
    { action: 'delete', kind: 'Service', labelSelector: 'stepwell.dev/workload=shop' },
    { action: 'delete', kind: 'Secret', labelSelector: `stepwell.dev/workload=shop,${kept.join(',')}` },
  ]);
});

test('a workload that moves leaves nothing in its old namespace, and a name is made fit for a new one', async () => {
  const { output } = await run('create', web());
  const { sent, objects } = await run('update', web(), {
    outputs: output,
    inputs: { namespace: 'Sales EU_dev', createNamespace: true },
  });
  expect(objects.Namespace.metadata.name).toMatch(/^sales-eu-dev-[0-9a-f]{8}$/);
  expect(sent.filter(({ namespace }) => namespace === 'sales-dev').map(({ kind }) => kind)).toEqual([
    'Service',
    'Deployment',
    'Secret',
  ]);
});

test.for([
  [{ size: 1, zone: 'a' }, 'A volume needs the output "source"'],
  ['{"hostPath": {"path": "/"}}', "A volume of the kind hostPath is not among the module's volumeKinds"],
])('a volume from %j fails before anything is sent', async ([source, message]) => {
  const { error, sent } = await run('create', web({ volumes: { '/data': { source } } }));
  expect(error.message).toContain(message);
  expect(sent).toEqual([]);
});

test('nothing is put into, or taken from, the namespace of another environment', async () => {
  const inputs = { createNamespace: true };
  const { Namespace: own } = (await run('create', web(), { inputs })).objects;
  expect((await run('destroy', web(), { inputs, namespace: own })).sent).toHaveLength(3);
  const namespace = JSON.parse(JSON.stringify(own).replace('sales/dev', 'other/dev'));
  const [created, destroyed] = [
    await run('create', web(), { inputs, namespace }),
    await run('destroy', web(), { inputs, namespace }),
  ];
  expect(created.message).toBe('The namespace sales-dev belongs to the environment other/dev');
  expect([created.sent, destroyed.sent, destroyed.status]).toEqual([[], [], 'ENDED_SUCCESS']);
});
