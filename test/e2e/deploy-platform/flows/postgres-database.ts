/** Gives each resource a database and a role of its own, on the server of a connector. */
import type { Context, ModuleInput } from 'stepwell/flow';

export default async function ({ self, input }: Context<ModuleInput>) {
  const { connector, hostname, port } = input.inputs;
  const sql = (text: string, parameters?: unknown[]) => self.connect<'SQLPG'>(connector, { sql: text, parameters });
  const identity = [input.context.project_id, input.context.env_id, input.resource.class, input.resource.id].join('/');
  // A name of ours, since one made of the id could be too long, and would need quoting.
  const name = `db_${(await sql('select left(md5($1), 20) as hash', [identity])).rows?.[0]?.hash}`;

  if (input.action === 'destroy') {
    await sql(`drop database if exists ${name} with (force)`);
    await sql(`drop role if exists ${name}`);
    return;
  }
  // Each step may have happened already, in a deployment that failed later.
  const exists = async (query: string) => (await sql(query, [name])).rowCount === 1;
  if (!(await exists('select from pg_roles where rolname = $1'))) await sql(`create role ${name} login`);
  await sql(`alter role ${name} password '${input.secrets.password}'`);
  if (!(await exists('select from pg_database where datname = $1'))) await sql(`create database ${name} owner ${name}`);
  return { hostname, port, database: name, username: name, password: input.secrets.password };
}
