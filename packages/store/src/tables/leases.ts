import { sql } from 'kysely';
import { Table } from './table.ts';

/** Names that one process at a time holds, for as long as it keeps renewing them. The servers' clocks must agree. */
export class LeaseTable extends Table {
  /** Takes or renews a lease, and says whether `owner` now holds it. */
  async acquire(name: string, owner: string, milliseconds: number): Promise<boolean> {
    const now = Date.now();
    const taken = { owner, expiresAt: now + milliseconds };
    const row = await this.db
      .insertInto('lease')
      .values({ name, ...taken })
      .onConflict((conflict) =>
        conflict
          .column('name')
          .doUpdateSet(taken)
          .where((where) => where.or([where('lease.owner', '=', owner), where('lease.expiresAt', '<=', now)])),
      )
      .returning('owner')
      .executeTakeFirst();
    return row !== undefined;
  }

  async release(name: string, owner: string): Promise<void> {
    await this.db.deleteFrom('lease').where('name', '=', name).where('owner', '=', owner).execute();
  }

  async isHeld(name: string): Promise<boolean> {
    const select = this.db
      .selectFrom('lease')
      .select('name')
      .where('name', '=', name)
      .where('expiresAt', '>', Date.now());
    return (await select.executeTakeFirst()) !== undefined;
  }

  /** The leases in force whose names start with `prefix`. */
  async held(prefix: string): Promise<{ name: string; owner: string }[]> {
    return this.db
      .selectFrom('lease')
      .select(['name', 'owner'])
      .where(sql`substr(name, 1, ${sql.lit(prefix.length)})`, '=', prefix)
      .where('expiresAt', '>', Date.now())
      .execute();
  }

  /** Removes the leases that run out before `time`. */
  async clear(time = Number.MAX_SAFE_INTEGER): Promise<void> {
    await this.db.deleteFrom('lease').where('expiresAt', '<', time).execute();
  }
}
