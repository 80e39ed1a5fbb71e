import Sqlite from 'better-sqlite3';
import type pg from 'pg';
import { layoutOf, type TableLayout } from './layout.ts';
import { connectAlone } from './postgres-client.ts';

/** A statement takes 65,535 values. */
const BATCH = { values: 20_000, bytes: 8 * 1024 * 1024 };

/** Copies a store's file into a database that has the same migrations and no data: all of it, or nothing. */
export async function loadIntoPostgres(file: string, url: string): Promise<void> {
  const client = await connectAlone(url);
  const db = new Sqlite(file, { fileMustExist: true });
  try {
    const layout = layoutOf(db);
    await client.query(`begin; lock table ${layout.map(({ table }) => table)} in exclusive mode`);
    const { rowCount } = await client.query('select from record union all select from property limit 1');
    if (rowCount) throw new Error('The database holds Stepwell data already. Give an empty one');
    for (const table of layout) await copyTable(db, client, table);
    for (const { table } of layout) await client.query(`analyze ${table}`);
    await client.query('commit');
  } finally {
    db.close();
    await client.end();
  }
}

async function copyTable(db: Sqlite.Database, client: pg.Client, { name, table, columns }: TableLayout) {
  await client.query(`delete from ${table}`);
  for (const rows of batchesOf(db.prepare<[], unknown[]>(`select ${columns} from ${table}`).raw().iterate())) {
    let count = 0;
    const places = rows.map((row) => `(${row.map(() => `$${++count}`)})`);
    await client.query(`insert into ${table} (${columns}) values ${places}`, rows.flat());
  }
  // The counter of a serial key goes on where it stood.
  const last = db.prepare('select seq from sqlite_sequence where name = ? and seq > 0').pluck().get(name);
  if (last === undefined) return;
  const key = db.prepare('select name from pragma_table_info(?) where pk').pluck().get(name);
  await client.query('select setval(pg_get_serial_sequence($1, $2), $3)', [table, key, last]);
}

function* batchesOf(rows: Iterable<unknown[]>): Generator<unknown[][]> {
  let batch: unknown[][] = [];
  let bytes = 0;
  for (const row of rows) {
    batch.push(row);
    for (const value of row) bytes += typeof value === 'string' || value instanceof Uint8Array ? value.length : 8;
    if (bytes < BATCH.bytes && batch.length * row.length < BATCH.values) continue;
    yield batch;
    [batch, bytes] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}
