import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Client, Connection } from '@temporalio/client';
import { afterEach, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { findProgram, lacks } from '../../../../test/support/system-packages.ts';
import { startEmbeddedTemporal } from './embedded-temporal.ts';
import { DYNAMIC_CONFIG } from './server-arguments.ts';
import { obtainTemporalBinary } from './temporal-binary.ts';

let binary, root, folder, logged, cleanUps;

beforeAll(async () => {
  binary = await obtainTemporalBinary({ progress: console.log });
});

beforeEach(() => {
  root = fs.mkdtempSync(join(tmpdir(), 'stepwell-embedded-'));
  folder = join(root, `it's a "földer" ?#%41 $HOME`);
  [logged, cleanUps] = [[], []];
});

afterEach(async () => {
  await Promise.all(cleanUps.map((cleanUp) => cleanUp()));
  fs.rmSync(root, { recursive: true });
});

async function start(options = {}) {
  const record = (_fields, message) => logged.push(message);
  const logger = { debug: record, info: record, warn: record, error: record };
  const server = await startEmbeddedTemporal({ binary, folder, logger, ...options });
  cleanUps.push(server.stop);
  return server;
}

async function startParent() {
  const fixture = join(import.meta.dirname, 'parent.fixture.ts');
  const parent = spawn(process.execPath, ['--import', 'tsx', fixture, binary, folder], { detached: true });
  cleanUps.push(() => parent.kill('SIGKILL'));
  let output = '';
  for (const stream of [parent.stdout, parent.stderr]) stream.on('data', (chunk) => (output += chunk));
  await expect.poll(() => output).toBe('ready\n');
  return { parent, output: () => output };
}

async function withWorkflows({ address, namespace }, use) {
  // A shared channel would still be backing off from the server's last life.
  const connection = await Connection.connect({ address, channelArgs: { 'grpc.use_local_subchannel_pool': 1 } });
  return use(new Client({ connection, namespace }).workflow).finally(() => connection.close());
}

const startWorkflow = (server) => withWorkflows(server, (w) => w.start('any', { workflowId: 'kept', taskQueue: 'q' }));
const workflowStatus = (server) =>
  withWorkflows(server, async (w) => (await w.getHandle('kept').describe()).status.name);
const read = (name) => fs.readFileSync(join(folder, name), 'utf8');
const serverPid = () => Number(read('temporal.pid'));
const linesOf = (program, ...args) => spawnSync(program, args, { encoding: 'utf8' }).stdout.split('\n').filter(Boolean);

/** The living processes of a group: the server and its watchdog. */
function membersOf(group) {
  const rows = linesOf('ps', '-A', '-o', 'pid=,pgid=,stat=').map((line) => line.trim().split(/\s+/));
  return rows.filter(([, pgid, state]) => Number(pgid) === group && state[0] !== 'Z').map(([pid]) => Number(pid));
}

/** A binary that runs `script`, in the data folder, before it becomes the real one. */
function wrapped(script) {
  const path = join(root, 'wrapper');
  fs.writeFileSync(path, `#!/bin/sh\n${script}\nexec '${binary}' "$@"\n`, { mode: 0o755 });
  return { binary: path };
}

async function occupyPort(port) {
  const listener = createServer((socket) => socket.destroy()).listen(port, '127.0.0.1');
  await once(listener, 'listening');
  cleanUps.push(() => listener.close());
  return listener;
}

describe.skipIf(lacks(findProgram('ps'), 'procps'))('the processes', () => {
  it('end on stop, and the data stays', async () => {
    const server = await start();
    await startWorkflow(server);
    const pid = serverPid();
    expect(membersOf(pid)).toHaveLength(2);
    await server.stop();
    expect(membersOf(pid)).not.toContain(pid);
    await expect.poll(() => membersOf(pid)).toEqual([]);
    expect(fs.existsSync(join(folder, 'temporal.pid'))).toBe(false);
    expect(await workflowStatus(await start())).toBe('RUNNING');
    expect(logged).toEqual([]);
  });

  it('end after kill -9 of the parent', async () => {
    const { parent } = await startParent();
    expect(membersOf(serverPid())).toHaveLength(2);
    parent.kill('SIGKILL');
    await expect.poll(() => membersOf(serverPid())).toEqual([]);
  });

  it('outlast Ctrl-C until the parent has drained', async () => {
    const { parent, output } = await startParent();
    process.kill(-parent.pid, 'SIGINT');
    expect(await once(parent, 'close')).toEqual([0, null]);
    expect(output()).toBe('ready\ndrained\n');
  });

  it('are ended by the next start, should the watchdog be killed too', async () => {
    const { parent } = await startParent();
    const leftover = serverPid();
    cleanUps.push(() => membersOf(leftover).map((pid) => process.kill(pid, 'SIGKILL')));
    const watchdog = membersOf(leftover).find((pid) => pid !== leftover);
    process.kill(watchdog, 'SIGKILL');
    parent.kill('SIGKILL');
    await once(parent, 'close');
    await start();
    expect(membersOf(leftover)).toEqual([]);
    expect(logged).toEqual([expect.stringContaining('an earlier start left running')]);
  });

  it("are spared by a start on another folder, whose file names the server's process id", async () => {
    await start();
    const copy = join(root, 'copy');
    fs.mkdirSync(copy);
    fs.writeFileSync(join(copy, 'temporal.pid'), read('temporal.pid'));
    await start({ folder: copy });
    expect(membersOf(serverPid())).toHaveLength(2);
    expect(logged).toEqual([]);
  });
});

describe('a server that dies', () => {
  const cameBack = () => expect.poll(() => logged.at(-1)).toContain('is running again');

  it('comes back on the same address, with its data', async () => {
    const server = await start();
    await startWorkflow(server);
    const first = serverPid();
    process.kill(first, 'SIGKILL');
    await cameBack();
    expect(logged[0]).toContain('was ended by SIGKILL');
    expect(serverPid()).not.toBe(first);
    expect(await workflowStatus(server)).toBe('RUNNING');
  });

  it('is tried again until it starts', async () => {
    await start(wrapped('if [ -e broken ]; then echo "out of order" >&2; exit 3; fi'));
    fs.writeFileSync(join(folder, 'broken'), '');
    process.kill(serverPid(), 'SIGKILL');
    await expect.poll(() => logged.filter((line) => line.endsWith('out of order')).length).toBeGreaterThan(1);
    fs.rmSync(join(folder, 'broken'));
    await cameBack();
  });

  it('can be stopped while it is coming back', async () => {
    const server = await start(wrapped('if [ -e temporal.version ]; then echo stuck; exec sleep 600; fi'));
    process.kill(serverPid(), 'SIGKILL');
    await expect.poll(() => read('temporal.log')).toContain('stuck');
    const pid = serverPid();
    await server.stop();
    expect(() => process.kill(pid, 0)).toThrow('ESRCH');
    expect(logged).toHaveLength(1);
  });

  it.skipIf(lacks(findProgram('lsof'), 'lsof'))('has all its ports listed, before and after', async () => {
    const server = await start();
    const expectListed = () => {
      const sockets = linesOf(findProgram('lsof'), '-nPa', '-iTCP', '-sTCP:LISTEN', '-Fn', `-p${serverPid()}`);
      const listed = server.endpoints().map(({ host, port }) => `n${host}:${port}`);
      expect(listed.sort()).toEqual(sockets.filter((line) => line.startsWith('n')).sort());
    };
    expectListed();
    process.kill(serverPid(), 'SIGKILL');
    await cameBack();
    expectListed();
  });
});

describe('a start', () => {
  it('takes another port when it loses the race for one', async () => {
    const { port } = (await occupyPort(0)).address();
    const server = await start(wrapped(`[ -e raced ] || { : > raced; set -- "$@" --port ${port}; }`));
    expect(logged).toEqual([expect.stringContaining('took a port')]);
    await startWorkflow(server);
  });

  it('does so too when that is told at the end of a long error', async () => {
    const error = `Error: ${'could not build arguments for function: '.repeat(40)}bind: address already in use`;
    await start(wrapped(`[ -e raced ] || { : > raced; echo '${error}' >&2; exit 1; }`));
    expect(logged).toEqual([expect.stringContaining('took a port')]);
  });

  it("ignores the user's own Temporal settings", async () => {
    for (const name of ['.config/temporalio', 'Library/Application Support/temporalio']) {
      fs.mkdirSync(join(root, name), { recursive: true });
      fs.writeFileSync(join(root, name, 'temporal.toml'), 'not [toml');
      fs.writeFileSync(join(root, name, 'temporal.yaml'), 'env:\n  default:\n    log-level: nonsense\n');
    }
    vi.stubEnv('TEMPORAL_ENV', 'absent');
    cleanUps.push(vi.unstubAllEnvs);
    await start(wrapped(`export HOME='${root}'; unset XDG_CONFIG_HOME; env > environment`));
    expect(read('environment')).not.toMatch(/^TEMPORAL_/m);
  });

  it('records what made the database, and warns when another version opens it', async () => {
    await (await start()).stop();
    expect(read('temporal.version')).toMatch(/^\d+\.\d+\.\d+ \(Server \d/);
    fs.writeFileSync(join(folder, 'temporal.version'), '1.0.0\n');
    await start();
    expect(logged).toEqual([expect.stringContaining('Another version of Temporal made this database')]);
    expect(read('temporal.version')).toBe('1.0.0\n');
  });

  it('recovers from a first start that was killed before the tables existed', async () => {
    await expect(start(wrapped(': > temporal.db; kill -9 $$'))).rejects.toThrow('it was ended by SIGKILL');
    await startWorkflow(await start());
  });

  it("fails with the server's own words on a damaged database, and leaves the file alone", async () => {
    const damaged = 'not SQLite '.repeat(100);
    fs.mkdirSync(folder);
    fs.writeFileSync(join(folder, 'temporal.db'), damaged);
    await expect(start()).rejects.toThrow(
      /exited with code 1\. The end of .*temporal\.log:\n.*file is not a database/s,
    );
    expect(read('temporal.db')).toBe(damaged);
  });

  it('fails clearly when the binary is gone', async () => {
    await expect(start({ binary: join(root, 'gone') })).rejects.toThrow(/did not start.*gone: .*(not found|No such)/s);
  });
});

it('is tuned only through names that the binary holds', () => {
  const program = fs.readFileSync(binary);
  expect(Object.keys(DYNAMIC_CONFIG).filter((name) => !program.includes(name))).toEqual([]);
});
