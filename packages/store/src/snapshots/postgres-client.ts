import pg from 'pg';
import { connectionConfig } from '../backends/postgres.ts';

/** A connection of its own, whose transaction may pause for as long as a copy takes. */
export async function connectAlone(url: string): Promise<pg.Client> {
  const client = new pg.Client({ ...connectionConfig(url), idle_in_transaction_session_timeout: undefined });
  // The query that is under way fails with it too.
  client.on('error', () => {});
  await client.connect().catch((cause) => {
    throw new Error(`Cannot open the database: ${cause.message || cause.code}`, { cause });
  });
  return client;
}

export async function migrationsIn(client: pg.Client): Promise<number> {
  const { rows } = await client.query("select to_regclass('migration') as found");
  return rows[0].found ? Number((await client.query('select from migration')).rowCount) : 0;
}
