import { decode, encode, inBatches } from '../schema.ts';
import { Table } from './table.ts';

export interface StoredJob<Content> {
  deploymentId: string;
  number: number;
  content: Content;
  sealed: string | null;
}

/** What a deployment does to each node. A row for each, since a large graph changes one node at a time. */
export class DeploymentJobTable extends Table {
  async add(jobs: StoredJob<unknown>[]): Promise<void> {
    for (const batch of inBatches(jobs)) {
      const rows = batch.map((job) => ({ ...job, content: encode(job.content) }));
      await this.db.insertInto('deploymentJob').values(rows).execute();
    }
  }

  async get<Content>(deploymentId: string, number: number): Promise<StoredJob<Content> | undefined> {
    const select = this.db.selectFrom('deploymentJob').selectAll().where('deploymentId', '=', deploymentId);
    const row = await select.where('number', '=', number).executeTakeFirst();
    return row && { ...row, content: decode(row.content) };
  }

  async update({ deploymentId, number, content, sealed }: StoredJob<unknown>): Promise<void> {
    const update = this.db.updateTable('deploymentJob').set({ content: encode(content), sealed });
    await update.where('deploymentId', '=', deploymentId).where('number', '=', number).execute();
  }

  /** In order. */
  async contents<Content>(deploymentId: string): Promise<Content[]> {
    const select = this.db.selectFrom('deploymentJob').select('content').where('deploymentId', '=', deploymentId);
    return (await select.orderBy('number').execute()).map(({ content }) => decode(content));
  }
}
