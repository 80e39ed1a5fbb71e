import { randomUUID } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, onTestFinished, vi } from 'vitest';
import { Api } from './api.ts';
import { runCommand, spawnCommand } from './command.ts';
import { freePort } from './free-port.ts';
import { startPostgres } from './postgres.ts';
import { copyPreparedData } from './prepared-data.ts';

/** With STEPWELL_TEST_STORE=postgres, every server of the tests has a PostgreSQL database of its own. */
const ON_POSTGRES = process.env.STEPWELL_TEST_STORE === 'postgres';

/** The built `stepwell start` with its embedded Temporal, and its API as the first administrator. */
export class Stepwell extends Api {
  #process;
  #postgres;

  /** With `isNew`, or with variables that may change the store or its keys, its start is a real first one. */
  constructor({ args = [], env = {}, onPostgres = ON_POSTGRES, isNew = false } = {}) {
    super(undefined, `test-${randomUUID()}`);
    Object.assign(this, { args, env, onPostgres, isNew });
  }

  /** Starts it, or starts it again on the same data and port. */
  async launch(moreArgs = []) {
    if (!this.data) {
      this.data = mkdtempSync(join(tmpdir(), 'stepwell data '));
      const hasOwnStore = this.onPostgres || [...this.args, ...moreArgs].includes('--database-url');
      if (!this.isNew && !hasOwnStore && Object.keys(this.env).length === 0) copyPreparedData(this.data);
    }
    this.port ??= await freePort();
    this.url = `http://127.0.0.1:${this.port}`;
    if (this.onPostgres && !this.#postgres) {
      this.#postgres = await startPostgres();
      this.env = { ...this.env, STEPWELL_DATABASE_URL: await this.#postgres.createDatabase() };
    }
    const args = ['start', '--data', this.data, '--port', String(this.port), ...this.args, ...moreArgs];
    const started = spawnCommand(args, { env: { STEPWELL_ADMIN_TOKEN: this.token, ...this.env } });
    this.#process = started;
    await vi.waitUntil(() => started.output.stdout.includes('Sign in') || started.child.exitCode !== null, {
      timeout: 90_000,
      interval: 25,
    });
    if (started.child.exitCode !== null) throw new Error(`The server did not start: ${(await started.ended).stderr}`);
    return this;
  }

  /** What the server has printed since it was last launched. */
  get printed() {
    return this.#process.output;
  }

  get pid() {
    return this.#process.child.pid;
  }

  get temporalAddress() {
    return /Temporal: (\S+)/.exec(this.printed.stdout)[1];
  }

  get temporalPid() {
    return Number.parseInt(readFileSync(join(this.data, 'temporal', 'temporal.pid'), 'utf8'), 10);
  }

  /** Sends a signal, and waits for the process to end. */
  kill(signal = 'SIGKILL') {
    this.#process.child.kill(signal);
    return this.#process.ended;
  }

  async restart(signal = 'SIGKILL') {
    await this.kill(signal);
    return this.launch();
  }

  /** Runs a client command against it. */
  command(args, options = {}) {
    return runCommand(args, {
      ...options,
      env: { STEPWELL_URL: this.url, STEPWELL_TOKEN: this.token, ...options.env },
    });
  }

  async dispose() {
    if (process.env.STEPWELL_TEST_SHOW_LOG) console.error(this.#process?.output.stderr);
    const temporalPid =
      this.#process && /embedded/.test(this.printed.stdout) && this.#process.child.exitCode === null
        ? this.temporalPid
        : undefined;
    if (this.#process) await this.kill();
    if (temporalPid) await vi.waitUntil(() => !isAlive(temporalPid), { timeout: 15_000, interval: 25 });
    await this.#postgres?.stop();
    if (this.data) rmSync(this.data, { recursive: true, force: true, maxRetries: 5 });
  }
}

export function isAlive(pid) {
  try {
    // An orphan stays a zombie where nothing reaps it, as in many containers.
    return (
      process.kill(pid, 0) && (process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8')))
    );
  } catch {
    return false;
  }
}

/** One server for all the tests of a file. */
export function sharedServer(options) {
  const server = new Stepwell(options);
  beforeAll(async () => void (await server.launch()));
  afterAll(() => server.dispose());
  return server;
}

/** A server for the test that calls this. */
export function ownServer(options) {
  const server = new Stepwell(options);
  onTestFinished(() => server.dispose());
  return server.launch();
}
