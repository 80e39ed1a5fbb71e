import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { afterAll, vi } from 'vitest';
import { freePort } from './free-port.ts';
import { findProgram } from './system-packages.ts';

const DEBIAN_ROOT = '/usr/lib/postgresql';
const debianFolders = existsSync(DEBIAN_ROOT) ? readdirSync(DEBIAN_ROOT).map((v) => join(DEBIAN_ROOT, v, 'bin')) : [];

export const initdb = findProgram('initdb', debianFolders);

/** PostgreSQL will not run as root. */
function unprivilegedUser() {
  if (process.getuid?.() !== 0) return {};
  const id = (flag) => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }));
  return { uid: id('-u'), gid: id('-g') };
}

/** A real server of the test's own. `files` are written into its data folder; `settings` go to postgresql.conf. */
export async function startPostgres({ settings = {}, files = {} } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'stepwell-postgres-'));
  const data = join(folder, 'data');
  const user = unprivilegedUser();
  const password = 'test-password';
  const writeOwned = (path, content) => {
    writeFileSync(path, content, { mode: 0o600 });
    if (user.uid) chownSync(path, user.uid, user.gid);
  };
  if (user.uid) chownSync(folder, user.uid, user.gid);
  writeOwned(join(folder, 'password'), password);
  const setUp = ['-D', data, '-U', 'postgres', '-A', 'scram-sha-256', '--pwfile=password', '-E', 'UTF8', '--no-sync'];
  execFileSync(initdb, [...setUp, '--locale=C'], { ...user, cwd: folder, stdio: 'pipe' });
  for (const [name, content] of Object.entries(files)) writeOwned(join(data, name), content);

  const port = await freePort();
  const all = { listen_addresses: '127.0.0.1', port, unix_socket_directories: '', fsync: 'off', ...settings };
  const flags = Object.entries(all).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
  const urlOf = (database) => `postgres://postgres:${password}@127.0.0.1:${port}/${database}`;
  const query = async (text) => {
    const client = new pg.Client(urlOf('postgres'));
    await client.connect();
    return client.query(text).finally(() => client.end());
  };
  let server;
  async function launch() {
    server = spawn(join(dirname(initdb), 'postgres'), ['-D', data, ...flags], {
      ...user,
      cwd: folder,
      stdio: 'ignore',
    });
    await vi.waitFor(() => query('select 1'), { timeout: 60_000, interval: 100 });
  }
  await launch();

  let databases = 0;
  return {
    port,
    password,
    query,
    /** Gives the URL of a new, empty database. */
    async createDatabase() {
      const name = `test_${++databases}`;
      await query(`create database ${name}`);
      return urlOf(name);
    },
    /** Ends all its processes with no checkpoint, and starts it again after a while. */
    async crash(downMs) {
      server.kill('SIGQUIT');
      await once(server, 'exit');
      await sleep(downMs);
      await launch();
    },
    async stop() {
      server.kill('SIGINT');
      await once(server, 'exit');
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** One for the tests of a file. It starts on first use, since a file whose tests are all skipped runs no hook. */
export function sharedPostgres() {
  let starting;
  afterAll(async () => (await starting)?.stop());
  return {
    async createDatabase() {
      starting ??= startPostgres();
      return (await starting).createDatabase();
    },
  };
}
