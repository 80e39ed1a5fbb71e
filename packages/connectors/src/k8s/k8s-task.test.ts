import { parseInput } from '@stepwell/model';
import { describe, expect, it } from 'vitest';
import { answer, answerJson } from '../http/servers.fixture.ts';
import { mockContext } from '../task-context.fixture.ts';
import { refusal, serveCluster } from './cluster.fixture.ts';
import { createK8sTask } from './k8s-task.ts';

const k8sTask = createK8sTask();

const PODS = '/api/v1/namespaces/default/pods';
const namesOf = ({ items }) => items.map(({ metadata }) => metadata.name).join(' ');

async function clusterWithPods() {
  const cluster = await serveCluster();
  for (const name of 'abcde') {
    const metadata = { labels: { app: name < 'd' ? 'web' : 'db' } };
    cluster.put(`${PODS}/${name}`, {
      kind: 'Pod',
      metadata,
      spec: { containers: [{ name: 'main' }, { name: 'side' }] },
    });
  }
  return cluster;
}

describe('reading', () => {
  it('gets an object, or null where that is asked for', async () => {
    const cluster = await clusterWithPods();
    const { object } = await cluster.run({ action: 'get', kind: 'pods', name: 'a' });
    expect(Object.keys(object.metadata).sort()).toEqual(['generation', 'labels', 'name', 'uid']);
    const missing = { action: 'get', kind: 'Pod', name: 'a?b#c' };
    await expect(cluster.run(missing)).rejects.toMatchObject({ code: 'NOT_FOUND', retryable: false });
    expect((await cluster.run({ ...missing, ignoreNotFound: true })).object).toBeNull();
  });

  it('lists every page', async () => {
    const cluster = await clusterWithPods();
    cluster.put('/api/v1/namespaces/shop/pods/f');
    const list = (more) => cluster.run({ action: 'list', kind: 'Pod', ...more });
    expect((await list()).items).toMatchObject(Array(5).fill({ apiVersion: 'v1', kind: 'Pod' }));
    expect(namesOf(await list({ allNamespaces: true }))).toBe('a b c d e f');
    expect(namesOf(await list({ labelSelector: 'app=db' }))).toBe('d e');
    expect(namesOf(await list({ kind: 'po', limit: 3 }))).toBe('a b c');
  });

  it('starts a listing again when its snapshot expires', async () => {
    const cluster = await clusterWithPods();
    let expiries = 1;
    cluster.intercept = ({ url }) => url.includes('continue=4') && expiries-- > 0 && refusal(410, 'too old');
    expect(namesOf(await cluster.run({ action: 'list', kind: 'Pod' }))).toBe('a b c d e');
    expiries = 3;
    await expect(cluster.run({ action: 'list', kind: 'Pod' })).rejects.toMatchObject({
      code: 'EXPIRED',
      retryable: true,
    });
  });

  it("gives the main container's log, and a large one as a file", async () => {
    const cluster = await clusterWithPods();
    const context = mockContext();
    cluster.logs.set(`${PODS}/a/log`, 'Grüße\n');
    expect((await cluster.run({ action: 'logs', name: 'a', since: '2m', tailLines: 5 }, context)).logs).toBe('Grüße\n');
    expect(cluster.requests.at(-1).url).toBe(`${PODS}/a/log?container=main&tailLines=5&sinceSeconds=120`);
    cluster.logs.set(`${PODS}/a/log`, `${'x'.repeat(5_000_000)}\nlast\n`);
    const output = await cluster.run({ action: 'logs', name: 'a', container: 'side' }, context);
    expect(output).toMatchObject({ logs: 'last\n', logsFile: { size: 5_000_006 } });
    expect(context.logs).toEqual([]);
  });
});

describe('changing', () => {
  const configMap = (name) => ({ apiVersion: 'v1', kind: 'ConfigMap', metadata: { name } });

  it('applies each document in order, in its own namespace or the given one', async () => {
    const cluster = await serveCluster();
    const yaml =
      '\uFEFF---\r\n# nothing\r\n---\r\napiVersion: v1\r\nkind: Namespace\r\nmetadata: {name: shop}\r\n---\r\napiVersion: v1\r\nkind: ConfigMap\r\nmetadata: {name: a, namespace: other}';
    const manifest = [yaml, { kind: 'List', items: [configMap('b')] }];
    expect(namesOf(await cluster.run({ action: 'apply', namespace: 'shop', manifest }))).toBe('shop a b');
    expect([...cluster.objects.keys()]).toEqual([
      '/api/v1/namespaces/shop',
      '/api/v1/namespaces/other/configmaps/a',
      '/api/v1/namespaces/shop/configmaps/b',
    ]);
  });

  it('reads YAML as kubectl does', async () => {
    const cluster = await serveCluster();
    const spec =
      '{ <<: &m { mode: 0644 }, flag: yes, quoted: "no", text: [2026-03-01, 22:22, ., e5], big: 9007199254740993 }';
    await cluster.run({ action: 'apply', manifest: `apiVersion: v1\nkind: Pod\nmetadata: {name: a}\nspec: ${spec}` });
    expect(cluster.sent('PATCH')[0].body.toString()).toContain(
      '{"mode":420,"flag":true,"quoted":"no","text":["2026-03-01","22:22",".","e5"],"big":9007199254740993}',
    );
  });

  it('applies nothing of a manifest with a bad object, and tells what was applied before a refusal', async () => {
    const cluster = await serveCluster();
    await expect(cluster.run({ action: 'apply', manifest: [configMap('a'), configMap()] })).rejects.toThrow(
      /Object 2 of the manifest: metadata.name/,
    );
    expect(cluster.requests).toEqual([]);
    cluster.intercept = ({ url }) => url.includes('/b?') && refusal(403, 'not yours');
    await expect(cluster.run({ action: 'apply', manifest: ['a', 'b', 'c'].map(configMap) })).rejects.toMatchObject({
      message: 'ConfigMap b was not applied. Kubernetes answered 403 Forbidden: not yours',
      output: { items: [configMap('a')] },
    });
  });

  it('patches a built-in kind strategically', async () => {
    const cluster = await clusterWithPods();
    await cluster.run({ action: 'patch', kind: 'Pod', name: 'a', patch: { metadata: { labels: { app: 'old' } } } });
    expect(cluster.sent('PATCH')).toMatchObject([
      { headers: { 'content-type': 'application/strategic-merge-patch+json' } },
    ]);
  });

  it('deletes by label, and does not take a successor for the object that it deleted', async () => {
    const cluster = await clusterWithPods();
    cluster.put(`${PODS}/d`, { metadata: { finalizers: ['slow'] } });
    const context = mockContext();
    const deleting = cluster.run({ action: 'delete', kind: 'Pod', labelSelector: 'app=db' }, context);
    await expect.poll(() => context.logs[0]?.message).toBe('Waiting: Pod d is still there');
    cluster.put(`${PODS}/d`, { metadata: { uid: 'another' } });
    expect(namesOf(await deleting)).toBe('d e');
    expect(cluster.objects.size).toBe(4);
  });
});

