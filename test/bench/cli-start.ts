/** How long client commands take from start to exit, against a server on this machine: tsx test/bench/cli-start.ts */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const RUNS = 9;
const ROOT = join(import.meta.dirname, '..', '..');
const PROGRAM = join(ROOT, 'dist', 'stepwell.js');
const COMMANDS = [
  '--help',
  'config',
  'version',
  'api /version',
  'list flows',
  'get flow hello -o yaml',
  'update setting bench --set value=2',
  'apply -f setting.yaml --dry-run',
  'upload setting.yaml',
  'run hello --detach --delay 1h',
];

const folder = mkdtempSync(join(tmpdir(), 'stepwell-bench-'));
const inherited = Object.entries(process.env).filter(([name]) => !/^STEPWELL_(?!TEMPORAL_BIN)/.test(name));
const options = {
  cwd: folder,
  env: { ...Object.fromEntries(inherited), STEPWELL_CONFIG: join(folder, 'config.json') },
};

function timeOf(args: string[]): number {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, options);
  if (status !== 0) throw new Error(`${args.join(' ')} failed: ${stderr}`);
  return Math.round(performance.now() - start);
}

function report(label: string, args: string[]): void {
  const times = Array.from({ length: RUNS }, () => timeOf(args)).sort((a, b) => a - b);
  console.log(`${label.padEnd(48)} median ${times[RUNS >> 1]} ms, best ${times[0]} ms`);
}

const server = spawn(process.execPath, [PROGRAM, 'start', '--port', '0', '--flows', join(ROOT, 'flows')], {
  ...options,
  stdio: ['ignore', 'pipe', 'inherit'],
});
const ended = once(server, 'exit');
try {
  await Promise.race([once(server.stdout, 'data'), ended]);
  writeFileSync(join(folder, 'setting.yaml'), 'kind: setting\nname: bench\nspec:\n  value: 1\n');
  timeOf([PROGRAM, 'apply', '-f', 'setting.yaml']);
  report('node, doing nothing', ['-e', '']);
  for (const command of COMMANDS) report(`stepwell ${command}`, [PROGRAM, ...command.split(' ')]);
} finally {
  server.kill();
  await ended;
  rmSync(folder, { recursive: true, force: true });
}
