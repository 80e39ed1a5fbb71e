import { existsSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { obtainTemporalBinary, startEmbeddedTemporal } from '@stepwell/engine';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Api } from '../support/api.ts';
import { ROOT, runCommand, spawnCommand, temporaryFolder } from '../support/command.ts';
import { silentLogger } from '../support/silent-logger.ts';
import { ownServer, sharedServer } from '../support/stepwell.ts';

const server = sharedServer({ onPostgres: false, isNew: true });
const startOn = (data, ...args) => runCommand(['start', '--data', data, '--port', '0', ...args]);

test('a first start loads the flows, runs hello and says how to sign in; commands beside it then need no token', async () => {
  const cwd = temporaryFolder();
  const started = spawnCommand(['start', '--flows', join(ROOT, 'flows')], { cwd, env: { STEPWELL_PORT: '0' } });
  onTestFinished(() => started.child.kill() && started.ended);
  const [, token] = await vi.waitUntil(() => /STEPWELL_TOKEN=(\S+)/.exec(started.output.stdout), { timeout: 60_000 });
  const [, url] = /listening on (\S+)/.exec(started.output.stdout);

  expect(started.output.stdout).toContain('Ran the flow hello: ENDED_SUCCESS {"greeting":"Hello, world!"}');
  expect((await new Api(url, token).get('/session')).user.name).toBe('admin');
  expect(await runCommand(['run', 'hello', '--input', '{"name":"Ada"}'], { cwd })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Hello, Ada!'),
  });
  for (const file of ['keys', 'client.json', 'stepwell.db'])
    expect(statSync(join(cwd, '.stepwell', file)).mode & 0o777).toBe(0o600);
});

test('a second server on the same data folder, or the same port, is refused', async () => {
  expect(await startOn(server.data)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('already using the data folder'),
  });
  expect(await runCommand(['start', '--data', temporaryFolder(), '--port', String(server.port)])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('the port is in use'),
  });
  expect(await server.output('return 1')).toBe(1);
});

test('with --temporal-address nothing is embedded, and a Temporal that lacks the running executions is refused', async () => {
  const binary = await obtainTemporalBinary({ progress() {} });
  const temporal = await startEmbeddedTemporal({ binary, folder: temporaryFolder(), logger: silentLogger });
  onTestFinished(() => temporal.stop());
  const other = await ownServer({ onPostgres: false, args: ['--temporal-address', temporal.address] });
  const id = await other.start("await self.sleep('1h')");
  await other.reaches(id, 'WAITING');
  await other.kill('SIGTERM');

  expect(existsSync(join(other.data, 'temporal'))).toBe(false);
  expect(await startOn(other.data)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('running in another Temporal'),
  });
  other.args = ['--abandon-executions'];
  await other.launch();
  expect((await other.ended(id)).error.message).toBe('Temporal no longer has its workflow');
});

test('admin reset recovers access while the server runs, and ends the old tokens', async () => {
  const reset = await runCommand(['admin', 'reset', 'rescuer', '--data', server.data, '--password-stdin'], {
    input: 'new password\r\n',
  });
  const rescuer = new Api(server.url, reset.stdout.trim());

  expect((await rescuer.get('/session')).permissions).toEqual([{}]);
  expect(
    (await new Api(server.url).request('POST', '/session', { name: 'rescuer', password: 'new password' })).status,
  ).toBe(201);
  const again = await runCommand([
    'admin',
    'reset',
    'rescuer',
    '--data',
    server.data,
    '--public-url',
    'https://ops.example.test/',
  ]);
  expect(reset.stderr).toContain(`${server.url}/#token=`);
  expect(again.stderr).toContain(' https://ops.example.test/#token=');
  expect((await rescuer.request('GET', '/session')).status).toBe(401);
});

test('a rotated key leaves secrets and running executions whole, and a wrong or missing key is a clear error', async () => {
  await server.save('secret', 'rotated', { kind: 'token', values: { token: 'before-rotation' } });
  const id = await server.start("return self.waitForEvent('go')");
  await server.reaches(id, 'WAITING');

  expect((await runCommand(['admin', 'rotate-key', '--data', server.data])).stdout).toMatch(/encrypted with key 2/);
  expect(await server.post('/secret/rotated/reveal')).toEqual({ values: { token: 'before-rotation' } });
  await server.kill('SIGTERM');

  const file = join(server.data, 'keys');
  const keys = readFileSync(file, 'utf8');
  writeFileSync(file, keys.replace(/^2:.*/m, `2:${Buffer.alloc(32).toString('base64')}`));
  expect((await startOn(server.data)).stderr).toMatch(/Wrong encryption key.*key 2/);
  renameSync(file, `${file}.elsewhere`);
  expect((await startOn(server.data)).stderr).toMatch(/Missing encryption key/);

  server.env = { STEPWELL_KEYS: keys.replaceAll('\n', '\r\n') };
  await server.launch();
  await server.post(`/execution/${id}/event`, { name: 'go', payload: 'whole' });
  expect((await server.ended(id)).output).toBe('whole');
});
