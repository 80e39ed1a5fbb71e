import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

export const ROOT = join(import.meta.dirname, '..', '..');

const NO_CONFIG = join(ROOT, 'dist', 'absent', 'config.json');

/** The environment of the tests, without whatever Stepwell settings the person who runs them has. */
export function cleanEnvironment(more = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^STEPWELL_(?!TEMPORAL_BIN)/.test(name));
  return { ...Object.fromEntries(inherited), NO_COLOR: '1', STEPWELL_CONFIG: NO_CONFIG, ...more };
}

/** Starts the built command. `output` grows as it prints, and `ended` gives it with the exit code. */
export function spawnCommand(args, { env, cwd = tmpdir(), input = '' } = {}) {
  const child = spawn(process.execPath, [join(ROOT, 'dist', 'stepwell.js'), ...args], {
    cwd,
    // Node reads the machine's extra authorities at each start, which doubles its time, and no test's server needs them.
    env: cleanEnvironment({ NODE_EXTRA_CA_CERTS: undefined, ...env }),
  });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      output[stream] += text;
    });
  }
  child.stdin.on('error', () => {}).end(input);
  const ended = once(child, 'close').then(([code, signal]) => ({ code, signal, ...output }));
  return { child, output, ended };
}

export function runCommand(args, options) {
  return spawnCommand(args, options).ended;
}

export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

/** A folder with these files, which is removed when the test ends. */
export function temporaryFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'stepwell test '));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  writeFiles(folder, files);
  return folder;
}
