/**
 * Makes a test database and its login, or brings them back to what was ordered.
 * ---
 * project: databases
 * listed: false
 */
import { type Context, secret } from 'stepwell/flow';
import { CONNECTOR, hookInput, nameOf } from './hook-input.ts';

export const inputSchema = hookInput;

export default async function ({ self, input }: Context<typeof inputSchema>) {
  const name = nameOf(input.attributes);
  const { rows } = await self.task('SQLPG', {
    connector: CONNECTOR,
    sql: `SELECT EXISTS (SELECT FROM pg_roles WHERE rolname = $1) AS has_login,
                 EXISTS (SELECT FROM pg_database WHERE datname = $1) AS has_database,
                 host(inet_server_addr()) AS host, inet_server_port() AS port`,
    parameters: [name],
    readOnly: true,
  });
  const { has_login, has_database, host, port } = rows[0] ?? {};
  const run = (step: string, sql: string) => self.task('SQLPG', { connector: CONNECTOR, sql }, { name: step });

  const verb = has_login ? 'ALTER' : 'CREATE';
  await run('Set up the login', `${verb} ROLE ${name} LOGIN PASSWORD '${secret(input.secrets.password)}'`);
  await run('Join its role', `GRANT ${name} TO CURRENT_USER`);
  if (!has_database) await run('Create the database', `CREATE DATABASE ${name} OWNER ${name}`);
  await run('Keep others out', `REVOKE ALL ON DATABASE ${name} FROM PUBLIC`);
  await run('Limit connections', `ALTER DATABASE ${name} CONNECTION LIMIT ${input.attributes.connections}`);
  return { host, port, database: name, username: name };
}
