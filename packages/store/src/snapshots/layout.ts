import type Sqlite from 'better-sqlite3';

export interface TableLayout {
  name: string;
  /** Quoted for SQL, as are the columns. */
  table: string;
  columns: string[];
}

/** A new database has its own migrations, and leases belong to processes that it has never had. */
const NOT_COPIED = ['migration', 'lease'];

export const quoted = (name: string) => `"${name.replaceAll('"', '""')}"`;

/** The tables to copy, each after those that it refers to. Both stores have the same, so SQLite's catalogue serves. */
export function layoutOf(db: Sqlite.Database): TableLayout[] {
  const names = (query: string, ...values: string[]) =>
    db
      .prepare<string[], string>(query)
      .pluck()
      .all(...values);
  const seen = new Set(NOT_COPIED);
  const ordered: TableLayout[] = [];
  function visit(name: string): void {
    if (seen.has(name)) return;
    seen.add(name);
    for (const target of names('select "table" from pragma_foreign_key_list(?)', name)) visit(target);
    ordered.push({
      name,
      table: quoted(name),
      columns: names('select name from pragma_table_info(?)', name).map(quoted),
    });
  }
  for (const name of names("select name from sqlite_master where type = 'table' and name not like 'sqlite%'"))
    visit(name);
  return ordered;
}
