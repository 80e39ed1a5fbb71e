import { decode, encode } from '../schema.ts';
import { Table } from './table.ts';

/** Facts about the installation itself, such as which keys it has used. */
export class PropertyTable extends Table {
  async get<Value>(name: string): Promise<Value | undefined> {
    const row = await this.db.selectFrom('property').select('value').where('name', '=', name).executeTakeFirst();
    return row && decode(row.value);
  }

  async set(name: string, value: unknown): Promise<void> {
    const row = { name, value: encode(value) };
    await this.db
      .insertInto('property')
      .values(row)
      .onConflict((conflict) => conflict.column('name').doUpdateSet(row))
      .execute();
  }

  async remove(name: string): Promise<void> {
    await this.db.deleteFrom('property').where('name', '=', name).execute();
  }
}
