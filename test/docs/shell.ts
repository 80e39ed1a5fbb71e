import { spawn } from 'node:child_process';
import { onTestFinished, vi } from 'vitest';
import { cleanEnvironment } from '../support/command.ts';

const DONE = '-- the block has ended --';
const GIT = {
  GIT_CONFIG_GLOBAL: '/dev/null',
  GIT_AUTHOR_NAME: 'test',
  GIT_COMMITTER_NAME: 'test',
  EMAIL: 'test@example.com',
};

/** A reader's terminal: one bash, which keeps its variables and its folder. It gives what a block has printed. */
export function openShell(cwd, env = {}) {
  const shell = spawn('bash', [], { cwd, env: cleanEnvironment({ ...GIT, ...env }) });
  onTestFinished(() => shell.stdin.end());
  let printed = '';
  shell.stdout.setEncoding('utf8').on('data', (text) => {
    printed += text;
  });
  shell.stdin.on('error', () => {}).write('exec 2>&1; set -e -o pipefail; shopt -s expand_aliases\n');

  return async (code) => {
    printed = '';
    // In braces, so that no command takes the lines after it for its input.
    shell.stdin.write(`{\n${code}\n} </dev/null\necho '${DONE}'\n`);
    await vi.waitUntil(() => printed.includes(DONE) || !shell.stdout.readable, { timeout: 80_000, interval: 20 });
    if (!printed.includes(DONE)) throw new Error(`This failed:\n${code}\n${printed}`);
    return printed.slice(0, printed.indexOf(DONE));
  };
}
