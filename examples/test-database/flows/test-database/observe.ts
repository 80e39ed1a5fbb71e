/**
 * Says how a test database differs from its order.
 * ---
 * project: databases
 * listed: false
 */
import type { Context } from 'stepwell/flow';
import { CONNECTOR, hookInput, nameOf } from './hook-input.ts';

export const inputSchema = hookInput;

export default async function ({ self, input: { attributes } }: Context<typeof inputSchema>) {
  const { rows } = await self.task('SQLPG', {
    connector: CONNECTOR,
    sql: 'SELECT datconnlimit AS connections FROM pg_database WHERE datname = $1',
    parameters: [nameOf(attributes)],
    readOnly: true,
  });
  const [found] = rows;
  if (!found) return { missing: true, drift: 'The database is gone' };
  if (found.connections === attributes.connections) return {};
  return { drift: `It allows ${found.connections} connections, not ${attributes.connections}` };
}
