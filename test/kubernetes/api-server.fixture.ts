import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { vi } from 'vitest';
import { createK8sTask } from '../../packages/connectors/src/k8s/k8s-task.ts';
import { mockContext } from '../../packages/connectors/src/task-context.fixture.ts';
import { createAuthority } from '../support/certificates.ts';
import { freePort } from '../support/free-port.ts';
import { findProgram } from '../support/system-packages.ts';

const k8sTask = createK8sTask();

/** Starts etcd and the API server. `connection` is an administrator's; the token `guest` has no rights. */
export async function startApiServer(program) {
  if (!program) throw new Error('Set STEPWELL_TEST_KUBE_APISERVER as test/kubernetes/README.md says');
  const etcd = findProgram('etcd');
  if (!etcd) throw new Error('etcd is not installed');
  const folder = mkdtempSync(join(tmpdir(), 'stepwell-kubernetes-'));
  const authority = await createAuthority();
  for (const [name, pem] of Object.entries(await authority.issueServer())) writeFileSync(join(folder, name), pem);

  const port = await freePort();
  const clientUrl = `http://127.0.0.1:${await freePort()}`;
  const peerUrl = `http://127.0.0.1:${await freePort()}`;
  const start = (path, flags) => {
    const child = spawn(
      path,
      Object.entries(flags).map(([name, value]) => `--${name}=${value}`),
      { cwd: folder, stdio: 'ignore' },
    );
    return { child, exited: once(child, 'exit') };
  };
  const servers = [
    start(etcd, {
      'listen-client-urls': clientUrl,
      'advertise-client-urls': clientUrl,
      'listen-peer-urls': peerUrl,
      'initial-advertise-peer-urls': peerUrl,
      'initial-cluster': `default=${peerUrl}`,
    }),
    start(program, {
      'etcd-servers': clientUrl,
      'bind-address': '127.0.0.1',
      'advertise-address': '127.0.0.1',
      'secure-port': port,
      'tls-cert-file': 'cert',
      'tls-private-key-file': 'key',
      'admin-token': 'admin',
      'guest-token': 'guest',
    }),
  ];
  async function stop() {
    for (const { child } of servers) child.kill('SIGKILL');
    await Promise.allSettled(servers.map(({ exited }) => exited));
    rmSync(folder, { recursive: true, force: true });
  }

  const connection = { url: `https://127.0.0.1:${port}`, token: 'admin', tls: { ca: authority.cert } };
  try {
    await vi.waitFor(() => k8sTask.check(connection, mockContext()), { timeout: 90_000, interval: 200 });
  } catch (error) {
    await stop();
    throw error;
  }
  return { connection, stop };
}
