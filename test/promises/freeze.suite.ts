import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCommand, temporaryFolder } from '../support/command.ts';
import { ownServer } from '../support/stepwell.ts';
import { RELEASES, writeArchive } from './archive.ts';
import { leaveRunning } from './running-work.ts';
import { readRecords, storeRecords } from './stored-records.ts';

/*
 * Saves a data folder of this release for data.test.ts, with the requests that a later release must answer alike:
 * STEPWELL_RELEASE=NUMBER npx vitest run -c test/promises/vitest.config.ts
 */

test('an installation with every record type and with work in progress is saved', { timeout: 300_000 }, async () => {
  const release = join(RELEASES, process.env.STEPWELL_RELEASE ?? '');
  expect(existsSync(release), 'STEPWELL_RELEASE must be a number that no release has').toBe(false);
  const args = ['--public-url', 'https://stepwell.example.com', '--retention', '36500d', '--audit-retention', '36500d'];
  const server = await ownServer({ args: [...args, '--roll-over-events', '80'], onPostgres: false, isNew: true });

  const uses = await storeRecords(server);
  const endings = await leaveRunning(server);
  expect(await server.command(['admin', 'rotate-key', '--data', server.data])).toMatchObject({ code: 0 });
  const reads = await readRecords(server);

  // A backup is a data folder without its caches and logs, and with a list of checksums.
  const folder = join(temporaryFolder(), 'backup');
  expect(await runCommand(['backup', folder, '--data', server.data])).toMatchObject({ code: 0 });
  mkdirSync(release, { recursive: true });
  await writeArchive(folder, join(release, 'data.tar.br'));
  const steps = [...reads, ...uses, ...endings].map((step) => JSON.stringify(step));
  const lines = [JSON.stringify({ args, token: server.token }), ...steps];
  writeFileSync(join(release, 'requests.jsonl'), `${lines.join('\n')}\n`);
});
