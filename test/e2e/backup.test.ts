import { randomBytes } from 'node:crypto';
import { appendFileSync, cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { runCommand, temporaryFolder } from '../support/command.ts';
import { freePort } from '../support/free-port.ts';
import { initdb, startPostgres } from '../support/postgres.ts';
import { Stepwell, sharedServer } from '../support/stepwell.ts';
import { lacks } from '../support/system-packages.ts';
import { sharedTarget } from '../support/target.ts';

const server = sharedServer();
const target = sharedTarget();
const folder = mkdtempSync(join(tmpdir(), 'stepwell backups '));
const backup = join(folder, 'first');
const runs = {};
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const beside = ({ data, env }, ...args) => runCommand([...args, '--data', data], { env });
const failure = (reason) => ({ code: 1, stderr: expect.stringMatching(reason) });

beforeAll(async () => {
  await server.save('secret', 'word', { kind: 'token', values: { token: 'sesame' } });
  await server.save('setting', 'go', { value: false });
  // It takes steps all through the backup, with inputs that would differ if one were taken a second time.
  runs.busy = await server.start(`
    let steps = 0;
    for (; !(await system.setting('go').load('value')); steps++) {
      await system.setting('step-' + steps).save({ value: Date.now() });
      await self.sleep('50ms');
    }
    await ${target.task(`/busy?word=\${sw.secret('word')}`)};
    return steps`);
  runs.held = await server.start(`await ${target.task('/held?hold', 'POST', "{ timeout: '1h' }")}`);
  await target.reached('/held');
  await server.reaches(runs.busy, 'WAITING');
  const { code, stderr } = await beside(server, 'backup', backup);
  if (code !== 0) throw new Error(stderr);
  await server.post(`/execution/${runs.busy}/cancel`);
  await server.save('setting', 'after-backup', { value: 1 });
});

async function restored(from, { args = [], env = {} } = {}) {
  const copy = Object.assign(new Stepwell({ env, onPostgres: false }), {
    data: temporaryFolder(),
    token: server.token,
  });
  onTestFinished(() => copy.dispose());
  expect(await beside(copy, 'restore', from, ...args)).toMatchObject({ code: 0 });
  return copy.launch();
}

async function expectRunsToGoOn(copy) {
  const calls = target.count('/busy');
  await copy.save('setting', 'go', { value: true });
  const { status, output } = await copy.ended(runs.busy);
  const steps = (await copy.get('/setting?limit=1000')).items.filter(({ name }) => name.startsWith('step-'));
  expect([status, output, new Set(steps.map(({ version }) => version))]).toEqual([
    'ENDED_SUCCESS',
    steps.length,
    new Set([1]),
  ]);
  expect(target.callsTo('/busy').slice(calls)).toMatchObject([{ url: '/busy?word=sesame' }]);
  expect([(await copy.ended(runs.held)).error.cause.name, target.count('/held')]).toEqual(['InterruptedError', 1]);
  expect((await copy.request('GET', '/setting/after-backup')).status).toBe(404);
}

describe('backup and restore', () => {
  test('runs that were in progress go on in the copy', async () => {
    await expectRunsToGoOn(await restored(backup));
  });

  test.skipIf(lacks(initdb, 'postgresql'))(
    'they also survive a move to PostgreSQL, and a backup of that',
    async () => {
      const postgres = await startPostgres();
      onTestFinished(postgres.stop);
      const moved = await restored(backup, { env: { STEPWELL_DATABASE_URL: await postgres.createDatabase() } });
      expect(existsSync(join(moved.data, 'stepwell.db'))).toBe(false);
      const second = join(folder, 'second');
      expect(await beside(moved, 'backup', second)).toMatchObject({ code: 0 });
      await expectRunsToGoOn(moved);
      await moved.kill();
      await expectRunsToGoOn(await restored(second));
    },
    240_000,
  );

  test('without its keys and its Temporal, a backup needs the one and a choice about the other', async () => {
    const sleeping = await server.start("await self.sleep('1h')");
    const bare = join(folder, 'bare');
    await beside(server, 'backup', bare, '--no-keys', '--temporal-address', server.temporalAddress);
    const data = temporaryFolder();
    const env = { STEPWELL_KEYS: readFileSync(join(server.data, 'keys'), 'utf8') };
    expect(await beside({ data }, 'restore', bare)).toMatchObject(failure(/Missing encryption key/));
    expect(await beside({ data, env }, 'restore', bare)).toMatchObject(failure(/--running cancel/));

    const copy = await restored(bare, { env, args: ['--running', 'cancel'] });
    expect(await copy.get(`/execution/${sleeping}`)).toMatchObject({ status: 'ENDED_CANCELLED' });
    expect(await copy.output('return 1')).toBe(1);
  });

  test('nothing is overwritten, and a damaged backup is refused', async () => {
    expect(await beside(server, 'backup', backup)).toMatchObject(failure(/is not empty/));
    expect(await beside(server, 'restore', backup)).toMatchObject(failure(/already using the data folder/));
    const used = temporaryFolder({ 'stepwell.db': 'mine' });
    expect(await beside({ data: used }, 'restore', backup)).toMatchObject(failure(/holds stepwell.db already/));

    const damaged = temporaryFolder();
    cpSync(backup, damaged, { recursive: true });
    appendFileSync(join(damaged, 'temporal', 'temporal.db'), 'x');
    expect(await beside({ data: used }, 'restore', damaged)).toMatchObject(failure(/temporal.db has changed/));
  });
});

describe('doctor', () => {
  async function findings(subject, ...args) {
    const { code, stdout } = await beside(subject, 'doctor', '-o', 'json', ...args);
    return { code, ...Object.fromEntries(JSON.parse(stdout).map((it) => [it.check, `${it.result}: ${it.detail}`])) };
  }

  test('passes a running server, and warns of a group without a worker', async () => {
    const id = await server.start(`await ${target.task('/never', 'POST', "{ group: 'dmz' }")}`);
    await expect.poll(() => server.children(id)).toHaveLength(1);
    expect(await findings(server, '--temporal-address', server.temporalAddress)).toMatchObject({
      code: 0,
      Keys: 'ok: Key 1 encrypts, and the keys fit the database',
      Temporal: expect.stringMatching(/^ok: 127.0.0.1/),
      Workers: 'warning: Tasks wait for groups that have no worker: dmz',
    });
  });

  test('names a wrong key and a Temporal that does not answer', async () => {
    const env = { ...server.env, STEPWELL_KEYS: randomBytes(32).toString('hex') };
    expect(await findings({ ...server, env }, '--temporal-address', `127.0.0.1:${await freePort()}`)).toMatchObject({
      code: 1,
      Keys: expect.stringMatching(/^failed: Wrong encryption key/),
      Temporal: expect.stringMatching(/^failed: Cannot reach Temporal/),
    });
  });

  test('makes no data folder, and names a file that is no database', async () => {
    const data = join(temporaryFolder(), 'new');
    expect([(await findings({ data })).code, existsSync(data)]).toEqual([0, false]);
    const broken = temporaryFolder();
    writeFileSync(join(broken, 'stepwell.db'), randomBytes(8192));
    expect(await findings({ data: broken })).toMatchObject({ code: 1, Database: 'failed: file is not a database' });
  });
});
