import {
  assertValueLimits,
  formatBytes,
  InvalidInputError,
  LIMITS,
  LimitExceededError,
  type TaskContext,
  TaskError,
} from '@stepwell/model';
import type { Database } from './database.ts';
import { endsTransaction } from './ends-transaction.ts';
import { type Exchange, emptyResult, ScriptExchange, StatementExchange } from './exchanges.ts';
import { explainStatementError } from './explain.ts';
import type { PgSession } from './pg-session.ts';
import type { Result, SqlpgInput, SqlpgOutput, Statement } from './schemas.ts';

// Leaves room for the protocol's framing. The exact limit is applied to the finished output.
const MOST_BYTES_READ = 2 * LIMITS.valueBytes;

const ISOLATION_LEVELS = {
  readCommitted: 'READ COMMITTED',
  repeatableRead: 'REPEATABLE READ',
  serializable: 'SERIALIZABLE',
};

/** The SQL of one task, on the session that it was lent. */
export class SqlRun {
  readonly #session: PgSession;
  readonly #database: Database;
  readonly #context: TaskContext;

  constructor(session: PgSession, database: Database, context: TaskContext) {
    this.#session = session;
    this.#database = database;
    this.#context = context;
  }

  async run(input: SqlpgInput): Promise<SqlpgOutput> {
    const log = ({ severity, message = '' }: { severity?: string; message?: string }) =>
      this.#context.log(severity === 'WARNING' ? 'warn' : 'info', message);
    this.#session.client.on('notice', log);
    try {
      for (const [name, value] of Object.entries(input.settings ?? {})) {
        const statement = { sql: 'SELECT pg_catalog.set_config($1, $2, false)', parameters: [name, value] };
        const rules = { maxRows: 1, truncate: false, approve() {} };
        await this.#exchange(new StatementExchange(statement, rules, this.#session.pg), `settings.${name}`);
      }
      if (input.script !== undefined) return await this.#runScript(input.script);
      return await this.#runStatements(input);
    } finally {
      this.#session.client.off('notice', log);
    }
  }

  async #runScript(script: string): Promise<SqlpgOutput> {
    const results = await this.#exchange(new ScriptExchange(script), 'The script', script);
    this.#assertNoOpenTransaction();
    return { ...(results.at(-1) ?? emptyResult()), results };
  }

  async #runStatements(input: SqlpgInput): Promise<SqlpgOutput> {
    const { sql = '', parameters, transaction, readOnly, isolation, maxRows, truncate } = input;
    const statements: readonly Statement[] = transaction ?? [{ sql, parameters }];
    const nameAt = (index: number) =>
      transaction ? `Statement ${index + 1} of ${statements.length}` : 'The statement';
    const isWrapped = transaction !== undefined || readOnly || isolation !== undefined;
    const ending = isWrapped ? statements.findIndex((statement) => endsTransaction(statement.sql)) : -1;
    if (ending !== -1) throw new InvalidInputError(`${nameAt(ending)} would end the transaction, which the task does`);

    const results: Result[] = [];
    const outputWith = (last: Result) => ({ ...last, results: transaction ? [...results, last] : [] });
    let output = outputWith(emptyResult());
    if (isWrapped) await this.#exchange(new ScriptExchange(beginOf(input)), 'BEGIN');
    const startBytes = this.#session.socket.bytesRead;
    for (const [index, statement] of statements.entries()) {
      const approve = (result: Result) => {
        if (index < statements.length - 1) return;
        output = outputWith(result);
        assertValueLimits(output, 'The result');
      };
      const exchange = new StatementExchange(statement, { maxRows, truncate, approve }, this.#session.pg);
      results.push(...(await this.#exchange(exchange, nameAt(index), statement.sql, startBytes + MOST_BYTES_READ)));
    }
    if (isWrapped) await this.#exchange(new ScriptExchange('COMMIT'), 'The commit');
    this.#assertNoOpenTransaction();
    return output;
  }

  async #exchange(exchange: Exchange, what: string, sql = '', byteLimit = Number.POSITIVE_INFINITY) {
    const { client, socket } = this.#session;
    const { signal, network } = this.#context;
    const abort = () => exchange.abandon(signal.reason);
    // pg holds a row until the whole of it has come, so the socket is where a huge one is noticed.
    const watchSize = () => {
      if (socket.bytesRead <= byteLimit) return;
      const limit = formatBytes(LIMITS.valueBytes);
      exchange.abandon(new LimitExceededError(`The result is larger than the limit of ${limit} for one value`));
      socket.destroy();
    };
    signal.throwIfAborted();
    signal.addEventListener('abort', abort);
    socket.on('data', watchSize);
    try {
      return await client.query(exchange).results;
    } catch (error) {
      if (!exchange.isAbandoned) throw explainStatementError(error, this.#database, what, sql);
      await this.#session.abandon(exchange.ended, network);
      throw error;
    } finally {
      signal.removeEventListener('abort', abort);
      socket.off('data', watchSize);
    }
  }

  #assertNoOpenTransaction(): void {
    if (this.#session.client.getTransactionStatus() === 'I') return;
    const message = 'The SQL left a transaction open, and it was rolled back. A transaction cannot span tasks';
    throw new TaskError(message, { code: 'OPEN_TRANSACTION' });
  }
}

function beginOf({ isolation, readOnly }: SqlpgInput): string {
  const begin = isolation ? `BEGIN ISOLATION LEVEL ${ISOLATION_LEVELS[isolation]}` : 'BEGIN';
  // Until its first query, a transaction can still be made writable.
  return readOnly ? `${begin} READ ONLY; SELECT` : begin;
}
