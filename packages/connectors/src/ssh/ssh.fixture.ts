import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { startSshd } from '../../../../test/support/sshd.ts';
import { mockContext, runTask } from '../task-context.fixture.ts';
import { ConnectionPool } from './connection/connection-pool.ts';
import { createSshTask } from './ssh-task.ts';

/** A server for the whole suite, and `run`, which runs the task on it. */
export function useHost(options = {}, createTask = createSshTask) {
  const pool = new ConnectionPool();
  const task = createTask(pool);
  const host = {
    task,
    run: (input, context = mockContext()) => runTask(task, { ...host.login, ...input }, context),
    newFolder: () => mkdtempSync(join(host.folder, 'test-')),
  };
  beforeAll(async () => {
    Object.assign(host, await startSshd(typeof options === 'function' ? options() : options));
  });
  afterAll(() => {
    pool.closeAll();
    return host.stop();
  });
  return host;
}

/** A server for one test. */
export async function startHost(options = {}, times = {}) {
  const server = await startSshd(options);
  const pool = new ConnectionPool(times);
  const task = createSshTask(pool);
  onTestFinished(() => {
    pool.closeAll();
    return server.stop();
  });
  return {
    ...server,
    task,
    run: (input, context = mockContext()) => runTask(task, { ...server.login, ...input }, context),
    logins: () => server.log().match(/^Accepted /gm)?.length ?? 0,
  };
}

/** A network between the task and `port` that the test can break. `onSend` sees each chunk from the task. */
export async function startRelay(port) {
  const sockets = new Set();
  const server = createServer({ noDelay: true }, (client) => {
    if (relay.isDown) return client.destroy();
    const upstream = connect({ host: '127.0.0.1', port: relay.target, noDelay: true });
    for (const [from, to] of [
      [client, upstream],
      [upstream, client],
    ]) {
      sockets.add(from);
      from
        .on('error', () => {})
        .on('close', () => {
          sockets.delete(from);
          to.end();
        });
      from.on('data', (chunk) => {
        to.write(chunk);
        if (from === client) relay.onSend?.(chunk);
      });
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const relay = {
    port: server.address().port,
    target: port,
    isDown: false,
    cut() {
      for (const socket of sockets) socket.destroy();
    },
    /** The present connections stay open and carry nothing. */
    silence() {
      for (const socket of sockets) socket.removeAllListeners('data');
    },
  };
  onTestFinished(() => {
    relay.cut();
    server.close();
  });
  return relay;
}

/** A line of shell that waits until the file `$GATE` exists, or its folder is gone. */
export const WAIT_FOR_GATE = 'until [ -e "$GATE" ] || [ ! -d "${GATE%/*}" ]; do sleep 0.05; done';

export const messagesOf = (context) => context.logs.map(({ message }) => message);
export const logged = (context, line) => expect.poll(() => messagesOf(context)).toContain(line);
export const failureOf = (promise) =>
  promise.then(
    (output) => expect.unreachable(JSON.stringify(output)),
    (error) => error,
  );
export const textOf = (...path) => readFileSync(join(...path), 'utf8');
export const scratchFoldersIn = (folder) => readdirSync(folder).filter((name) => name.startsWith('stepwell-'));

export function commandLinesWith(text) {
  const listing = execFileSync('ps', ['-A', '-ww', '-o', 'args='], { encoding: 'utf8' });
  return listing.split('\n').filter((line) => line.includes(text));
}

export function livingAmong(pids) {
  const listing = execFileSync('ps', ['-A', '-o', 'pid=', '-o', 'stat='], { encoding: 'utf8' });
  return pids.filter((pid) => new RegExp(`^ *${pid} +[^Z ]`, 'm').test(listing));
}

/** The pids that a script has printed, as lines of `pid N`. */
export const printedPids = (context) => messagesOf(context).flatMap((line) => /^pid (\d+)$/.exec(line)?.[1] ?? []);
