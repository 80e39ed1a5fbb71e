import { defineTask, parseInput } from '@stepwell/model';
import { pickFields } from '../fields/rules.ts';
import { maskPasswordIn, nameOf } from '../network/address.ts';
import { CONNECT_MS } from '../network/connecting.ts';
import { SessionPool } from '../network/session-pool.ts';
import { TLS_SECRET_FIELDS } from '../network/tls.ts';
import { databaseOf } from './database.ts';
import { PgSession } from './pg-session.ts';
import { SqlRun } from './run-sql.ts';
import { serverFields, sqlpgInput, sqlpgOutput } from './schemas.ts';

/** The SQLPG task type. Its runs share one pool of connections. */
export function createSqlpgTask({ connectMs = CONNECT_MS, idleMs = 10_000 } = {}) {
  const pool = new SessionPool<PgSession>(idleMs);
  const url = 'postgres://ops@db.example.com/inventory';
  return defineTask({
    type: 'SQLPG',
    description: 'Runs SQL on a PostgreSQL server',
    input: sqlpgInput,
    output: sqlpgOutput,
    secretFields: ['url', 'password', ...TLS_SECRET_FIELDS],
    pinnedFields: ['url', 'host', 'port', 'username', 'tls'],
    defaultTimeout: '5m',
    examples: [
      {
        title: 'Read rows',
        input: {
          url,
          sql: 'SELECT name FROM servers WHERE site = ANY($1)',
          parameters: [['ams', 'fra']],
          readOnly: true,
        },
      },
      {
        title: 'Change two tables together',
        input: {
          url,
          transaction: [
            { sql: 'UPDATE servers SET state = $1 WHERE name = $2', parameters: ['retired', 'web-1'] },
            { sql: 'DELETE FROM leases WHERE server = $1', parameters: ['web-1'] },
          ],
        },
      },
      {
        title: 'Run a migration that gives up on a busy table',
        input: {
          url,
          settings: { lock_timeout: '5s' },
          script: 'ALTER TABLE servers ADD rack text; CREATE INDEX ON servers (rack);',
        },
      },
    ],
    endpoints: (input) => [databaseOf(input)].map(({ host, port }) => ({ host, port })),
    // A SELECT can write through a function, so only the server's promise counts.
    isRepeatable: (input) => input.readOnly,

    async run(input, context) {
      maskPasswordIn(input.url, context);
      const database = databaseOf(input);
      const open = () => PgSession.open(database, context, connectMs);
      const source = { identity: database, maxConnections: input.maxConnections, open };
      return pool.use(source, context, (session) => new SqlRun(session, database, context).run(input));
    },

    async check(stored, context) {
      const probe = { ...pickFields(stored, serverFields), sql: 'SHOW server_version' };
      const input = parseInput(sqlpgInput, probe, 'SQLPG connector');
      maskPasswordIn(input.url, context);
      const database = databaseOf(input);
      // A pooled connection would say nothing of whether the password still works.
      const session = await PgSession.open(database, context, connectMs);
      const { rows } = await new SqlRun(session, database, context).run(input).finally(() => session.close());
      const place = `${database.database} on ${nameOf(database)} (PostgreSQL ${rows[0]?.server_version})`;
      return `Connected to ${place} ${database.tls ? 'over' : 'without'} TLS as ${database.username}`;
    },
  });
}
