import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../../../../test/support/command.ts';
import { tidyVariables } from '../variables.ts';
import { lockDataFolder } from './data-folder.ts';
import { readKeys } from './key-file.ts';
import { listen } from './listen.ts';
import { DEFAULT_SETTINGS, withServerFlags } from './settings.ts';
import { storeLocationOf } from './store-location.ts';

function settingsOf(env, args = []) {
  const { env: own } = process;
  process.env = { ...env };
  try {
    tidyVariables(process.env);
    return withServerFlags(new Command()).exitOverride().parse(args, { from: 'user' }).opts();
  } finally {
    process.env = own;
  }
}

test.each(['', ' \r', '""'])('a variable that holds %j is as if it were not set', (empty) => {
  const { options } = withServerFlags(new Command());
  expect(settingsOf(Object.fromEntries(options.map(({ envVar }) => [envVar, empty])))).toEqual(DEFAULT_SETTINGS);
});

test('a variable loses the quotes and the line end that an env file leaves', () => {
  const env = { STEPWELL_DATA: '"/var/my data"\r', STEPWELL_PORT: "'80'", STEPWELL_ALLOW_SCRIPTS: 'True\r' };
  expect(settingsOf(env)).toMatchObject({ data: '/var/my data', port: 80, allowScripts: true });
});

test.each([
  [{}, ['--git-sync-interval', '2m'], 120_000],
  [{ GIT_SYNC_INTERVAL: '30' }, [], 30_000],
  [{ GIT_SYNC_INTERVAL: '30', STEPWELL_GIT_SYNC_INTERVAL: '0' }, [], Infinity],
])('the time between syncs with %j and %j is %d', (env, args, milliseconds) => {
  expect(settingsOf(env, args).gitSyncInterval).toBe(milliseconds);
});

test('keys are read from a file that Windows saved, and from a quoted variable', () => {
  const text = `# Ours\r\n1:${Buffer.alloc(32, 1).toString('base64')}\r\n2:${Buffer.alloc(32, 2).toString('base64')}`;
  const env = { STEPWELL_KEYS: `"${text}"\r` };
  tidyVariables(env);
  const folder = temporaryFolder({ keys: Buffer.from(`\ufeff${text}`, 'utf16le') });
  expect([readKeys(folder, undefined).current, readKeys('', env.STEPWELL_KEYS).current]).toEqual([2, 2]);
});

test("a database URL that is not PostgreSQL's is refused, and is not repeated", () => {
  expect(() => storeLocationOf({ databaseUrl: 'ada:hunter2@db/stepwell' })).toThrow(/^(?!.*hunter2).*postgres:\/\//);
});

test('a port that is taken is named as that', async () => {
  const first = await listen('127.0.0.1', 0);
  onTestFinished(first.close);
  await expect(listen('127.0.0.1', Number(new URL(first.url).port))).rejects.toThrow(/the port is in use/);
});

test('a data folder that cannot be one says why', () => {
  const folder = temporaryFolder({ file: '' });
  expect(() => lockDataFolder(join(folder, 'file'))).toThrow(/file: it is a file\. Give another with --data/);
  expect(() => lockDataFolder(join(folder, 'file', 'data'))).toThrow(/a part of its path is a file/);
});

// Root may write anywhere.
test.skipIf(process.getuid?.() === 0)('a data folder that is not writable says so', () => {
  const folder = temporaryFolder();
  chmodSync(folder, 0o500);
  expect(() => lockDataFolder(folder)).toThrow(/this user may not write there/);
});
