// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are Score's own placeholders
import { expect, it } from 'vitest';
import { openWithBundles, scoreOf, scoreSource } from '../../packages/deploy/src/bundles.fixture.ts';
import { access, ask, freshName } from './cluster.fixture.ts';

const FULL = `
apiVersion: score.dev/v1b1
metadata:
  name: shop
  annotations: { example.com/team: Sales & more }
containers:
  web:
    image: shop:1
    command: [serve]
    args: [--port, '8080']
    variables:
      URL: postgres://app:\${resources.db.password}@\${resources.db.host}/app
      log.level: ''
    files:
      /etc/shop.conf: { content: 'host = \${resources.db.host}', mode: '0600' }
      /etc/logo: { binaryContent: AAH/ }
      /etc/empty: { content: '' }
    volumes:
      /data: { source: '\${resources.disk}', path: /sub }
      /old: { source: claim-1, readOnly: true }
    resources:
      limits: { cpu: '0.5', memory: 1.5Gi }
      requests: { cpu: 125m, memory: 125M }
    livenessProbe:
      httpGet: { path: /live, port: 8080, scheme: HTTPS, httpHeaders: [{ name: X-Probe, value: live }] }
    readinessProbe: { exec: { command: [ready] } }
  migrate:
    image: migrate:1
    before: { web: { ready: complete } }
    volumes:
      /data: { source: '\${resources.disk}' }
  proxy:
    image: proxy:1
    before: { migrate: { ready: healthy } }
    readinessProbe: { httpGet: { path: /, port: 5432 } }
service:
  ports:
    http: { port: 80, targetPort: 8080 }
    quic: { port: 80, protocol: UDP }
resources:
  db: { type: postgres }
  disk: { type: volume }
`;

/** An environment whose workloads go to the cluster by the shipped module, which here waits for their rollouts. */
async function openEnvironment() {
  const platform = await openWithBundles('score');
  const namespace = freshName();
  await platform.save('connector', 'kubernetes', { type: 'K8S', input: access });
  const { resourceType, flow, roles, params, inputs } = await platform.get('module', 'score-workload');
  await platform.save('module', 'copy', {
    resourceType,
    flow,
    roles,
    params,
    inputs: { ...inputs, namespace, waitForRollout: true },
  });
  await platform.save('rule', 'score', { module: 'copy' });
  const body = "return { host: 'db.internal', password: input.secrets.password };";
  await platform.offer('postgres', { body, secrets: ['password'] });
  await platform.offer('volume', { outputs: { source: { emptyDir: {} } } });

  /** Gives why it failed, if it did. */
  async function send(request) {
    const { status, error, statusMessage } = await platform.ended((await platform.start(request)).id);
    return status === 'ENDED_SUCCESS' ? undefined : (error?.message ?? statusMessage);
  }
  const list = async (plural) =>
    (await ask('GET', `${plural === 'deployments' ? '/apis/apps' : '/api'}/v1/namespaces/${namespace}/${plural}`))
      .items;
  return { send, list, deploy: (text) => send(scoreSource(text)) };
}

it('deploys, updates and removes a workload that uses every field', async () => {
  const { send, deploy, list } = await openEnvironment();
  expect(await deploy(FULL)).toBeUndefined();
  const [[pod], [secret], [service]] = await Promise.all(['pods', 'secrets', 'services'].map(list));
  expect(pod.metadata).toMatchObject({
    labels: service.spec.selector,
    annotations: { 'example.com/team': 'Sales & more' },
  });
  expect(pod.spec.initContainers).toMatchObject([{ name: 'proxy', restartPolicy: 'Always' }, { name: 'migrate' }]);
  expect(Object.values(secret.data).map(atob).sort()).toEqual([
    ...['', '\x00\x01\xff', 'host = db.internal'],
    expect.stringMatching(/^postgres:\/\/app:\w{16,}@db.internal\/app$/),
  ]);

  expect(await deploy(FULL.replace('port: 80, targetPort', 'port: 81, targetPort'))).toBeUndefined();
  expect((await list('services'))[0].spec).toMatchObject({
    clusterIP: service.spec.clusterIP,
    ports: [{ port: 81 }, { port: 80 }],
  });
  // The module cannot see whether the password is still the same.
  expect(await list('secrets')).toHaveLength(2);

  expect(await deploy(scoreOf('shop'))).toBeUndefined();
  const { spec } = (await list('deployments'))[0].spec.template;
  expect([spec.containers.length, spec.initContainers, spec.volumes]).toEqual([1, undefined, undefined]);
  expect([(await list('secrets')).length, await list('services')]).toEqual([1, []]);

  expect(await send({ dropWorkloads: ['shop'] })).toBeUndefined();
  for (const plural of ['deployments', 'secrets', 'pods']) await expect.poll(() => list(plural)).toEqual([]);
});

const ports = (...list) => `service:\n  ports:\n${list.map((port) => `    ${port}\n`).join('')}`;

it.for([
  ['memory in K', `${scoreOf('web')}    resources: { limits: { memory: 64000K }, requests: { memory: 1.5Ki } }\n`],
  [
    'the longest names',
    `${scoreOf('w'.repeat(63), 'web').replace('main', 'c'.repeat(63))}    files: { /a: { content: a } }\n${ports(`${'p'.repeat(63)}: { port: 80 }`)}`,
  ],
  [
    'base64 in lines',
    `${scoreOf('web')}    files:\n      /a:\n        binaryContent: |\n          AAAA\n          AAE=\n      /b:\n        binaryContent: >\n          AAAA\n          AAE=\n`,
  ],
  ['mode 000', `${scoreOf('web')}    files: { /a: { content: a, mode: '000' } }\n`],
])('deploys %s', async ([, text]) => {
  expect(await (await openEnvironment()).deploy(text)).toBeUndefined();
});

it.for([
  [
    /Deployment web was not applied.*less than or equal to cpu limit/,
    "    resources: { limits: { cpu: '1' }, requests: { cpu: '2' } }\n",
  ],
  [/Service web was not applied.*duplicate entries/, ports('http: { port: 80 }', 'www: { port: 80 }')],
])('names what the cluster refuses, and can still remove the workload: %s', async ([cause, more]) => {
  const { send, deploy, list } = await openEnvironment();
  expect(await deploy(`${scoreOf('web')}    files: { /a: { content: a } }\n${more}`)).toMatch(cause);
  expect(await send({ dropWorkloads: ['web'] })).toBeUndefined();
  expect([await list('secrets'), await list('deployments')]).toEqual([[], []]);
});
