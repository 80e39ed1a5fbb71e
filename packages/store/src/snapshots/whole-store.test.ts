import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../../../../test/support/command.ts';
import { initdb, startPostgres } from '../../../../test/support/postgres.ts';
import { silentLogger } from '../../../../test/support/silent-logger.ts';
import { lacks } from '../../../../test/support/system-packages.ts';
import { Store } from '../store.ts';
import { layoutOf } from './layout.ts';
import { copyToPostgres, examineStore, snapshotStore } from './whole-store.ts';

async function open(location) {
  const store = await Store.open(location, silentLogger);
  onTestFinished(() => store.close());
  return store;
}

function openFile(file) {
  const db = new Sqlite(file);
  onTestFinished(() => void db.close());
  return db;
}

const contentOf = (db) =>
  Object.fromEntries(layoutOf(db).map(({ name, table }) => [name, db.prepare(`select * from ${table}`).all()]));

describe.skipIf(lacks(initdb, 'postgresql'))('a whole store', () => {
  let postgres;
  beforeAll(async () => {
    postgres = await startPostgres();
  });
  afterAll(() => postgres?.stop());

  test('every column of every table survives the way to PostgreSQL and back', async () => {
    const folder = temporaryFolder();
    const [file, copy, url] = [join(folder, 'a.db'), join(folder, 'b.db'), await postgres.createDatabase()];
    await open({ file });
    const db = openFile(file);
    // Row N has the same key everywhere, so that all references hold.
    const sampleOf = (type, n) => ({ integer: n, bigint: 2 ** 50 + n, blob: Buffer.of(0, 255, n) })[type] ?? `é'\\${n}`;
    db.exec('begin');
    for (const { name, table, columns } of layoutOf(db)) {
      const types = db.prepare('select lower(type) from pragma_table_info(?)').pluck().all(name);
      const insert = db.prepare(`insert into ${table} (${columns}) values (${columns.map(() => '?')})`);
      for (let n = 1; n <= 250; n++) insert.run(types.map((type) => sampleOf(type, n)));
    }
    db.exec('commit');

    await copyToPostgres(file, url, silentLogger);
    const { store: snapshot } = await snapshotStore({ url });
    await snapshot.saveAs(copy).finally(snapshot.close);
    expect(contentOf(openFile(copy))).toEqual(contentOf(db));

    const store = await open({ url });
    await store.transaction(({ waiters }) => waiters.add('new', { executionId: 'new', position: 0 }));
    expect(await store.read.waiters.list('new')).toHaveLength(1);
    await expect(copyToPostgres(file, url, silentLogger)).rejects.toThrow('holds Stepwell data already');
  });

  test.each(['sqlite', 'postgres'])(
    'on %s, what is written after a snapshot is in neither of its files',
    async (kind) => {
      const path = (
        (folder) => (name) =>
          join(folder, name)
      )(temporaryFolder());
      const location = kind === 'sqlite' ? { file: path('store') } : { url: await postgres.createDatabase() };
      const store = await open(location);
      const other = openFile(path('other')).exec('pragma journal_mode = wal; create table mark (value text)');
      const write = async (value) => {
        other.prepare('insert into mark values (?)').run(value);
        await store.transaction(({ properties }) => properties.set('mark', value));
      };

      await write('before');
      const snapshots = await snapshotStore(location, path('other'));
      await write('after');
      for (const [name, snapshot] of Object.entries(snapshots))
        await snapshot.saveAs(path(`${name}.copy`)).finally(snapshot.close);
      expect(await (await open({ file: path('store.copy') })).read.properties.get('mark')).toBe('before');
      expect(openFile(path('companion.copy')).prepare('select value from mark').pluck().all()).toEqual(['before']);
    },
  );

  test('looking at an empty database leaves it empty', async () => {
    const url = await postgres.createDatabase();
    await expect(snapshotStore({ url })).rejects.toThrow('no Stepwell data');
    await examineStore({ url });
    expect(await examineStore({ url })).toMatchObject({
      isEmpty: true,
      version: expect.stringMatching(/^PostgreSQL \d/),
    });
  });
});
