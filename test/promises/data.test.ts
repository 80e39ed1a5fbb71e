import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Store } from '@stepwell/store';
import Sqlite from 'better-sqlite3';
import { describe, expect, onTestFinished, test } from 'vitest';
import { PostgresBackend } from '../../packages/store/src/backends/postgres.ts';
import { ChangeFeed } from '../../packages/store/src/change-feed.ts';
import { migrate } from '../../packages/store/src/migrations/migrate.ts';
import { loadIntoPostgres } from '../../packages/store/src/snapshots/load-into-postgres.ts';
import { Api } from '../support/api.ts';
import { runCommand, temporaryFolder } from '../support/command.ts';
import { initdb, startPostgres } from '../support/postgres.ts';
import { silentLogger } from '../support/silent-logger.ts';
import { Stepwell } from '../support/stepwell.ts';
import { lacks } from '../support/system-packages.ts';
import { sharedTarget } from '../support/target.ts';
import { RELEASES, readArchive } from './archive.ts';
import { WITH_STAND_INS } from './finished-work.ts';

const target = sharedTarget();

function query(file, text) {
  const db = new Sqlite(file);
  const values = db.prepare(text).pluck().all();
  db.close();
  return values;
}

// Long enough for a step that waits in vain to fail by itself, and so be named.
describe.each(readdirSync(RELEASES))('the data folder of release %s', { timeout: 240_000 }, (release) => {
  const unpacked = () => readArchive(join(RELEASES, release, 'data.tar.br'), temporaryFolder());
  const [{ args, token }, ...steps] = readFileSync(join(RELEASES, release, 'requests.jsonl'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

  async function opensWhole(data, env) {
    const server = Object.assign(new Stepwell({ args, env: { ...WITH_STAND_INS, ...env }, onPostgres: false }), {
      data,
      token,
    });
    onTestFinished(() => server.dispose());
    await server.launch();
    for (const { method = 'GET', path, body, headers, gives = {}, eventually, ...step } of steps) {
      const caller = 'token' in step ? new Api(server.url, step.token) : server;
      const sent = body && JSON.parse(JSON.stringify(body).replace('TARGET', target.url));
      const ask = async () => ({ path, reply: await caller.call(method, path, sent, headers) });
      const wanted = { path, ...(Object.keys(gives).length > 0 && { reply: gives }) };
      if (eventually) await expect.poll(ask).toMatchObject(wanted);
      else expect(await ask()).toMatchObject(wanted);
    }
  }

  test('opens whole, and all that was in progress comes to its end', async () => opensWhole(await unpacked()));

  test.skipIf(lacks(initdb, 'postgresql'))('does so on PostgreSQL', async () => {
    const data = await unpacked();
    const postgres = await startPostgres();
    onTestFinished(() => postgres.stop());
    const url = await postgres.createDatabase();
    // Only as far as that release had come, so that the server's start migrates it with its data.
    const backend = new PostgresBackend(url, new ChangeFeed(), silentLogger);
    await migrate(backend, query(join(data, 'stepwell.db'), 'select number from migration').length);
    await backend.close();
    await loadIntoPostgres(join(data, 'stepwell.db'), url);

    await opensWhole(data, { STEPWELL_DATABASE_URL: url });
  });

  test('is restored as a backup, and then has the tables of a new store', async () => {
    const [restored, fresh] = [temporaryFolder(), join(temporaryFolder(), 'stepwell.db')];
    expect(await runCommand(['restore', await unpacked(), '--data', restored])).toMatchObject({ code: 0 });
    await (await Store.open({ file: fresh }, silentLogger)).close();

    const tablesOf = (file) => query(file, 'select sql from sqlite_master order by name');
    expect(tablesOf(join(restored, 'stepwell.db')), 'a released migration has changed').toEqual(tablesOf(fresh));
  });
});
