import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { initdb } from '../../../../test/support/postgres.ts';
import { lacks } from '../../../../test/support/system-packages.ts';
import { mockContext } from '../task-context.fixture.ts';
import { errorOf } from '../tasks.fixture.ts';
import { usePostgres } from './sqlpg.fixture.ts';

const insert = (id) => ({ sql: 'INSERT INTO items VALUES ($1)', parameters: [id] });

describe.skipIf(lacks(initdb, 'postgresql'))('against PostgreSQL', () => {
  const settings = {
    DateStyle: 'German, DMY',
    TimeZone: 'Asia/Kolkata',
    extra_float_digits: 0,
    bytea_output: 'escape',
  };
  const { run, rows, ids, observe } = usePostgres(() => ({ settings }));

  describe('values', () => {
    test.each([
      ['9007199254740993::bigint', '9007199254740993'],
      ['9007199254740993::numeric', '9007199254740993'],
      ['0.10::numeric', '0.10'],
      ['count(*)', 1],
      ['0.1::float8 + 0.2', 0.30000000000000004],
      ["'NaN'::float8", 'NaN'],
      ['false', false],
      ['null::int', null],
      ["timestamp '2026-03-01 09:00'", '2026-03-01T09:00:00'],
      ["timestamptz '2026-03-01 09:00:00.123456Z'", '2026-03-01T14:30:00.123456+05:30'],
      ["date '02.03.2026'", '2026-03-02'],
      ["timestamp 'infinity'", 'infinity'],
      ["interval '1 day 90 minutes'", 'P1DT1H30M'],
      [`'{"id": 9007199254740993, "a": [1]}'::jsonb`, { id: '9007199254740993', a: [1] }],
      ["'\\x00ff'::bytea", '\\x00ff'],
      [
        'ARRAY[[1, NULL], [9007199254740993, 2]]',
        [
          [1, null],
          ['9007199254740993', 2],
        ],
      ],
      [`ARRAY['a,"b', 'NULL', NULL, '']`, ['a,"b', 'NULL', null, '']],
      ["ARRAY[timestamp '2026-03-01 09:00']", ['2026-03-01T09:00:00']],
    ])('%s comes as %j, with the worker in Chicago', async (expression, value) => {
      vi.stubEnv('TZ', 'America/Chicago');
      onTestFinished(() => vi.unstubAllEnvs());
      expect(await rows(`SELECT ${expression} AS value`)).toEqual([{ value }]);
    });

    test.each([
      ['text', "'); DROP TABLE items; -- é $2"],
      ['bigint', '9007199254740993'],
      ['boolean', true],
      ['int', null],
      ['timestamp', '2026-03-01T09:00:00.5'],
      ['text[]', ['a"b\\', 'NULL', null, '{,}']],
      ['int[]', [[1], [2]]],
      ['int[]', []],
      ['jsonb', [1, { a: null }]],
      ['jsonb', { a: 'b' }],
      ['jsonb[]', [{ a: '"' }]],
      ['bytea', '\\x00ff'],
    ])('a parameter of type %s brings %j back', async (type, value) => {
      expect(await rows(`SELECT $1::${type} AS value`, value)).toEqual([{ value }]);
    });

    test('an offset of whole hours has minutes too', async () => {
      const sql = "SELECT timestamptz '2026-03-01 09:00Z' AS time";
      expect((await run({ sql, settings: { TimeZone: 'UTC' } })).rows).toEqual([{ time: '2026-03-01T09:00:00+00:00' }]);
    });

    test('columns of one name are all kept', async () => {
      expect(await rows('SELECT 1 id, 2 id, 3 id_2')).toEqual([{ id: 1, id_3: 2, id_2: 3 }]);
    });
  });

  describe('one statement', () => {
    test('gives its command, count and columns', async () => {
      expect(await run({ sql: '\uFEFFINSERT INTO items\r\nVALUES (1), (2) RETURNING id;' })).toEqual({
        command: 'INSERT',
        rowCount: 2,
        columns: ['id'],
        rows: [{ id: 1 }, { id: 2 }],
        truncated: false,
        results: [],
      });
      expect(await ids()).toEqual([1, 2]);
    });

    test.each([
      ['VACUUM items', 'VACUUM'],
      ['CREATE INDEX CONCURRENTLY ON items (note)', 'CREATE INDEX'],
      ['-- nothing', ''],
    ])('may be %s', async (sql, command) => {
      expect(await run({ sql })).toMatchObject({ command, rows: [] });
    });

    test('logs its notices', async () => {
      const context = mockContext();
      await run({ sql: "DO $$ BEGIN RAISE NOTICE 'half'; RAISE WARNING 'slow'; END $$" }, context);
      expect(context.logs).toEqual([
        { level: 'info', message: 'half' },
        { level: 'warn', message: 'slow' },
      ]);
    });

    test.each([
      [{ sql: 'SELECT\n1 +\nnothing' }, '42703', 'failed at line 3: column "nothing" does not exist'],
      [{ sql: 'SELECT nothing($1)', parameters: [[1]] }, '42883', 'does not exist'],
      [{ sql: 'SELECT 1; SELECT 2' }, '42601', 'Give several as transaction or script'],
      [{ sql: 'SELECT $1::int, $2::int', parameters: [1] }, '08P01', 'supplies 1 parameters'],
      [{ sql: 'SELECT 1', settings: { lock_timout: 1 } }, '42704', 'settings.lock_timout failed'],
      [{ sql: 'BEGIN' }, 'OPEN_TRANSACTION', 'rolled back'],
      [{ ...insert(1), readOnly: true }, '25006', 'read-only transaction'],
    ])('%j fails with %s, and the next task works', async (input, code, words) => {
      expect(await errorOf(run(input))).toMatchObject({
        code,
        retryable: false,
        message: expect.stringContaining(words),
      });
      expect(await rows('SELECT $1::int[] AS list', [1])).toEqual([{ list: [1] }]);
    });

    test('fails if its commit does', async () => {
      await observe('ALTER TABLE items ADD UNIQUE (note) INITIALLY DEFERRED');
      expect(await errorOf(rows("INSERT INTO items VALUES (1, 'a'), (2, 'a')"))).toMatchObject({ code: '23505' });
      expect(await rows('SELECT id FROM items')).toEqual([]);
    });

    test.each([
      { sql: 'COPY items FROM STDIN' },
      { sql: 'COPY (SELECT 1) TO STDOUT' },
      { script: 'COPY items FROM STDIN' },
    ])('%j is refused', async (input) => {
      await expect(run(input)).rejects.toThrow('COPY to or from the client is not supported');
    });
  });

  describe('a transaction', () => {
    test('gives each result, and the last one at the top', async () => {
      const transaction = [insert(1), { sql: 'SHOW transaction_isolation' }];
      expect(await run({ transaction, isolation: 'serializable' })).toMatchObject({
        rows: [{ transaction_isolation: 'serializable' }],
        results: [{ command: 'INSERT', rowCount: 1 }, { command: 'SHOW' }],
      });
      expect(await ids()).toEqual([1]);
    });

    test('is undone by an error, which names statement and constraint', async () => {
      expect(await errorOf(run({ transaction: [insert(1), insert(1), insert(2)] }))).toMatchObject({
        code: '23505',
        message: expect.stringMatching(/^Statement 2 of 3 failed: duplicate key.*Key \(id\)=\(1\) already exists$/),
        output: { table: 'items', constraint: 'items_pkey' },
      });
      expect(await ids()).toEqual([]);
    });

    test.each(['COMMIT', 'SET TRANSACTION READ WRITE'])('that is read-only stays so after %s', async (sql) => {
      await expect(run({ readOnly: true, transaction: [{ sql }, insert(1)] })).rejects.toThrow('Statement 1 of 2');
      expect(await ids()).toEqual([]);
    });

    test('that meets a serialization failure is worth a retry', async () => {
      const sql = 'DO $$ BEGIN RAISE serialization_failure; END $$';
      expect(await errorOf(run({ transaction: [{ sql }] }))).toMatchObject({ code: '40001', retryable: true });
    });
  });

  describe('a script', () => {
    test('runs several statements', async () => {
      const { results } = await run({ script: 'INSERT INTO items VALUES (1), (2); DELETE FROM items WHERE id = 1;' });
      expect(results).toMatchObject([{ rowCount: 2 }, { command: 'DELETE', rowCount: 1 }]);
      expect(await ids()).toEqual([2]);
    });

    test.each([
      ['INSERT INTO items VALUES (1);\nSELEC 1', 'at line 2'],
      ['BEGIN; INSERT INTO items VALUES (1)', 'left a transaction open'],
    ])('%j changes nothing', async (script, words) => {
      await expect(run({ script })).rejects.toThrow(words);
      expect(await ids()).toEqual([]);
    });
  });

  describe('limits', () => {
    const endless = 'SELECT generate_series(1, 100000000000) AS n';

    test('allow exactly maxRows, and read no further than one more', async () => {
      expect(await run({ sql: `${endless} LIMIT 2`, maxRows: 2 })).toMatchObject({ rowCount: 2, truncated: false });
      await expect(run({ sql: endless })).rejects.toThrow('more than the limit of 10000 rows');
      expect(await run({ sql: endless, maxRows: 2, truncate: true })).toMatchObject({
        rows: [{ n: 1 }, { n: 2 }],
        truncated: true,
      });
    });

    test('leave a write whole when they truncate its rows', async () => {
      await run({ sql: 'INSERT INTO items SELECT generate_series(1, 4) RETURNING id', maxRows: 1, truncate: true });
      expect(await ids()).toEqual([1, 2, 3, 4]);
    });

    test.each([
      ['rows', 'id', 1],
      ['bytes of JSON', "repeat('x', 9000000)", 5],
      ['bytes on the wire', "repeat('x', 40000000)", 5],
      ['nesting', "(repeat('[', 300) || repeat(']', 300))::json", 5],
    ])('undo a write that passes that on %s', async (_, returned, maxRows) => {
      const sql = `INSERT INTO items VALUES (1), (2) RETURNING ${returned}`;
      expect(await errorOf(run({ sql, maxRows }))).toMatchObject({ name: 'LimitExceededError' });
      // This waits for the first insert to end either way, and fails if that was committed.
      expect((await run(insert(1))).rowCount).toBe(1);
    });
  });
});