describe('failures', () => {
  it.each([
    [
      refusal(401, 'Unauthorized'),
      { code: 'AUTHENTICATION_FAILED', message: expect.stringContaining('wrong, expired') },
    ],
    [refusal(429, 'slow down', { 'retry-after': '3' }), { code: 'THROTTLED', retryable: true, retryAfterMs: 3000 }],
    [refusal(500, 'etcdserver: leader changed'), { code: 'UNEXPECTED_STATUS', retryable: true }],
    ...[
      'failed to create typed patch object (/a; /v1, Kind=Pod): .spec.nodename: field not declared in schema',
      'failed to convert new object (/a; /v1, Kind=Pod) to proper version: unable to convert unstructured object to /v1',
      'map: map[image:web:2] does not contain declared merge key: name',
      'list element types are not identical: [[map[name:main]] [web:2]]',
      'unknown patch type: remove in map: map[$patch:remove]',
    ].map((words) => [refusal(500, words), { code: 'INVALID_REQUEST', retryable: false }]),
    [
      refusal(422, ` "" is invalid: patch: Invalid value: "${'{\\"a\\":1}'.repeat(150_000)}": unknown field "dta"`),
      { message: 'Kubernetes answered 422 Unprocessable Entity: The patch is invalid: unknown field "dta"' },
    ],
    [answer(200, {}, '<html>'), { code: 'BAD_REPLY', retryable: false }],
  ])('names the cause (%#)', async (handle, expected) => {
    const cluster = await serveCluster();
    cluster.intercept = () => handle;
    await expect(cluster.run({ action: 'list', kind: 'Pod' })).rejects.toMatchObject(expected);
  });

  it("logs the server's warnings", async () => {
    const cluster = await serveCluster();
    const warning = ['299 - "v1 is old"', String.raw`299 - "\"a\", \"b\" run as root"`];
    cluster.intercept = ({ url }) => url.includes('pods') && answerJson({}, 200, { warning });
    const context = mockContext();
    await cluster.run({ action: 'list', kind: 'Pod' }, context);
    expect(context.logs).toEqual([
      { level: 'warn', message: 'Kubernetes warns: v1 is old' },
      { level: 'warn', message: 'Kubernetes warns: "a", "b" run as root' },
    ]);
  });

  it.each([
    [{ action: 'get', kind: 'Pod' }, 'is required for get'],
    [{ action: 'get', kind: 'Pod', name: '..' }, 'must be a name'],
    [{ action: 'list', kind: 'Pod', apiVersion: '../v1' }, 'apiVersion'],
    [{ action: 'list', kind: 'Pod', labelselector: 'a' }, 'did you mean "labelSelector"'],
    [{ action: 'list', kind: 'Deploymnt' }, 'did you mean "Deployment"'],
    [{ action: 'list', kind: 'Deploymnt', apiVersion: 'apps/v1' }, 'no kind "Deploymnt" in apps/v1 (did you mean'],
    [{ action: 'delete', kind: 'Pod' }, 'or labelSelector'],
    [{ action: 'delete', kind: 'Pod', labelSelector: ' ' }, 'is empty'],
    [{ action: 'runJob', manifest: {}, dryRun: true }, 'does not go with runJob'],
    [{ action: 'apply', manifest: '# nothing' }, 'holds no object'],
    [{ action: 'wait', kind: 'Pod', name: 'a', for: 'rollout' }, 'only a Deployment'],
  ])('refuses %j', async (input, message) => {
    await expect((await serveCluster()).run(input)).rejects.toThrow(message);
  });
});

it('declares which examples may be repeated', () => {
  const repeatable = k8sTask.examples.map(({ input }) =>
    k8sTask.isRepeatable(parseInput(k8sTask.input, input, 'example'), null),
  );
  expect(repeatable).toEqual([true, true, false, true, true, true]);
});
