import Sqlite from 'better-sqlite3';
import pg from 'pg';

/** The tables of a store, `{ file }` or `{ url }`, in which a text can be read without a key. */
export async function tablesHolding(location, text) {
  const found = [];
  const holds = (rows) =>
    rows.some((row) => Object.values(row).some((cell) => (Buffer.isBuffer(cell) ? cell : String(cell)).includes(text)));
  if (location.file) {
    const db = new Sqlite(location.file, { readonly: true });
    for (const name of db.prepare("select name from sqlite_master where type = 'table'").pluck().all())
      if (holds(db.prepare(`select * from "${name}"`).all())) found.push(name);
    db.close();
    return found;
  }
  const client = new pg.Client(location.url);
  await client.connect();
  for (const { tablename } of (await client.query("select tablename from pg_tables where schemaname = 'public'")).rows)
    if (holds((await client.query(`select * from "${tablename}"`)).rows)) found.push(tablename);
  await client.end();
  return found;
}
