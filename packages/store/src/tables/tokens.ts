import { decode, encode, type Schema } from '../schema.ts';
import { Table } from './table.ts';

export interface StoredToken {
  id: string;
  userId: string;
  /** `link` signs in once; `initial` is the one that the server's settings give to the first administrator. */
  kind: 'api' | 'session' | 'link' | 'initial';
  /** Of the token, which is stored nowhere. */
  hash: string;
  name: string;
  /** The token that a session was started with, and goes with. */
  madeWith?: string | null;
  /** What a renewal adds, in milliseconds. */
  lifetime: number | null;
  createdAt: number;
  expiresAt: number | null;
}

export class TokenTable extends Table {
  async add(token: StoredToken): Promise<void> {
    await this.db
      .insertInto('token')
      .values({ ...token, name: encode(token.name) })
      .execute();
  }

  async byHash(hash: string): Promise<StoredToken | undefined> {
    const row = await this.db.selectFrom('token').selectAll().where('hash', '=', hash).executeTakeFirst();
    return row && fromRow(row);
  }

  async ofUser(userId: string): Promise<StoredToken[]> {
    const select = this.db.selectFrom('token').selectAll().where('userId', '=', userId).orderBy('createdAt');
    return (await select.execute()).map(fromRow);
  }

  async extend(id: string, expiresAt: number): Promise<void> {
    await this.db.updateTable('token').set({ expiresAt }).where('id', '=', id).execute();
  }

  /** Says whether it was there. */
  async remove(id: string): Promise<boolean> {
    return (await this.db.deleteFrom('token').where('id', '=', id).executeTakeFirstOrThrow()).numDeletedRows > 0;
  }

  async removeExpired(before: number): Promise<void> {
    await this.db.deleteFrom('token').where('expiresAt', '<', before).execute();
  }
}

function fromRow(row: Schema['token']): StoredToken {
  return { ...row, kind: row.kind as StoredToken['kind'], name: decode(row.name) };
}
