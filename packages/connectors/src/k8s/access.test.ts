import { parseInput } from '@stepwell/model';
import { expect, it } from 'vitest';
import { stringify } from 'yaml';
import { createAuthority } from '../../../../test/support/certificates.ts';
import { mockContext, runTask } from '../task-context.fixture.ts';
import { refusal, serveCluster } from './cluster.fixture.ts';
import { createK8sTask } from './k8s-task.ts';

const k8sTask = createK8sTask();

const authority = await createAuthority();
const listPods = { action: 'list', kind: 'Pod' };

function kubeconfigOf(cluster, user) {
  return stringify({
    'current-context': 'main',
    contexts: [
      { name: 'main', context: { cluster: 'main', user: 'main', namespace: 'shop' } },
      { name: 'cloud', context: { cluster: 'cloud', user: 'cloud' } },
    ],
    clusters: [
      { name: 'main', cluster },
      { name: 'cloud', cluster: { server: 'https://cloud.example' } },
    ],
    users: [
      { name: 'main', user },
      { name: 'cloud', user: { exec: { command: 'true' } } },
    ],
  });
}

it('signs in with the certificates of a kubeconfig, as an editor saved it', async () => {
  const cluster = await serveCluster({ ...(await authority.issueServer()), ca: authority.cert, requestCert: true });
  const { cert, key } = await authority.issueClient({ name: 'deployer' });
  const text = kubeconfigOf(
    { server: cluster.url, 'certificate-authority-data': btoa(authority.cert) },
    { 'client-certificate-data': btoa(cert), 'client-key-data': btoa(key), as: 'viewer' },
  );
  await runTask(k8sTask, { ...listPods, kubeconfig: `\uFEFF${text.trim().replaceAll('\n', '\r\n')}` });
  expect(cluster.requests.at(-1)).toMatchObject({
    client: 'deployer',
    url: '/api/v1/namespaces/shop/pods?limit=500',
    headers: { 'impersonate-user': 'viewer' },
  });
});

it('verifies the server unless the kubeconfig says not to, and masks its token', async () => {
  const cluster = await serveCluster(await authority.issueServer());
  const context = mockContext();
  const run = (more) =>
    runTask(
      k8sTask,
      { ...listPods, kubeconfig: kubeconfigOf({ server: cluster.url, ...more }, { token: 'inner' }) },
      context,
    );
  await expect(run({})).rejects.toMatchObject({ code: 'BAD_CERTIFICATE' });
  await run({ 'insecure-skip-tls-verify': true });
  expect(cluster.requests[0].headers.authorization).toBe('Bearer inner');
  expect(context.secrets).toContain('inner');
});

it.each([
  [{}, { exec: { command: 'true' } }, 'exec, but may not make the worker run a program'],
  [{}, { 'auth-provider': { name: 'gcp', config: { 'cmd-path': 'true' } } }, 'auth-provider'],
  [{}, { tokenFile: 'token.txt' }, 'tokenFile, but may not make the worker read a file'],
  [{}, { 'client-certificate': 'client.crt' }, 'client-certificate'],
  [{}, { 'client-key': 'client.key' }, 'client-key'],
  [{ 'certificate-authority': 'ca.crt' }, { token: 'a' }, 'certificate-authority'],
])('refuses a kubeconfig with %j %j', async (more, user, message) => {
  const cluster = await serveCluster();
  const kubeconfig = kubeconfigOf({ server: cluster.url, ...more }, user);
  await expect(runTask(k8sTask, { ...listPods, kubeconfig })).rejects.toThrow(`The kubeconfig has ${message}`);
  expect(cluster.sockets).toEqual([]);
});

it("lets a token stand in for a kubeconfig's program, and keeps a gateway's path", async () => {
  const cluster = await serveCluster();
  const kubeconfig = kubeconfigOf({ server: `${cluster.url}/clusters/c-1/` }, { exec: { command: 'true' } });
  await expect(runTask(k8sTask, { ...listPods, kubeconfig, token: 'outer\n' })).rejects.toThrow('does not serve v1');
  expect(cluster.requests).toMatchObject([{ url: '/clusters/c-1/api/v1', headers: { authorization: 'Bearer outer' } }]);
});

it.each([
  [{}, 'kubeconfig is required, or url'],
  [{ kubeconfig: '~/.kube/config' }, 'not a path'],
  [{ kubeconfig: '# Nothing\n' }, 'kubeconfig is empty'],
  [{ kubeconfig: '```yaml\nkind: Config\n```' }, /Markdown fence.*line 1/],
  [{ kubeconfig: 'kind:\u00a0Config\nusers: []' }, /no-break space.*line 1/],
  [{ kubeconfig: kubeconfigOf({}, {}), context: 'clod' }, 'no context "clod" (did you mean "cloud"?)'],
  [{ kubeconfig: 'users:\n- token: hunter2: x' }, /^(?!.*hunter2).*not valid YAML.*line 2/s],
  [{ kubeconfig: 'users:\n- name: a\n  name: b' }, 'a key is given twice (line 3)'],
])('explains the connection %j', async (input, message) => {
  await expect(runTask(k8sTask, { ...listPods, ...input })).rejects.toThrow(message);
});

it("declares a kubeconfig's server and proxy as endpoints", () => {
  const kubeconfig = kubeconfigOf({ server: 'https://k8s.example:6443', 'proxy-url': 'http://proxy.example:3128' }, {});
  expect(k8sTask.endpoints(parseInput(k8sTask.input, { ...listPods, kubeconfig }, 'input'))).toEqual([
    { host: 'k8s.example', port: 6443 },
    { host: 'proxy.example', port: 3128 },
  ]);
});

it.each([
  ['indentation and a byte-order mark', (text) => `\uFEFF${text.replace(/^/gm, '    ')}`],
  ['escaped newlines', (text) => text.replaceAll('\n', '\\n')],
])('reads a kubeconfig with %s', (_, spoil) => {
  const kubeconfig = spoil(kubeconfigOf({ server: 'https://k8s.example' }, {}));
  expect(k8sTask.endpoints({ kubeconfig })).toEqual([{ host: 'k8s.example', port: 443 }]);
});

it('obeys the address rule', async () => {
  const cluster = await serveCluster();
  const context = mockContext();
  context.network.protectedEndpoints = [{ host: '127.0.0.1', port: cluster.port }];
  await expect(cluster.run(listPods, context)).rejects.toMatchObject({ code: 'ADDRESS_REFUSED' });
});

it('checks a connector by more than what anyone may read', async () => {
  const cluster = await serveCluster();
  const check = () => k8sTask.check({ url: cluster.url, action: 'delete' }, mockContext());
  expect(await check()).toBe(`Signed in to Kubernetes v1.33.0 at ${cluster.url}`);
  cluster.intercept = ({ url }) => url !== '/version' && refusal(403, 'User "system:anonymous" cannot get path');
  await expect(check()).rejects.toMatchObject({ code: 'PERMISSION_DENIED' });
});
