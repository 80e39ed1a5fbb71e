import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { createServer } from 'node:net';
import { delimiter, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { obtainTemporalBinary } from '../../packages/engine/src/embedded/temporal-binary.ts';
import { ROOT, temporaryFolder } from '../support/command.ts';
import { initdb } from '../support/postgres.ts';
import { makeEnv, servicesWith } from './compose.fixture.ts';

const SETUP = join(ROOT, 'docker');
const PORT_VARIABLES = ['FRONTEND', 'HISTORY', 'MATCHING', 'WORKER']
  .flatMap((service) => [`${service}_GRPC_PORT`, `${service}_MEMBERSHIP_PORT`])
  .concat('FRONTEND_HTTP_PORT');

/** Temporal keeps its members' ports as 16-bit signed numbers, which those that the system hands out exceed. */
async function lowPorts() {
  const ports = [];
  for (let port = 17_000; ports.length < PORT_VARIABLES.length; port++) {
    const probe = createServer().listen(port, '127.0.0.1');
    if (await once(probe, 'listening').catch(() => false))
      await once(probe.close(), 'close').then(() => ports.push(port));
  }
  return Object.fromEntries(PORT_VARIABLES.map((name, index) => [name, ports[index]]));
}

/** Does what the Temporal services of docker-compose.yml do, with loopback addresses in place of theirs. */
export async function startProductionTemporal(postgres) {
  const tools = process.env.STEPWELL_TEST_TEMPORAL_TOOLS;
  if (!tools) throw new Error('Set STEPWELL_TEST_TEMPORAL_TOOLS as test/production/README.md says');
  const bin = temporaryFolder();
  symlinkSync(join(tools, 'sql'), join(bin, 'temporal-sql-tool'));
  symlinkSync(await obtainTemporalBinary({ progress: console.error }), join(bin, 'temporal'));
  const services = servicesWith(makeEnv());
  const PATH = [bin, dirname(initdb), process.env.PATH].join(delimiter);
  const envOf = (service, changes) => ({ ...services[service].environment, PATH, HOME: bin, ...changes });
  const run = (program, args, env) => promisify(execFile)(program, args, { env });

  const superuser = `postgres://postgres:${postgres.password}@127.0.0.1:${postgres.port}/postgres`;
  await run('psql', ['-v', 'ON_ERROR_STOP=1', '-f', join(SETUP, 'databases.sql'), superuser], envOf('postgres'));
  const schemaEnv = envOf('temporal-schema', { SQL_HOST: '127.0.0.1', SQL_PORT: postgres.port });
  // Twice, as each `docker compose up` runs it again.
  for (const _ of [1, 2]) await run('sh', [join(SETUP, 'temporal-schema.sh')], schemaEnv);

  const ports = await lowPorts();
  const port = ports.FRONTEND_GRPC_PORT;
  const env = envOf('temporal', {
    ...{ ...ports, BIND_ON_IP: '127.0.0.1', POSTGRES_SEEDS: '127.0.0.1', DB_PORT: postgres.port },
    DYNAMIC_CONFIG_FILE_PATH: join(SETUP, 'temporal-dynamic.yaml'),
  });
  let server;
  let exited;
  function launch() {
    server = spawn(join(tools, 'server'), ['start'], {
      env,
      stdio: process.env.STEPWELL_TEST_SHOW_LOG ? 'inherit' : 'ignore',
    });
    exited = once(server, 'exit');
  }
  async function stop() {
    server.kill('SIGKILL');
    await exited;
  }
  launch();
  const namespaceEnv = envOf('temporal-namespace', { TEMPORAL_ADDRESS: `127.0.0.1:${port}` });
  await run('sh', [join(SETUP, 'temporal-namespace.sh')], namespaceEnv).catch(async (error) => {
    await stop();
    throw error;
  });
  return {
    ...{ port, stop, namespace: services.stepwell.environment.STEPWELL_TEMPORAL_NAMESPACE },
    crash: (downMs) =>
      stop()
        .then(() => sleep(downMs))
        .then(launch),
  };
}
