import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createAuthority } from '../support/certificates.ts';
import { freePort } from '../support/free-port.ts';
import { findProgram } from '../support/system-packages.ts';
import { request } from './request.fixture.ts';

const CONTROLLERS = 'deployment,replicaset,statefulset,daemonset,job,garbagecollector,namespace,serviceaccount';
const START_MS = 180_000;

export function kubeconfigOf({ url, tls }, user, context = {}) {
  const cluster = { server: url, 'certificate-authority-data': btoa(tls.ca) };
  return JSON.stringify({
    ...{ apiVersion: 'v1', kind: 'Config', 'current-context': 'test' },
    clusters: [{ name: 'test', cluster }],
    users: [{ name: 'test', user }],
    contexts: [{ name: 'test', context: { cluster: 'test', user: 'test', ...context } }],
  });
}

export function requiredProgram(name) {
  const path = findProgram(name);
  if (!path) throw new Error(`${name} is not on PATH. See test/kubernetes/README.md`);
  return path;
}

/** Starts etcd, the API server and the controllers. `access` is an administrator's; the token `guest` has no rights. */
export async function startControlPlane() {
  const [etcd, apiServer, controllers] = ['etcd', 'kube-apiserver', 'kube-controller-manager'].map(requiredProgram);
  const authority = await createAuthority();
  const port = await freePort();
  const [clientUrl, peerUrl] = [`http://127.0.0.1:${await freePort()}`, `http://127.0.0.1:${await freePort()}`];
  const access = { url: `https://127.0.0.1:${port}`, token: randomUUID(), tls: { ca: authority.cert } };
  const files = {
    ...(await authority.issueServer()),
    ca: authority.cert,
    tokens: `${access.token},admin,1,system:masters\nguest,guest,2\n`,
    kubeconfig: kubeconfigOf(access, { token: access.token }),
  };
  const folder = mkdtempSync(join(tmpdir(), 'stepwell-kubernetes-'));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);

  const servers = [];
  function start(path, flags) {
    const args = Object.entries(flags).map(([name, value]) => `--${name}=${value}`);
    const stdio = process.env.STEPWELL_TEST_SHOW_LOG ? 'inherit' : 'ignore';
    const child = spawn(path, args, { cwd: folder, env: { HOME: folder }, stdio });
    servers.push({ child, exited: once(child, 'exit') });
  }
  async function stop() {
    for (const { child } of servers) child.kill('SIGKILL');
    await Promise.allSettled(servers.map(({ exited }) => exited));
    rmSync(folder, { recursive: true, force: true });
  }
  async function untilServed(path) {
    for (
      const deadline = Date.now() + START_MS;
      !(await request(access, 'GET', path).catch(() => {}));
      await sleep(200)
    ) {
      const ended = servers.find(({ child }) => child.exitCode !== null)?.child.spawnfile;
      if (ended || Date.now() > deadline)
        throw new Error(`${ended ?? 'The cluster'} did not start. STEPWELL_TEST_SHOW_LOG=1 shows why`);
    }
  }

  try {
    start(etcd, {
      'listen-client-urls': clientUrl,
      'advertise-client-urls': clientUrl,
      'listen-peer-urls': peerUrl,
      'initial-advertise-peer-urls': peerUrl,
      'initial-cluster': `default=${peerUrl}`,
    });
    start(apiServer, {
      'etcd-servers': clientUrl,
      'bind-address': '127.0.0.1',
      'advertise-address': '127.0.0.1',
      // It would refuse to publish a loopback address.
      'endpoint-reconciler-type': 'none',
      'secure-port': port,
      'tls-cert-file': 'cert',
      'tls-private-key-file': 'key',
      'client-ca-file': 'ca',
      'token-auth-file': 'tokens',
      'authorization-mode': 'RBAC',
      'service-account-issuer': access.url,
      'service-account-key-file': 'cert',
      'service-account-signing-key-file': 'key',
      'service-cluster-ip-range': '192.0.2.0/24',
      'kubelet-preferred-address-types': 'InternalIP',
      // No controller is there to lift a new node's taint.
      'disable-admission-plugins': 'TaintNodesByCondition',
    });
    await untilServed('/apis/rbac.authorization.k8s.io/v1/clusterrolebindings/system:discovery');
    start(controllers, { kubeconfig: 'kubeconfig', controllers: CONTROLLERS, 'leader-elect': false, 'secure-port': 0 });
    await untilServed('/api/v1/namespaces/default/serviceaccounts/default');
  } catch (error) {
    await stop();
    throw error;
  }
  return { access, authority, stop };
}
