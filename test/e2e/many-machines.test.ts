import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { connect, createSecureServer } from 'node:http2';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { createAuthority } from '../support/certificates.ts';
import { logOf, metricsOf, startCluster } from '../support/cluster.ts';
import { runCommand, temporaryFolder } from '../support/command.ts';
import { tablesHolding } from '../support/leaks.ts';
import { initdb } from '../support/postgres.ts';
import { findProgram, lacks } from '../support/system-packages.ts';
import { sharedTarget } from '../support/target.ts';
import { startProxy } from '../support/tcp-proxy.ts';

const target = sharedTarget();

describe.skipIf(lacks(initdb, 'postgresql'))('two servers that start together on an empty database', () => {
  let cluster;
  let one;
  let other;
  beforeAll(async () => {
    cluster = await startCluster();
    [one, other] = await Promise.all([cluster.server().launch(), cluster.server().launch()]);
  });
  afterAll(() => cluster?.stop());

  const inGroup = (path, group) => `return (await ${target.task(path, 'POST', `{ group: '${group}' }`)}).status`;
  const taskOf = async (id) => (await one.children(id))[0];
  const messageOf = async (id) => (await taskOf(id))?.statusMessage;
  function ownWorker(group, options) {
    const worker = cluster.worker(group, options);
    onTestFinished(worker.dispose);
    return worker.launch();
  }

  test('both come up without a fault, share their records and keep no key', async () => {
    const id = await one.start(`return (await ${target.task('/shared?n=1')}).json.n`);
    expect((await other.ended(id)).output).toBe(2);
    for (const server of [one, other]) {
      expect(logOf(server).filter(({ level }) => level === 'error')).toEqual([]);
      expect(existsSync(join(server.data, 'keys'))).toBe(false);
    }
  });

  test('a server without keys makes none up', async () => {
    const env = { STEPWELL_DATABASE_URL: await cluster.postgres.createDatabase(), STEPWELL_KEYS: '' };
    await expect(cluster.server({ env }).launch()).rejects.toThrow(/Missing encryption key.*STEPWELL_KEYS/);
  });

  test('a third with an embedded Temporal of its own is refused, even if it may abandon executions', async () => {
    const third = cluster.server({ env: { STEPWELL_TEMPORAL_ADDRESS: '' }, args: ['--abandon-executions'] });
    await expect(third.launch()).rejects.toThrow(/must share one Temporal too/);
    expect(await one.output('return 1')).toBe(1);
  });

  test('a task waits for its group, and its worker finishes it before stopping', async () => {
    const id = await one.start(inGroup('/drain?hold', 'dmz'));
    await expect.poll(() => messageOf(id)).toBe('Waiting for a worker of the group dmz, and none is running');
    const worker = await ownWorker('dmz');
    await target.reached('/drain');
    expect(await metricsOf(worker)).toMatchObject({
      'stepwell_processes{role="server"}': 2,
      'stepwell_processes{role="worker"}': 1,
    });
    expect((await fetch(`${worker.url}/api/v1/flow`)).status).toBe(404);

    const ended = worker.kill('SIGTERM');
    await expect.poll(async () => (await (await fetch(`${worker.url}/readyz`)).json()).status).toBe('stopping');
    target.release('/drain');
    expect((await ended).code).toBe(0);
    expect([(await other.ended(id)).output, target.count('/drain')]).toEqual([200, 1]);
  });

  test('tasks say so when the last worker dies, and a new worker repeats no effect', async () => {
    const worker = await ownWorker('edge');
    const running = await one.start(inGroup('/cut-off?hold', 'edge'));
    await target.reached('/cut-off');
    await worker.kill();
    const queued = await one.start(inGroup('/later', 'edge'));
    const none = 'Waiting for a worker of the group edge, and none is running';
    await expect
      .poll(() => Promise.all([queued, running].map(messageOf)))
      .toEqual([none, `Its worker has gone. ${none}`]);

    await worker.launch();
    expect((await one.ended(queued)).output).toBe(200);
    expect((await one.ended(running)).error.cause.name).toBe('InterruptedError');
    expect(target.count('/cut-off')).toBe(1);
  });

  test('scripts run on a worker that allows them, and not on the servers', async () => {
    await ownWorker('shell', { args: ['--allow-scripts'] });
    const script = (options) => `return (await self.task('SCRIPT', { script: 'echo here' }, ${options})).stdout`;
    expect(await one.output(script("{ group: 'shell' }"))).toBe('here\n');
    expect((await one.run(script('{}'))).statusMessage).toContain('--allow-scripts');
  });

  test.skipIf(lacks(findProgram('terraform'), 'terraform'))(
    'deployments from both servers take turns on a runner, and another worker goes on from their Terraform state',
    async () => {
      const folder = temporaryFolder();
      const source = `variable "size" {}
        resource "terraform_data" "it" {
          input = var.size
          provisioner "local-exec" { command = "echo made \${self.id} >> '${folder}/log'" }
          provisioner "local-exec" {
            when    = destroy
            command = "echo destroyed \${self.id} >> '${folder}/log'"
          }
        }
        output "key" {
          value     = sha256(terraform_data.it.id)
          sensitive = true
        }`;
      const permissions = [
        { type: 'execution', operation: 'create' },
        { type: 'SCRIPT', operation: 'use' },
      ];
      const module = { resourceType: 'disk', terraform: { source }, params: { properties: { size: {} } } };
      await one.save('role', 'scripts', { permissions });
      await one.save('environment_type', 'any');
      await one.save('environment', 'default/far', { type: 'any' });
      await one.save('resource_type', 'disk');
      await one.save('module', 'disk', { ...module, roles: ['scripts'] });
      await one.save('rule', 'disk', { module: 'disk' });
      await one.save('rule', 'far', { group: 'far' });
      const worker = await ownWorker('far', { args: ['--allow-scripts'] });

      const act = (server, action, input) => server.post(`/environment/default%2Ffar/${action}`, input);
      const manifestOf = (size) => ({
        shared: { disk: { type: 'disk', params: { size } } },
        workloads: { app: { outputs: { KEY: `\${shared.disk.outputs.key}` } } },
      });
      const started = await Promise.all(
        [one, other].map((server, size) => act(server, 'deploy', { manifest: manifestOf(size) })),
      );
      const ended = await Promise.all(started.toSorted((a, b) => a.number - b.number).map(({ id }) => other.ended(id)));
      expect(ended.map(({ statusMessage, output }) => statusMessage ?? output.summary)).toMatchObject([
        { create: 2 },
        { create: 0, update: 2 },
      ]);
      const { KEY } = (await other.post(`/deployment/${started[0].id}/outputs`)).outputs.app;
      expect(KEY).toMatch(/^[\da-f]{64}$/);
      expect(await tablesHolding({ url: cluster.env.STEPWELL_DATABASE_URL }, KEY)).toEqual([]);

      await worker.kill('SIGTERM');
      await ownWorker('far', { args: ['--allow-scripts'], env: { TMPDIR: temporaryFolder() } });
      expect((await one.ended((await act(other, 'destroy', {})).id)).status).toBe('ENDED_SUCCESS');
      expect(readFileSync(join(folder, 'log'), 'utf8')).toMatch(/^made (\S+)\ndestroyed \1\n$/);
    },
  );

  test.each([
    [['--group', 'dmz'], /give --database-url and --temporal-address/],
    [['--group', 'default'], /group of the servers/],
    [['--group', 'a/b'], /letters, digits/],
  ])('stepwell worker %j is refused', async (args, reason) => {
    expect(await runCommand(['worker', ...args])).toMatchObject({ code: 1, stderr: expect.stringMatching(reason) });
  });

  describe('Temporal behind TLS', () => {
    async function certificates() {
      const authority = await createAuthority();
      const client = await authority.issueClient();
      const asSavedOnWindows = `\uFEFF${authority.cert.trim().replaceAll('\n', '\r\n')}`;
      const folder = temporaryFolder({ ca: asSavedOnWindows, ...client, stranger: (await createAuthority()).cert });
      const flags = (...names) => names.flatMap((name) => [`--temporal-tls-${name}`, join(folder, name)]);
      return { authority, folder, flags };
    }
    const through = (port, args, env) => ({ args, env: { STEPWELL_TEMPORAL_ADDRESS: `127.0.0.1:${port}`, ...env } });

    test('mTLS takes a client certificate and a server that is trusted', async () => {
      const { authority, folder, flags } = await certificates();
      const proxy = await startProxy(cluster.temporal.port, {
        ...(await authority.issueServer({ hosts: ['temporal.test'] })),
        ...{ ca: authority.cert, requestCert: true, ALPNProtocols: ['h2'] },
      });
      onTestFinished(proxy.stop);
      const named = (...args) => through(proxy.port, ['--temporal-tls-server-name', 'temporal.test', ...args]);
      const distrusting = named(...flags('cert', 'key'), '--temporal-tls-ca', join(folder, 'stranger'));
      await expect(ownWorker('mtls', named(...flags('ca')))).rejects.toThrow(/Cannot reach Temporal/);
      await expect(ownWorker('mtls', distrusting)).rejects.toThrow(/Cannot reach Temporal.*certificate/i);
      await ownWorker('mtls', named(...flags('ca', 'cert', 'key')));
      expect(await one.output(inGroup('/mtls', 'mtls'))).toBe(200);
    });

    test('an API key goes with every request', async () => {
      const { authority, flags } = await certificates();
      const seen = new Set();
      const upstream = connect(`http://127.0.0.1:${cluster.temporal.port}`).on('error', () => {});
      const gate = createSecureServer(await authority.issueServer()).on('stream', (stream, headers) => {
        seen.add(headers.authorization);
        const request = upstream.request({ ...headers, ':scheme': 'http' }).on('error', () => stream.destroy());
        let trailers = {};
        stream.on('error', () => {}).pipe(request);
        stream.on('wantTrailers', () => stream.sendTrailers(trailers)).on('close', () => request.close());
        request.on('trailers', (given) => (trailers = given));
        request.on('response', (reply) => {
          if (stream.destroyed) return;
          const isWhole = 'grpc-status' in reply;
          stream.respond(reply, { endStream: isWhole, waitForTrailers: !isWhole });
          if (!isWhole) request.pipe(stream);
        });
      });
      await once(gate.listen(0, '127.0.0.1'), 'listening');
      onTestFinished(() => void [gate.close(), upstream.destroy()]);

      await ownWorker('keyed', through(gate.address().port, flags('ca'), { STEPWELL_TEMPORAL_API_KEY: 'the-key\n' }));
      expect(await one.output(inGroup('/keyed', 'keyed'))).toBe(200);
      expect([...seen]).toEqual(['Bearer the-key']);
    });
  });
});
