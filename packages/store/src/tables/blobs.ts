import { InternalError } from '@stepwell/model';
import { Table } from './table.ts';

export const CHUNK_BYTES = 1024 * 1024;

/**
 * Large values, in chunks. A blob's owner is the execution that needs it. One without an owner lives as long as a
 * record names it, or an execution runs it as its bundle.
 */
export class BlobTable extends Table {
  /** Stores a blob whole, unless its id is taken: such ids are hashes of the content. */
  async put(id: string, owner: string | null, bytes: Uint8Array): Promise<void> {
    // Made young again, so that it is not taken for an orphan before whatever needs it has committed.
    const renewal = this.db.updateTable('blob').set({ createdAt: Date.now() }).where('id', '=', id);
    if ((await renewal.executeTakeFirstOrThrow()).numUpdatedRows > 0 || !(await this.begin(id, owner, bytes.length)))
      return;
    for (let number = 0; number * CHUNK_BYTES < bytes.length; number++) {
      await this.addChunk(id, number, bytes.subarray(number * CHUNK_BYTES, (number + 1) * CHUNK_BYTES));
    }
  }

  /** Says whether the blob is new. Without a size it cannot be read until `complete`. */
  async begin(id: string, owner: string | null, size: number | null = null): Promise<boolean> {
    const row = { id, owner, size, createdAt: Date.now() };
    const insert = this.db
      .insertInto('blob')
      .values(row)
      .onConflict((conflict) => conflict.doNothing());
    return (await insert.returning('id').executeTakeFirst()) !== undefined;
  }

  async addChunk(blobId: string, number: number, bytes: Uint8Array): Promise<void> {
    const data = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    await this.db.insertInto('blobChunk').values({ blobId, number, data }).execute();
  }

  async complete(id: string, size: number): Promise<void> {
    await this.db.updateTable('blob').set({ size }).where('id', '=', id).execute();
  }

  async *stream(id: string): AsyncGenerator<Uint8Array> {
    const blob = await this.db.selectFrom('blob').select('size').where('id', '=', id).executeTakeFirst();
    const lost = () => new InternalError(`The stored content ${id} is missing`);
    if (!blob || blob.size === null) throw lost();
    for (let number = 0, read = 0; read < blob.size; number++) {
      const select = this.db
        .selectFrom('blobChunk')
        .select('data')
        .where('blobId', '=', id)
        .where('number', '=', number);
      const chunk = await select.executeTakeFirst();
      if (!chunk) throw lost();
      read += chunk.data.length;
      yield chunk.data;
    }
  }

  async get(id: string): Promise<Buffer> {
    const chunks: Uint8Array[] = [];
    for await (const chunk of this.stream(id)) chunks.push(chunk);
    return Buffer.concat(chunks);
  }

  /** With `madeBefore`, only if it has not been stored again since. */
  async remove(id: string, madeBefore = Number.MAX_SAFE_INTEGER): Promise<void> {
    await this.db.deleteFrom('blob').where('id', '=', id).where('createdAt', '<', madeBefore).execute();
  }

  /** Blobs that nothing owns or names, made before `time`. */
  async orphans(time: number, limit: number): Promise<string[]> {
    const rows = await this.db
      .selectFrom('blob')
      .select('id')
      .where('owner', 'is', null)
      .where('createdAt', '<', time)
      .where(({ not, exists, selectFrom }) =>
        not(exists(selectFrom('record').select('id').whereRef('blobId', '=', 'blob.id'))),
      )
      .where(({ not, exists, selectFrom }) =>
        not(exists(selectFrom('execution').select('seq').whereRef('bundleHash', '=', 'blob.id'))),
      )
      .limit(limit)
      .execute();
    return rows.map(({ id }) => id);
  }
}
