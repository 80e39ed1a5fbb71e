import { StepwellError, TaskError } from '@stepwell/model';
import type { DatabaseError } from 'pg';
import { nameOf } from '../network/address.ts';
import { explainNetworkError } from '../network/network-error.ts';
import type { Database } from './database.ts';

// Lost connections, serialization failures and deadlocks, too many clients, a lock that is taken, and restarts.
const PASSING_STATE = /^(080..|40001|40P01|53300|55P03|57P0[123])$/;

/** The SQLSTATE itself, but for the cause that all task types name alike. */
function codeOf(sqlState: string): string {
  return sqlState === '42501' ? 'PERMISSION_DENIED' : sqlState;
}

function isServerError(error: unknown): error is DatabaseError & { code: string } {
  return error instanceof Error && 'severity' in error && 'code' in error;
}

export function explainConnectError(error: unknown, database: Database): unknown {
  const name = nameOf(database);
  if (error instanceof Error && error.message.startsWith('Unknown authenticationOk message')) {
    const message = `${name} wants a way to sign in that is not supported, such as Kerberos`;
    return new TaskError(message, { code: 'AUTHENTICATION_FAILED' });
  }
  if (!isServerError(error)) return explainLoss(error, database, '');
  if (error.code.startsWith('28')) {
    const hint = !database.tls && /no encryption|SSL off/.test(error.message) ? '. It may want TLS: set tls: true' : '';
    const cause = error.code === '28P01' ? 'wrong password or username' : `${error.message}${hint}`;
    return new TaskError(`${name} did not let ${database.username} sign in: ${cause}`, {
      code: 'AUTHENTICATION_FAILED',
    });
  }
  if (error.code === '3D000') {
    return new TaskError(`${name} has no database named "${database.database}"`, { code: 'UNKNOWN_DATABASE' });
  }
  const { code, message } = error;
  return new TaskError(`${name} refused the connection: ${message}`, {
    code: codeOf(code),
    retryable: PASSING_STATE.test(code),
  });
}

/** `what` names the statement, and `sql` is its text. */
export function explainStatementError(error: unknown, database: Database, what: string, sql: string): unknown {
  if (!isServerError(error)) return explainLoss(error, database, '. What was sent may or may not have been committed');
  const { code, detail, hint, schema, table, column, constraint } = error;
  const advice = /cannot insert multiple commands/.test(error.message) ? 'Give several as transaction or script' : hint;
  const sentences = [`${what} failed${lineOf(error, sql)}: ${error.message}`, detail, advice];
  const facts = Object.entries({ sqlState: code, detail, hint, schema, table, column, constraint });
  return new TaskError(sentences.flatMap((sentence) => sentence?.replace(/\.$/, '') ?? []).join('. '), {
    code: codeOf(code),
    retryable: PASSING_STATE.test(code),
    output: Object.fromEntries(facts.filter(([, value]) => value !== undefined)),
  });
}

function lineOf({ position }: DatabaseError, sql: string): string {
  if (!position || !sql.includes('\n')) return '';
  // The server counts characters, from 1.
  const before = [...sql].slice(0, Number(position) - 1);
  return ` at line ${before.filter((character) => character === '\n').length + 1}`;
}

function explainLoss(error: unknown, database: Database, consequence: string): unknown {
  if (error instanceof StepwellError || !(error instanceof Error)) return error;
  const known = explainNetworkError(error, database);
  if (known && known.code !== 'CONNECTION_LOST') return known;
  if (known || /Connection terminated|not queryable/.test(error.message)) {
    const message = `${nameOf(database)} closed the connection before it had answered${consequence}`;
    return new TaskError(message, { code: 'CONNECTION_LOST', retryable: true });
  }
  return new TaskError(`The exchange with ${nameOf(database)} failed: ${error.message}`, { code: 'BAD_REPLY' });
}
