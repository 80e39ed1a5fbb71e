import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { createAuthority } from '../../../../test/support/certificates.ts';
import { initdb } from '../../../../test/support/postgres.ts';
import { lacks } from '../../../../test/support/system-packages.ts';
import { mockContext } from '../task-context.fixture.ts';
import { errorOf, protecting } from '../tasks.fixture.ts';
import { usePostgres } from './sqlpg.fixture.ts';
import { createSqlpgTask } from './sqlpg-task.ts';

const authority = await createAuthority();
const tls = { ca: authority.cert, serverName: 'db.test' };
const PID = 'SELECT pg_backend_pid() AS pid';

describe.skipIf(lacks(initdb, 'postgresql'))('against PostgreSQL', () => {
  const suite = usePostgres(async () => {
    const { cert, key } = await authority.issueServer({ hosts: ['db.test'] });
    const rules = 'hostssl all robot 127.0.0.1/32 cert\nhost all postgres 127.0.0.1/32 scram-sha-256\n';
    const files = { 'server.crt': cert, 'server.key': key, 'ca.crt': authority.cert, 'pg_hba.conf': rules };
    return { settings: { ssl: 'on', ssl_ca_file: 'ca.crt' }, files };
  });
  const { run, rows, observe, ids } = suite;
  const sleepers = () => observe("SELECT pid FROM pg_stat_activity WHERE wait_event = 'PgSleep'");
  afterEach(() => vi.unstubAllEnvs());

  describe('a pooled connection', () => {
    test('is reused, with nothing left of the task before', async () => {
      const [{ pid }] = await rows(PID);
      const script = `SET search_path = other; CREATE TEMP TABLE scratch (); SELECT pg_advisory_lock(1);
        SET ROLE pg_monitor; SET DateStyle = German; COMMIT; BEGIN; SELECT 1 / 0`;
      await expect(run({ script, settings: { lock_timeout: '1s' } })).rejects.toThrow('division by zero');
      expect(await observe("SELECT FROM pg_locks WHERE locktype = 'advisory'")).toEqual([]);
      const state = `${PID}, current_user, current_schema, current_setting('lock_timeout') AS wait,
        to_regclass('pg_temp.scratch') AS scratch, interval '1 day' AS day`;
      expect(await rows(state)).toEqual([
        { pid, current_user: 'postgres', current_schema: 'public', wait: '0', scratch: null, day: 'P1D' },
      ]);
    });

    test('is not lent to another password, trust or address rule', async () => {
      await run({ sql: PID });
      await run({ sql: PID, tls });
      await expect(run({ sql: PID, password: 'no' })).rejects.toThrow('wrong password or username');
      expect(await errorOf(run({ sql: PID, tls: true }))).toMatchObject({ code: 'BAD_CERTIFICATE' });
      const error = await errorOf(run({ sql: PID }, protecting(suite.server.port)));
      expect(error).toMatchObject({ code: 'ADDRESS_REFUSED' });
    });

    test('is replaced if it died while idle', async () => {
      const [{ pid }] = await rows(PID);
      await observe(`SELECT pg_terminate_backend(${pid}, 30000)`);
      expect(await rows(PID)).not.toEqual([{ pid }]);
    });

    test('keeps no process alive, and closes when idle', async () => {
      const activeSockets = () => process.getActiveResourcesInfo().filter((kind) => kind === 'TCPSocketWrap').length;
      const before = activeSockets();
      suite.task = createSqlpgTask({ idleMs: 100 });
      const [{ pid }] = (await run({ sql: PID, tls })).rows;
      expect(activeSockets()).toBeLessThanOrEqual(before);
      await expect.poll(() => observe(`SELECT FROM pg_stat_activity WHERE pid = ${pid}`)).toEqual([]);
    });

    test('is one of at most maxConnections', async () => {
      const outputs = await Promise.all(Array.from({ length: 12 }, () => run({ sql: PID, maxConnections: 2 })));
      expect(new Set(outputs.map((output) => output.rows[0].pid)).size).toBe(2);
    });
  });

  describe('a cancel', () => {
    const sleep = 'INSERT INTO items SELECT 1 FROM pg_sleep(600)';

    test.each([
      ['a statement', { sql: sleep }],
      ['a script over TLS', { script: sleep, tls }],
      ['a transaction', { transaction: [{ sql: 'INSERT INTO items VALUES (2)' }, { sql: sleep }] }],
    ])('has stopped %s on the server by the time the task ends', async (_, input) => {
      const context = mockContext();
      const failing = errorOf(run(input, context));
      await expect.poll(sleepers).toHaveLength(1);
      context.abort(new Error('Cancelled'));
      expect(await failing).toBe(context.signal.reason);
      expect(await sleepers()).toEqual([]);
      expect(await ids()).toEqual([]);
    });

    test('ends a wait for a connection, and the turn goes to the next task', async () => {
      const [holder, waiter] = [mockContext(), mockContext()];
      const holding = errorOf(run({ sql: sleep, maxConnections: 1 }, holder));
      await expect.poll(sleepers).toHaveLength(1);
      const waiting = errorOf(run({ sql: PID, maxConnections: 1 }, waiter));
      const next = run({ sql: PID, maxConnections: 1 });
      waiter.abort(new Error('Cancelled'));
      expect(await waiting).toBe(waiter.signal.reason);
      holder.abort();
      await holding;
      expect((await next).rowCount).toBe(1);
    });
  });

  test('a session that the server ends is worth a retry', async () => {
    const error = await errorOf(rows('SELECT pg_terminate_backend(pg_backend_pid()), pg_sleep(600)'));
    expect(error).toMatchObject({ code: '57P01', retryable: true });
  });

  describe('signing in', () => {
    test("takes nothing from the worker's variables or password file", async () => {
      const folder = mkdtempSync(join(tmpdir(), 'stepwell-pgpass-'));
      onTestFinished(() => rmSync(folder, { recursive: true }));
      writeFileSync(join(folder, 'pgpass'), `*:*:*:*:${suite.server.password}\n`, { mode: 0o600 });
      const variables = {
        PGPASSWORD: suite.server.password,
        PGPASSFILE: join(folder, 'pgpass'),
        PGUSER: 'postgres',
        PGDATABASE: 'template1',
        PGOPTIONS: '-c search_path=other',
        PGSSLMODE: 'require',
        PGSSLNEGOTIATION: 'direct',
        PGREPLICATION: 'true',
      };
      for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
      const address = { url: undefined, host: '127.0.0.1', port: suite.server.port, sql: PID };
      await expect(run(address)).rejects.toThrow('username: is required');
      await expect(run({ ...address, username: 'postgres' })).rejects.toThrow('wants a password');
      expect(await rows('SELECT current_database() AS name, current_schema')).toEqual([
        { name: 'postgres', current_schema: 'public' },
      ]);
    });

    test("heeds a URL's database and parameters, and masks its password", async () => {
      const context = mockContext();
      const url = `${await suite.server.createDatabase()}?sslmode=no-verify&application_name=nightly`;
      const sql = `SELECT datname, application_name, ssl FROM pg_stat_activity JOIN pg_stat_ssl USING (pid)
        WHERE pid = pg_backend_pid()`;
      expect((await run({ url, sql }, context)).rows).toEqual([
        { datname: 'test_1', application_name: 'nightly', ssl: true },
      ]);
      expect(context.secrets).toContain(suite.server.password);
      expect(await errorOf(run({ sql, database: 'absent' }))).toMatchObject({ code: 'UNKNOWN_DATABASE' });
    });

    test("checks the certificate's name, and shows a client certificate", async () => {
      expect(await errorOf(run({ sql: PID, tls: { ca: tls.ca } }))).toMatchObject({ code: 'BAD_CERTIFICATE' });
      await observe('CREATE ROLE robot LOGIN');
      const input = { username: 'robot', database: 'postgres', sql: 'SELECT current_user' };
      const identity = await authority.issueClient({ name: 'robot' });
      expect((await run({ ...input, tls: { ...tls, ...identity } })).rows).toEqual([{ current_user: 'robot' }]);
      await expect(run({ ...input, tls })).rejects.toThrow('requires a valid client certificate');
      await expect(run(input)).rejects.toThrow('set tls: true');
    });

    test('is all that a check does', async () => {
      const stored = { url: suite.url, tls, sql: 'INSERT INTO items VALUES (1)' };
      expect(await suite.task.check(stored, mockContext())).toMatch(
        /^Connected to postgres on .* over TLS as postgres$/,
      );
      expect(await ids()).toEqual([]);
      await expect(suite.task.check({ ...stored, password: 'no' }, mockContext())).rejects.toThrow('wrong password');
    });
  });
});
