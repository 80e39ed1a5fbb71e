import { randomBytes, randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import Sqlite from 'better-sqlite3';
import fc from 'fast-check';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { initdb, startPostgres } from '../../../test/support/postgres.ts';
import { silentLogger } from '../../../test/support/silent-logger.ts';
import { lacks } from '../../../test/support/system-packages.ts';
import { Store } from './index.ts';

const ODD_TEXT = 'nul \0, lone \ud800, quote \' " and 😀';
const someone = { type: 'user', id: 'u', name: ODD_TEXT };
const noIndex = { fields: [], references: [] };

const record = (name, fields = {}) => ({
  ...{ id: randomUUID(), type: 'setting', name, project: 'default', bundle: null, version: 1, description: '' },
  ...{ source: null, spec: {}, sealed: null, derived: {}, blobId: null, deletedAt: null },
  ...{ createdAt: Date.now(), createdBy: someone, updatedAt: Date.now(), updatedBy: someone, ...fields },
});

const execution = (fields = {}, id = randomUUID()) => ({
  ...{ id, rootId: id, type: 'FLOW', name: 'x', flow: 'x', flowVersion: 1, bundleHash: 'h', taskType: null },
  ...{ project: 'default', parentId: null, position: null, depth: 0, detached: false, status: 'QUEUED', held: false },
  ...{
    statusMessage: null,
    attempt: 0,
    owner: null,
    fence: 0,
    deadline: null,
    keyNumber: 1,
    uniqueKey: null,
    queueKey: null,
  },
  ...{ triggerType: 'user', triggerId: 'u', createdBy: someone, grants: [], details: {}, createdAt: Date.now() },
  ...{ startedAt: null, endedAt: null, sealed: null, input: null, output: null, error: null, ...fields },
});

async function open(location) {
  const store = await Store.open(location, silentLogger);
  onTestFinished(() => store.close());
  return store;
}

function suite(newLocation, runSql) {
  const newStore = async () => open(await newLocation());

  test('any text comes back as it was stored', async () => {
    const store = await newStore();
    const saved = record('é/😀', { description: ODD_TEXT, spec: { [ODD_TEXT]: ODD_TEXT } });
    const run = execution({ name: ODD_TEXT, statusMessage: ODD_TEXT, input: [ODD_TEXT] });
    await store.transaction(async (tables) => {
      await tables.records.put(saved, { fields: [['value', ODD_TEXT]], references: [] });
      await tables.executions.insert(run);
      await tables.logs.append(run, [{ time: 1, level: 'info', message: ODD_TEXT }]);
    });

    expect(await store.read.records.list({ fields: [['value', [ODD_TEXT]]] })).toEqual([saved]);
    expect(await store.read.executions.get(run.id)).toEqual({ ...run, seq: 1 });
    expect(await store.read.logs.list({ of: { rootId: run.id }, limit: 9 })).toMatchObject([{ message: ODD_TEXT }]);
  });

  test('a failed transaction leaves nothing, tells nobody and spares those beside it', async () => {
    const store = await newStore();
    const heard = [];
    store.feed.subscribe((change) => heard.push(change.name));
    const put = (name) =>
      store.transaction(async (tables) => {
        await tables.records.put(record(name), noIndex);
        if (name === 'b') throw new Error('no');
      });

    const results = await Promise.allSettled(['a', 'b', 'c'].map(put));

    expect(results.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
    expect((await store.read.records.list({})).map(({ name }) => name)).toEqual(['a', 'c']);
    expect(heard.sort()).toEqual(['a', 'c']);
  });

  test('a part of a transaction can fail by itself, and is then neither kept nor told', async () => {
    const store = await newStore();
    const heard = [];
    store.feed.subscribe((change) => heard.push(change.name));

    await store.transaction(async ({ allOrNothing, records }) => {
      await allOrNothing(() => records.put(record('a'), noIndex));
      const failing = allOrNothing(async () => {
        await records.put(record('b'), noIndex);
        throw new Error('Refused');
      });
      await expect(failing).rejects.toThrow('Refused');
      await records.put(record('c'), noIndex);
    });

    expect((await store.read.records.list({})).map(({ name }) => name)).toEqual(['a', 'c']);
    expect(heard).toEqual(['a', 'c']);
  });

  test('a lock makes read-then-write safe', async () => {
    const store = await newStore();
    const increment = () =>
      store.transaction(async (tables) => {
        await tables.lock('counter');
        await tables.properties.set('n', ((await tables.properties.get('n')) ?? 0) + 1);
      });
    await Promise.all(Array.from({ length: 30 }, increment));

    expect(await store.read.properties.get('n')).toBe(30);
  });

  test('a name is unique among live records only', async () => {
    const store = await newStore();
    const put = (fields) => store.transaction((tables) => tables.records.put(record('a', fields), noIndex));
    await put({ deletedAt: 1 });
    await put({});

    await expect(put({})).rejects.toThrow(/unique/i);
    expect(await store.read.records.list({ inTrash: true })).toHaveLength(1);
  });

  test('records are filtered, ordered and paged alike', async () => {
    const store = await newStore();
    const names = ['B', 'a', 'a/1', 'a_x', 'a%', 'é'];
    await store.transaction(async (tables) => {
      for (const name of names) await tables.records.put(record(name, { project: name === 'a' ? 'p' : 'q' }), noIndex);
    });
    const list = async (query) => (await store.read.records.list(query)).map(({ name }) => name);
    const [, second] = await store.read.records.list({ limit: 2 });

    expect(await list({})).toEqual(['B', 'a', 'a%', 'a/1', 'a_x', 'é']);
    expect(await list({ after: [second.name, second.id], limit: 2 })).toEqual(['a%', 'a/1']);
    expect(await list({ after: [second.name, second.id], descending: true })).toEqual(['B']);
    expect(await list({ namePrefix: 'a/' })).toEqual(['a/1']);
    expect(await list({ search: 'A_' })).toEqual(['a_x']);
    // PostgreSQL goes by the database's locale, which is C here.
    if (!store.isShared) expect(await list({ search: 'É' })).toEqual(['é']);
    expect(await list({ visibility: { projects: ['p'] } })).toEqual(['a']);
    expect(await list({ visibility: { projects: [] } })).toEqual([]);
  });

  test('a list of executions leaves large values out', async () => {
    const store = await newStore();
    const root = execution({ input: 'x'.repeat(20_000), output: 1 });
    await store.transaction(async (tables) => {
      await tables.executions.insert(root);
      await tables.executions.insert(execution({ parentId: root.id }));
    });

    const listed = await store.read.executions.list({ where: { parentId: [null] }, limit: 9 });
    expect(listed).toMatchObject([{ id: root.id, input: undefined, output: 1 }]);
    expect(await store.read.executions.values(root.id, ['input'])).toEqual({ input: root.input });
  });

  test('the pages of any list of executions hold what matches, in order', async () => {
    const store = await newStore();
    const choices = {
      status: ['ENDED_SUCCESS', 'ENDED_SUCCESS', 'ENDED_SUCCESS', 'ENDED_ERROR', 'RUNNING'],
      project: ['a', 'a', 'b'],
      name: ['x', ODD_TEXT],
      flow: ['f', 'g', null],
      parentId: [null, 'id-1', 'id-2'],
    };
    const perColumn = (arbitraryOf) =>
      Object.fromEntries(Object.entries(choices).map(([column, values]) => [column, arbitraryOf(values)]));
    const samples = fc.sample(fc.record(perColumn((values) => fc.constantFrom(...values))), { seed: 1, numRuns: 600 });
    // Times are a little out of order, as those of two servers are.
    const rows = samples.map((fields, n) => execution({ ...fields, createdAt: n - (n % 7) * 3 }, `id-${n}`));
    await store.transaction(async (tables) => {
      for (const row of rows) await tables.executions.insert(row);
    });

    const optional = (fields) => fc.record(fields, { requiredKeys: [] });
    const time = fc.integer({ min: -50, max: 650 });
    const queries = optional({
      where: optional(perColumn((values) => fc.subarray([...values, 'absent'], { minLength: 1 }))),
      visibility: fc.record({ projects: fc.subarray(['a', 'b']), ids: fc.subarray(['id-1', 'id-9']) }),
      ...{ createdAfter: time, createdBefore: time, oldestFirst: fc.boolean() },
    });
    const matches = (row, { where = {}, visibility, createdAfter = -Infinity, createdBefore = Infinity }) =>
      Object.entries(where).every(([column, values]) => values.includes(row[column])) &&
      (!visibility ||
        visibility.projects.includes(row.project) ||
        visibility.ids.some((id) => id === row.id || id === row.parentId)) &&
      row.createdAt >= createdAfter &&
      row.createdAt < createdBefore;
    const property = fc.asyncProperty(queries, async (query) => {
      const listed = [];
      for (let page = [{}]; page.length > 0; listed.push(...page))
        page = await store.read.executions.list({ ...query, after: page.at(-1).seq, limit: 90 });
      const expected = rows.filter((row) => matches(row, query)).map((row) => row.id);
      expect(listed.map((row) => row.id)).toEqual(query.oldestFirst ? expected : expected.reverse());
    });
    await fc.assert(property, { seed: 1, numRuns: 80 });
  });

  test('the counts of ended runs match the runs, for any span of time and after old ones are removed', async () => {
    const store = await newStore();
    const time = fc.integer({ min: 0, max: 24 }).map((quarters) => quarters * 900_000);
    const fields = fc.record({
      status: fc.constantFrom('ENDED_SUCCESS', 'ENDED_ERROR', 'RUNNING'),
      ...{ project: fc.constantFrom('a', 'b'), flow: fc.constantFrom('f', 'g', null), createdAt: time },
      ...{ parentId: fc.constantFrom(null, null, 'other'), detached: fc.boolean() },
    });
    const samples = fc.sample(fields, { seed: 1, numRuns: 200 }).map((sample) => execution(sample));
    await store.transaction(async ({ executions, retention }) => {
      for (const [index, { status, ...row }] of samples.entries()) {
        const ended = await executions.update(await executions.insert({ ...row, status: 'QUEUED' }), { status });
        await executions.update(ended, { status });
        if (index < 50 && status !== 'RUNNING') await retention.removePartOf(row.id, 10);
      }
    });

    const runs = samples.slice(50).filter((row) => row.parentId === null || row.detached);
    const property = fc.asyncProperty(fc.subarray(['a', 'b']), time, time, async (projects, from, length) => {
      const since = runs.filter((row) => projects.includes(row.project) && row.createdAt >= from);
      const succeeded = since.filter((row) => row.status === 'ENDED_SUCCESS' && row.createdAt < from + length);
      expect(await store.read.runs.countEnded(projects, 'ENDED_SUCCESS', from, from + length)).toBe(succeeded.length);

      const failed = since.filter((row) => row.status === 'ENDED_ERROR').map((row) => row.flow ?? '');
      const failures = await store.read.runs.failures(projects, from, 10);
      expect(failures.map(({ flow, failures }) => [flow, failures])).toEqual(
        [...new Set(failed.toReversed())].map((flow) => [flow, failed.filter((each) => each === flow).length]),
      );
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test('messages that arrive together are numbered without gaps', async () => {
    const store = await newStore();
    const append = (_, position) =>
      store.transaction((tables) => tables.inbox.append('e', { kind: 'result', position, result: {} }));
    await Promise.all(Array.from({ length: 20 }, append));
    await store.transaction((tables) => tables.inbox.markSignalled('e', 19));

    expect(await store.read.inbox.read('e', 0, 15)).toMatchObject({ messages: { length: 15 }, more: true });
    expect(await store.read.inbox.read('e', 15)).toMatchObject({ messages: { length: 5 }, more: false });
    expect(await store.read.inbox.unsignalled({ limit: 9 })).toEqual([{ executionId: 'e', number: 20 }]);
  });

  test('a numbered log line is stored once', async () => {
    const store = await newStore();
    const lines = [{ number: 0 }, {}].map((line) => ({ ...line, time: 1, level: 'info', message: 'x' }));
    for (const _ of [1, 2]) await store.transaction((tables) => tables.logs.append({ id: 'e', rootId: 'e' }, lines));

    expect(await store.read.logs.list({ of: { executionId: 'e' }, limit: 9 })).toHaveLength(3);
  });

  test('blobs keep their bytes, and only those that no record names are orphans', async () => {
    const store = await newStore();
    const bytes = randomBytes(2_500_000);
    const kept = await store.writeBlob(Readable.from([bytes.subarray(0, 7), bytes.subarray(7)]));
    const empty = await store.writeBlob(Readable.from([]));
    await store.transaction(async (tables) => {
      await tables.records.put(record('f', { blobId: kept.id }), noIndex);
      for (const _ of [1, 2]) await tables.blobs.put('hash', 'bundle', bytes);
    });

    expect((await store.read.blobs.get(kept.id)).equals(bytes)).toBe(true);
    expect((await store.read.blobs.get('hash')).equals(bytes)).toBe(true);
    expect(await store.read.blobs.get(empty.id)).toHaveLength(0);
    expect(await store.read.blobs.orphans(Date.now() + 1, 9)).toEqual([empty.id]);
  });

  test('a lease has one holder until it runs out', async () => {
    const store = await newStore();
    const acquire = (owner, time = 60_000) => store.transaction((tables) => tables.leases.acquire('l', owner, time));

    expect([await acquire('a'), await acquire('b'), await acquire('a', -1), await acquire('b')]).toEqual([
      true,
      false,
      true,
      true,
    ]);
    expect(await store.read.leases.held('l')).toEqual([{ name: 'l', owner: 'b' }]);
  });

  test('a database from a newer release is refused', async () => {
    const location = await newLocation();
    await open(location);
    await runSql(location, 'insert into migration values (999, 0)');

    await expect(Store.open(location, silentLogger)).rejects.toThrow(/newer Stepwell/);
  });
}

describe('on SQLite', () => {
  const folder = mkdtempSync(join(tmpdir(), 'stepwell-store-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  suite(
    () => ({ file: join(folder, randomUUID()) }),
    ({ file }, text) => new Sqlite(file).exec(text).close(),
  );

  test('what is to be synced later is synced by the next ordinary commit, by `sync`, or with a message', async () => {
    const store = await open({ file: join(folder, randomUUID()) });
    // SQLite syncs its log at each commit that writes something while this pragma is FULL, which is 2.
    let isSynced = true;
    let logSize = 0;
    const { exec } = Sqlite.prototype;
    const spy = vi.spyOn(Sqlite.prototype, 'exec').mockImplementation(function (text) {
      exec.call(this, text);
      const { size } = statSync(`${this.name}-wal`);
      if (size !== logSize) isSynced = this.pragma('synchronous', { simple: true }) === 2;
      logSize = size;
    });
    onTestFinished(() => spy.mockRestore());
    const write = (tables) => tables.properties.set('a', randomUUID());

    for (const settle of [
      () => store.transaction(write),
      () => store.transaction(async () => {}),
      () => Promise.all([store.transaction(write), store.transaction(write, 'later')]),
      () => store.sync(),
      () => store.transaction((tables) => tables.inbox.append('flow', { kind: 'pause' }), 'later'),
    ]) {
      await store.transaction(write, 'later');
      expect(isSynced).toBe(false);
      await settle();
      expect(isSynced).toBe(true);
    }
  });
});

describe.skipIf(lacks(initdb, 'postgresql'))('on PostgreSQL', () => {
  let postgres;
  beforeAll(async () => {
    postgres = await startPostgres();
    return postgres.stop;
  });
  const newLocation = async () => ({ url: await postgres.createDatabase() });

  suite(newLocation, async ({ url }, text) => {
    const client = new pg.Client(url);
    await client.connect();
    await client.query(text).finally(() => client.end());
  });

  test('servers that start together share tables and changes, also after a lost connection', async () => {
    const location = await newLocation();
    const [writer, reader] = await Promise.all([open(location), open(location)]);
    const heard = [];
    reader.feed.subscribe((change) => heard.push(change.name ?? change.topic));
    const putMany = (prefix) =>
      writer.transaction(async (tables) => {
        for (let n = 0; n < 200; n++) await tables.records.put(record(`${prefix}${n}`));
      });

    await putMany('a');
    await expect.poll(() => heard.length).toBe(200);
    await postgres.query("select pg_terminate_backend(pid) from pg_stat_activity where query like 'listen %'");
    await expect.poll(() => heard.at(-1)).toBe('reset');
    await putMany('b');
    await expect.poll(() => heard.at(-1)).toBe('b199');
  });
});
