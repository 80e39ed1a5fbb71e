import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { parseKeys } from '../../packages/workspace/src/secrets/key-text.ts';
import { ROOT, temporaryFolder } from '../support/command.ts';
import { initdb, startPostgres } from '../support/postgres.ts';
import { lacks } from '../support/system-packages.ts';
import { makeEnv, servicesWith } from './compose.fixture.ts';

test('every secret must be given, and make-env.sh gives each a value of its own, once', () => {
  const folder = temporaryFolder();
  const secrets = makeEnv(folder);
  for (const name of Object.keys(secrets))
    expect(() => servicesWith({ ...secrets, [name]: undefined })).toThrow(`${name} is missing`);
  expect(new Set(Object.values(secrets)).size).toBe(5);
  expect(parseKeys(servicesWith(secrets).worker.environment.STEPWELL_KEYS, 'keys').size).toBe(1);
  expect(statSync(join(folder, '.env')).mode & 0o777).toBe(0o600);
  expect(() => makeEnv(folder)).toThrow('exists already');
});

test('images are pinned, and only the server has a port, on loopback', () => {
  const services = Object.values(servicesWith(makeEnv()));
  expect(services.filter(({ image, build }) => !build && !/:\d+\.\d+/.test(image))).toEqual([]);
  expect(services.flatMap(({ ports = [] }) => ports)).toEqual(['127.0.0.1:7480:7480']);
});

test.skipIf(lacks(initdb, 'postgresql'))(
  "Stepwell's and Temporal's roles each open only their own databases",
  async () => {
    const postgres = await startPostgres();
    onTestFinished(postgres.stop);
    const { environment } = servicesWith(makeEnv()).postgres;
    const urlOf = (user, password, database) => `postgres://${user}:${password}@127.0.0.1:${postgres.port}/${database}`;
    const script = ['-v', 'ON_ERROR_STOP=1', '-f', join(ROOT, 'docker', 'databases.sql')];
    execFileSync(join(dirname(initdb), 'psql'), [...script, urlOf('postgres', postgres.password, 'postgres')], {
      env: environment,
    });

    async function write(user, database) {
      const client = new pg.Client(urlOf(user, environment[`${user.toUpperCase()}_DB_PASSWORD`], database));
      await client.connect();
      await client.query('create table mine ()').finally(() => client.end());
    }
    await write('stepwell', 'stepwell');
    await write('temporal', 'temporal_visibility');
    await expect(write('stepwell', 'temporal')).rejects.toThrow('permission denied');
    await expect(write('temporal', 'stepwell')).rejects.toThrow('permission denied');
  },
);
