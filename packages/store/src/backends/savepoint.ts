import { StepwellError } from '@stepwell/model';
import { sql } from 'kysely';
import type { Change } from '../change-feed.ts';
import type { Database } from '../schema.ts';

/** If `work` throws, undoes its writes and takes back what it added to `changes`. */
export async function inSavepoint<Result>(
  db: Database,
  changes: Change[],
  work: () => Promise<Result>,
): Promise<Result> {
  const published = changes.length;
  await sql`savepoint part`.execute(db);
  try {
    const result = await work();
    await sql`release savepoint part`.execute(db);
    return result;
  } catch (error) {
    changes.length = published;
    // A full disk or a lost connection has taken the whole transaction, and is the better cause to give.
    await undo(db).catch((failure) => Promise.reject(error instanceof StepwellError ? failure : error));
    throw error;
  }
}

async function undo(db: Database): Promise<void> {
  await sql`rollback to savepoint part`.execute(db);
  await sql`release savepoint part`.execute(db);
}
