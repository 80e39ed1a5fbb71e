import { Table } from './table.ts';

/** One flow's place in the line for a lock. */
export interface LockClaim {
  name: string;
  executionId: string;
  /** Of the call that asked for it. */
  position: number;
  /** How many may hold the lock at once, as this claim sees it. */
  capacity: number;
  held: boolean;
  createdAt: number;
}

type ClaimKey = Pick<LockClaim, 'executionId' | 'position'>;

/** The locks that flows hold and wait for. Hold the transaction lock `lock:NAME` while you change one's line. */
export class LockTable extends Table {
  async add(claim: LockClaim): Promise<void> {
    await this.db
      .insertInto('lockClaim')
      .values({ ...claim, held: Number(claim.held) })
      .execute();
  }

  /** In the order in which they came, which puts the holders first. */
  async list(where: { name?: string; executionId?: string }, limit = 2 ** 31 - 1): Promise<LockClaim[]> {
    const rows = await this.db
      .selectFrom('lockClaim')
      .selectAll()
      .where((all) => all.and(where))
      .orderBy('seq')
      .limit(limit)
      .execute();
    return rows.map(({ seq: _, held, ...claim }) => ({ ...claim, held: held === 1 }));
  }

  async grant({ executionId, position }: ClaimKey): Promise<void> {
    await this.db
      .updateTable('lockClaim')
      .set({ held: 1 })
      .where((all) => all.and({ executionId, position }))
      .execute();
  }

  async remove({ executionId, position }: ClaimKey): Promise<void> {
    await this.db
      .deleteFrom('lockClaim')
      .where((all) => all.and({ executionId, position }))
      .execute();
  }

  async countHolders(name: string): Promise<number> {
    const select = this.db.selectFrom('lockClaim').select(({ fn }) => fn.countAll<number>().as('count'));
    return (await select.where('name', '=', name).where('held', '=', 1).executeTakeFirstOrThrow()).count;
  }

  async firstWaiting(name: string): Promise<LockClaim | undefined> {
    const select = this.db.selectFrom('lockClaim').selectAll().where('name', '=', name).where('held', '=', 0);
    const row = await select.orderBy('seq').limit(1).executeTakeFirst();
    return row && { ...row, held: false };
  }
}
