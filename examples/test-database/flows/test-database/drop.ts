/**
 * Drops a test database and its login, or whichever of them there is.
 * ---
 * project: databases
 * listed: false
 */
import type { Context } from 'stepwell/flow';
import { CONNECTOR, hookInput, nameOf } from './hook-input.ts';

export const inputSchema = hookInput;

export default async function ({ self, input }: Context<typeof inputSchema>) {
  const name = nameOf(input.attributes);
  for (const sql of [`DROP DATABASE IF EXISTS ${name} WITH (FORCE)`, `DROP ROLE IF EXISTS ${name}`])
    await self.task('SQLPG', { connector: CONNECTOR, sql }, { retry: { tries: 3, delay: '2s' } });
}
