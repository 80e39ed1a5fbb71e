import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const PROGRAM = join(import.meta.dirname, '..', '..', '..', 'dist', 'stepwell.js');
const TOKEN = 'benchmark-token';

/** Starts Node with these arguments, and waits until it prints where it listens. */
async function listening(args, env = {}) {
  const child = spawn(process.execPath, args, {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(child, 'exit');
  const [greeting] = await Promise.race([once(child.stdout, 'data'), ended]);
  const url = /listening on (\S+)/.exec(String(greeting))?.[1];
  if (!url) throw new Error(`${args.join(' ')} did not start`);
  return { url, pid: child.pid, greeting: String(greeting), stop: () => child.kill() && ended };
}

export function startScript(name, ...args) {
  return listening(['--import', 'tsx', join(import.meta.dirname, name), ...args]);
}

/** The built server on a new data folder. NODE_ARGS go to its Node, such as for a profile. */
export async function startStepwell(command = ['start']) {
  const data = mkdtempSync(join(tmpdir(), 'stepwell-bench-'));
  const node = process.env.NODE_ARGS?.split(' ') ?? [];
  const server = {
    data,
    async launch() {
      const args = [...node, PROGRAM, ...command, '--data', data, '--port', '0', '--log-level', 'warn'];
      return Object.assign(server, await listening(args, { STEPWELL_ADMIN_TOKEN: TOKEN }));
    },
    async call(method, path, body) {
      const headers = { authorization: `Bearer ${TOKEN}` };
      const response = await fetch(`${server.url}/api/v1${path}`, { method, headers, body: JSON.stringify(body) });
      if (!response.ok) throw new Error(`${method} ${path}: ${await response.text()}`);
      return response.json();
    },
    async dispose() {
      await server.stop();
      rmSync(data, { recursive: true, force: true });
    },
  };
  return server.launch();
}

function readProc(pid, file) {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}

function family(pid) {
  const children = readdirSync(`/proc/${pid}/task`).flatMap((task) =>
    readProc(pid, `task/${task}/children`).split(' '),
  );
  return [pid, ...children.filter(Boolean).flatMap(family)];
}

/** The proportional set size, in MiB, of a process and then of each of its descendants. Linux only. */
export function memoryOf(pid) {
  return family(pid).map((each) => Number(/^Pss:\s+(\d+)/m.exec(readProc(each, 'smaps_rollup'))?.[1] ?? 0) / 1024);
}

export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
