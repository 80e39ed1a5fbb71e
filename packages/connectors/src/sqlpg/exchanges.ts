import { InvalidInputError, LimitExceededError } from '@stepwell/model';
import type { Connection, FieldDef } from 'pg';
import type { Pg } from './pg-client.ts';
import type { Result, Statement } from './schemas.ts';
import { type Reader, readerFor, writeParameter } from './values.ts';

/*
 * These take the place of pg's own Query, which reads every row and commits before its caller sees any.
 * The client calls the `handle` methods, one for each message of the server.
 */

export interface RowRules {
  maxRows: number;
  truncate: boolean;
  /** Sees each result before it is committed, and throws to prevent that. */
  approve(result: Result): void;
}

const NO_COPY = 'COPY to or from the client is not supported. Use INSERT or SELECT';

export abstract class Exchange {
  /** Resolves when the server has finished, or the connection is gone. */
  readonly ended: Promise<void>;
  /** Rejects as soon as the exchange has failed, when the statement may still be running. */
  readonly results: Promise<Result[]>;
  /** Whether we gave the exchange up. Its connection is then of no more use. */
  isAbandoned = false;
  protected readonly finished: Result[] = [];
  protected end!: () => void;
  #resolve!: (results: Result[]) => void;
  #reject!: (error: unknown) => void;

  constructor() {
    this.ended = new Promise((resolve) => {
      this.end = resolve;
    });
    this.results = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
  }

  abstract submit(connection: Connection): void;

  abandon(reason: unknown): void {
    this.isAbandoned = true;
    this.#reject(reason);
  }

  handleError(error: unknown, _connection: Connection): void {
    this.end();
    this.#reject(error);
  }

  handleReadyForQuery(): void {
    this.end();
    this.#resolve(this.finished);
  }

  handleCopyInResponse(): void {
    this.end();
    this.abandon(new InvalidInputError(NO_COPY));
  }

  handleCopyData(): void {
    this.abandon(new InvalidInputError(NO_COPY));
  }
}

/** Several statements in one text. The server may commit as it goes, so no limit could undo them: rows are dropped. */
export class ScriptExchange extends Exchange {
  readonly #script: string;

  constructor(script: string) {
    super();
    this.#script = script;
  }

  submit(connection: Connection): void {
    connection.query(this.#script);
  }

  handleCommandComplete({ text }: { text: string }): void {
    this.finished.push({ ...emptyResult(), ...readTag(text) });
  }

  handleRowDescription(): void {}
  handleDataRow(): void {}
  handleEmptyQuery(): void {}
}

/** One statement with parameters. Sync, which commits, is sent only once the whole result is known to be acceptable. */
export class StatementExchange extends Exchange {
  readonly #statement: Statement;
  readonly #rules: RowRules;
  readonly #pg: Pg;
  readonly #result = emptyResult();
  #readers: Reader[] = [];
  #hasSynced = false;

  constructor(statement: Statement, rules: RowRules, pg: Pg) {
    super();
    this.#statement = statement;
    this.#rules = rules;
    this.#pg = pg;
  }

  submit(connection: Connection): void {
    connection.stream.cork();
    connection.parse({ name: '', text: this.#statement.sql, types: [] }, true);
    if (this.#statement.parameters?.some(Array.isArray)) {
      // Only the server knows whether a list is meant as an array or as JSON.
      connection.once('parameterDescription', ({ dataTypeIDs }) => this.#execute(connection, dataTypeIDs));
      connection.describe({ type: 'S' }, true);
      connection.flush();
    } else this.#execute(connection, []);
    connection.stream.uncork();
  }

  handleRowDescription({ fields }: { fields: FieldDef[] }): void {
    this.#result.columns = distinctNames(fields.map(({ name }) => name));
    this.#readers = fields.map(({ dataTypeID }) => readerFor(dataTypeID, this.#pg));
  }

  handleDataRow({ fields }: { fields: (string | null)[] }): void {
    const { columns, rows } = this.#result;
    const { maxRows, truncate } = this.#rules;
    this.#attempt(() => {
      if (rows.length < maxRows) {
        const values = fields.map((text, index) => (text === null ? null : this.#readers[index]?.(text)));
        rows.push(Object.fromEntries(columns.map((name, index) => [name, values[index]])));
      } else if (truncate) this.#result.truncated = true;
      else {
        const advice = 'Narrow it, raise maxRows, or set truncate: true';
        throw new LimitExceededError(`The statement gives more than the limit of ${maxRows} rows. ${advice}`);
      }
    });
  }

  handlePortalSuspended(connection: Connection): void {
    // The server names no command for a statement that it did not read to its end.
    this.#finish(connection, { rowCount: this.#result.rows.length });
  }

  handleCommandComplete({ text }: { text: string }, connection: Connection): void {
    this.#finish(connection, readTag(text));
  }

  handleEmptyQuery(connection: Connection): void {
    this.#finish(connection, {});
  }

  override handleError(error: unknown, connection: Connection): void {
    connection.removeAllListeners('parameterDescription');
    // After an error the server skips all messages until a Sync, and then rolls back.
    if (!this.#hasSynced) connection.sync();
    super.handleError(error, connection);
  }

  #execute(connection: Connection, typeIds: number[]): void {
    const values = this.#statement.parameters?.map((value, index) => writeParameter(value, typeIds[index]));
    connection.bind({ values }, true);
    connection.describe({ type: 'P' }, true);
    connection.execute({ rows: String(this.#rules.maxRows + 1) }, true);
    connection.flush();
  }

  #finish(connection: Connection, tag: Partial<Result>): void {
    const result = { ...this.#result, ...tag };
    this.#attempt(() => this.#rules.approve(result));
    if (this.isAbandoned) {
      this.end();
      return;
    }
    this.finished.push(result);
    this.#hasSynced = true;
    connection.sync();
  }

  /** An error thrown into pg's socket listener would end the process. */
  #attempt(action: () => void): void {
    try {
      if (!this.isAbandoned) action();
    } catch (error) {
      this.abandon(error);
    }
  }
}

export function emptyResult(): Result {
  return { command: '', rowCount: 0, columns: [], rows: [], truncated: false };
}

/** Reads a tag such as `INSERT 0 3` or `CREATE TABLE`. */
function readTag(tag: string): Pick<Result, 'command' | 'rowCount'> {
  return { command: tag.replace(/( \d+)+$/, ''), rowCount: Number(/\d+$/.exec(tag)?.[0] ?? 0) };
}

/** A join may give two columns of one name, of which an object would keep the last. */
function distinctNames(names: string[]): string[] {
  const taken = new Set(names);
  return names.map((name, index) => {
    if (names.indexOf(name) === index) return name;
    let number = 2;
    while (taken.has(`${name}_${number}`)) number++;
    taken.add(`${name}_${number}`);
    return `${name}_${number}`;
  });
}
