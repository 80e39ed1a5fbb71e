import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT, runCommand, temporaryFolder } from '../support/command.ts';
import { filesHolding } from '../support/files-in.ts';
import { ownServer } from '../support/stepwell.ts';
import { RELEASES, writeArchive } from './archive.ts';
import { leaveFinished, WITH_STAND_INS } from './finished-work.ts';
import { leaveRunning } from './running-work.ts';
import { readRecords, storeRecords } from './stored-records.ts';

/*
 * Saves a data folder of this release for data.test.ts, with the requests that a later release must answer alike:
 * STEPWELL_RELEASE=NUMBER npx vitest run -c test/promises/vitest.config.ts
 */

test('an installation with every record type and with work in progress is saved', { timeout: 300_000 }, async () => {
  const release = join(RELEASES, process.env.STEPWELL_RELEASE ?? '');
  expect(existsSync(release), 'STEPWELL_RELEASE must be a number that no release has').toBe(false);
  const args = [
    '--allow-scripts',
    '--public-url',
    'https://stepwell.example.com',
    '--retention',
    '36500d',
    '--audit-retention',
    '36500d',
  ];
  const server = await ownServer({
    args: [...args, '--roll-over-events', '80'],
    env: WITH_STAND_INS,
    onPostgres: false,
    isNew: true,
  });

  const uses = [...(await storeRecords(server)), ...(await leaveFinished(server))];
  const endings = await leaveRunning(server);
  expect(await server.command(['admin', 'rotate-key', '--data', server.data])).toMatchObject({ code: 0 });
  const reads = await readRecords(server);

  // A backup is a data folder without its caches and logs, and with a list of checksums.
  const folder = join(temporaryFolder(), 'backup');
  expect(await runCommand(['backup', folder, '--data', server.data])).toMatchObject({ code: 0 });
  expect((await server.get('/execution?flow=on-time')).items, 'what is due soon must not have begun').toEqual([]);
  expect(emptyTablesOf(join(folder, 'stepwell.db')), 'only what belongs to a process is left out').toEqual(['lease']);
  const places = [ROOT, `${tmpdir()}/stepwell`, `${homedir()}/`];
  expect(filesHolding(folder, places), 'no path of this machine').toEqual([]);
  mkdirSync(release, { recursive: true });
  await writeArchive(folder, join(release, 'data.tar.br'));
  const steps = [...reads, ...uses, ...endings].map((step) => JSON.stringify(step));
  const lines = [JSON.stringify({ args, token: server.token }), ...steps];
  writeFileSync(join(release, 'requests.jsonl'), `${lines.join('\n')}\n`);
});

function emptyTablesOf(file) {
  // A copy, since opening the file would change the backup.
  const db = new Sqlite(join(temporaryFolder({ copy: readFileSync(file) }), 'copy'));
  onTestFinished(() => void db.close());
  const tables = db.prepare("select name from sqlite_master where type = 'table'").pluck().all();
  return tables.filter((table) => !db.prepare(`select 1 from "${table}"`).get());
}
