import { decode, encode } from '../schema.ts';
import { Table } from './table.ts';

/** The answers to calls that changed something. Each commits with its change, so a repeated call finds it. */
export class StepTable extends Table {
  async find<Answer>(id: string): Promise<Answer | undefined> {
    const row = await this.db.selectFrom('step').select('result').where('id', '=', id).executeTakeFirst();
    return row && decode(row.result);
  }

  async add(id: string, executionId: string, answer: object): Promise<void> {
    await this.db
      .insertInto('step')
      .values({ id, executionId, result: encode(answer) })
      .execute();
  }
}
