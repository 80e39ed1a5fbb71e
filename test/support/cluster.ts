import { randomBytes, randomUUID } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { vi } from 'vitest';
import { startEmbeddedTemporal } from '../../packages/engine/src/embedded/embedded-temporal.ts';
import { obtainTemporalBinary } from '../../packages/engine/src/embedded/temporal-binary.ts';
import { spawnCommand } from './command.ts';
import { freePort } from './free-port.ts';
import { startPostgres } from './postgres.ts';
import { silentLogger } from './silent-logger.ts';
import { Stepwell } from './stepwell.ts';

/** The built `stepwell worker`. */
class GroupWorker {
  #process;

  constructor(group, { args = [], env = {} } = {}) {
    Object.assign(this, { group, args, env });
  }

  /** Starts it, or starts it again on the same port. */
  async launch() {
    this.port ??= await freePort();
    this.url = `http://127.0.0.1:${this.port}`;
    const args = ['worker', '--group', this.group, '--port', String(this.port), ...this.args];
    this.#process = spawnCommand(args, { env: this.env });
    const { child, output, ended } = this.#process;
    await vi.waitUntil(() => output.stdout.includes('Health') || child.exitCode !== null, { timeout: 90_000 });
    if (child.exitCode !== null) throw new Error(`The worker did not start: ${(await ended).stderr}`);
    return this;
  }

  get printed() {
    return this.#process.output;
  }

  kill(signal = 'SIGKILL') {
    this.#process?.child.kill(signal);
    return this.#process?.ended;
  }

  dispose = () => this.kill();
}

/** Temporal's development server as a process apart from Stepwell's. It starts again when it is killed. */
async function startTemporal() {
  const folder = mkdtempSync(join(tmpdir(), 'stepwell-temporal-'));
  const binary = await obtainTemporalBinary({ progress: console.error });
  const server = await startEmbeddedTemporal({ binary, folder, logger: silentLogger });
  return {
    port: Number(server.address.split(':')[1]),
    namespace: server.namespace,
    crash: () => void process.kill(Number(readFileSync(join(folder, 'temporal.pid'), 'utf8')), 'SIGKILL'),
    async stop() {
      await server.stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** PostgreSQL and Temporal, for stateless servers and workers. `server` and `worker` give one that is not yet launched. */
export async function startCluster(provideTemporal = startTemporal) {
  const postgres = await startPostgres({ settings: { max_connections: 200 } });
  const temporal = await provideTemporal(postgres);
  const token = `test-${randomUUID()}`;
  const env = {
    STEPWELL_DATABASE_URL: await postgres.createDatabase(),
    STEPWELL_TEMPORAL_ADDRESS: `127.0.0.1:${temporal.port}`,
    STEPWELL_TEMPORAL_NAMESPACE: temporal.namespace,
    STEPWELL_KEYS: randomBytes(32).toString('base64'),
  };
  const members = [];
  const enrol = (member) => members[members.push(member) - 1];
  const withEnv = (options) => ({ ...options, env: { ...env, ...options.env }, onPostgres: false });
  return {
    ...{ postgres, temporal, env },
    server: (options = {}) => enrol(Object.assign(new Stepwell(withEnv(options)), { token })),
    worker: (group, options = {}) => enrol(new GroupWorker(group, withEnv(options))),
    async stop() {
      await Promise.all(members.map((member) => member.dispose()));
      await temporal.stop();
      await postgres.stop();
    },
  };
}

/** The samples of a process's /metrics, by their names with labels. */
export async function metricsOf({ url }) {
  const lines = (await (await fetch(`${url}/metrics`)).text()).split('\n').filter((line) => /^\w/.test(line));
  return Object.fromEntries(lines.map((line) => [line.replace(/ \S+$/, ''), Number(line.split(' ').at(-1))]));
}

/** The JSON lines that a process has logged. */
export function logOf({ printed }) {
  return (printed.stderr.match(/^\{.*\}$/gm) ?? []).map((line) => JSON.parse(line));
}
