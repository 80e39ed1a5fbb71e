// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are Score's own placeholders
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { tablesHolding } from '../../../../test/support/leaks.ts';
import { addCluster, openWithBundles, scoreOf, scoreSource } from '../bundles.fixture.ts';
import { SAMPLES, samplesIn } from '../samples.fixture.ts';

const DATABASE = `    variables:
      URL: postgres://app:\${resources.db.password}@\${resources.db.host}/app
      PORT: \${resources.db.port}
      COLOR: \${resources.env.color} \${resources.env.values.color}
      TEXT: $\${resources.db.host} $\\{x} $$\${resources.db.host}
    volumes:
      /data: {source: '\${resources.disk}'}
service:
  ports:
    web: {port: 80}
resources:
  env: {type: environment}
  db: {type: postgres, id: orders}
  disk: {type: volume, params: {size: '\${resources.db.port}'}}
`;

test('workloads reach the cluster, share a resource, keep its password to themselves, and are removed', async () => {
  const platform = await openWithBundles('score');
  const cluster = await addCluster(platform);
  const body = "return { host: 'db.internal', port: 5432, password: input.secrets.password };";
  await platform.offer('postgres', { body, secrets: ['password'] });
  await platform.offer('volume', { outputs: { source: { emptyDir: {} } } });
  await platform.save('environment', 'shop/dev', { values: { color: 'red' } });
  const developer = await platform.user('dev', ['deployer']);
  const names = () =>
    [...cluster.objects.values()].map(({ kind, metadata }) => `${kind} ${metadata.name.split('-')[0]}`).sort();

  for (const name of ['web', 'worker'])
    expect(await developer.deploy(scoreSource(scoreOf(name) + DATABASE))).toMatchObject({
      status: 'ENDED_SUCCESS',
      statusMessage: null,
    });
  const pod = cluster.objects.get('/apis/apps/v1/namespaces/shop-dev/deployments/web').spec.template.spec;
  const [url, ...plain] = pod.containers[0].env;
  expect(plain).toEqual([
    { name: 'PORT', value: '5432' },
    { name: 'COLOR', value: 'red red' },
    // Kubernetes makes one $ of two.
    { name: 'TEXT', value: '$${resources.db.host} $$\\{x} $$db.internal' },
  ]);
  expect(pod.volumes).toEqual([{ name: 'volume-0', emptyDir: {} }]);
  expect((await platform.resources())['volume.default#workloads.web.disk'].inputs).toEqual({ size: '5432' });
  const { name, key } = url.valueFrom.secretKeyRef;
  const [, password] = /^postgres:\/\/app:(\w{16,})@db.internal\/app$/.exec(
    atob(cluster.objects.get(`/api/v1/namespaces/shop-dev/secrets/${name}`).data[key]),
  );
  expect(await tablesHolding(platform.location, password)).toEqual([]);

  await developer.deploy({ dropWorkloads: ['web'] });
  expect(names()).toEqual(['Deployment worker', 'Namespace shop', 'Secret worker', 'Service worker']);
  expect(await platform.resources()).toHaveProperty(['postgres.default#shared.orders']);
  await developer.deploy({ dropWorkloads: ['worker'] });
  expect([names(), await platform.resources()]).toEqual([['Namespace shop'], {}]);
});

test('what only the server can know is refused at its line in the Score file', async () => {
  const platform = await openWithBundles('score');
  const plan = (added) => platform.plan(scoreSource(scoreOf('web') + added));
  await expect(plan('')).rejects.toThrow(/score.yaml:4: .*score-workload/);
  await addCluster(platform);
  await expect(plan('resources:\n  cache: {type: redis}\n')).rejects.toThrow(/score.yaml:8: resources.cache: .*redis/);
  await platform.offer('redis', { type: { outputSchema: { type: 'object', properties: { host: {} } } } });
  await expect(
    plan('    variables:\n      A: ${resources.cache.hots}\nresources:\n  cache: {type: redis}\n'),
  ).rejects.toThrow(/score.yaml:8: containers.main.variables.A: .*hots/);
});

const samples = [...samplesIn('score-spec'), ...samplesIn('score-examples')];

test.skipIf(samples.length === 0)('each public example lacks only rules, and plans once they are there', async () => {
  const platform = await openWithBundles('score');
  await addCluster(platform);
  const workloads = samples.map((path) => {
    const text = readFileSync(join(SAMPLES, path), 'utf8');
    // The examples come without the files that they mount.
    const files = { [path]: text, [join(path, '../file.txt')]: 'text', [join(path, '../fileA.txt')]: 'text' };
    return {
      path,
      request: { entry: path, files, inputs: { image: 'built:1' } },
      resources: Object.values(parse(text).resources ?? {}),
    };
  });
  for (const { path, request, resources } of workloads.filter((workload) => workload.resources.length > 0)) {
    const { issues } = await platform.plan(request).catch((error) => error);
    expect(issues, path).toEqual(
      resources.map(() => expect.objectContaining({ file: path, message: expect.stringMatching(/rule/i) })),
    );
  }

  for (const type of new Set(workloads.flatMap(({ resources }) => resources.map((resource) => resource.type))))
    await platform.offer(type);
  for (const { path, request, resources } of workloads)
    expect((await platform.plan(request)).summary.create, path).toBe(resources.length + 2);
});
