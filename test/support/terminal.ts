import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { cleanEnvironment, ROOT, temporaryFolder } from './command.ts';
import { findProgram } from './system-packages.ts';

/** util-linux's, which gives a program a pseudo-terminal. The BSD one takes other arguments. */
export const SCRIPT = process.platform === 'linux' ? findProgram('script') : undefined;

/** An environment in which a shell finds the built command as `stepwell`. */
export function shellEnvironment(more) {
  const home = temporaryFolder();
  const launcher = `#!/bin/sh\nexec "${process.execPath}" "${join(ROOT, 'dist', 'stepwell.js')}" "$@"\n`;
  writeFileSync(join(home, 'stepwell'), launcher, { mode: 0o755 });
  return cleanEnvironment({
    HOME: home,
    PATH: home + delimiter + process.env.PATH,
    SHELL: '/bin/sh',
    TERM: 'xterm',
    ...more,
  });
}

/** Runs a shell command on a terminal. `screen()` is all that the terminal has been sent. */
export function onTerminal(command, { env, cwd } = {}) {
  const child = spawn(SCRIPT, ['--quiet', '--return', '--command', command, '/dev/null'], {
    cwd,
    env: shellEnvironment(env),
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  let screen = '';
  child.stdout.setEncoding('utf8').on('data', (text) => {
    screen += text;
  });
  const ended = once(child, 'close').then(([code]) => ({ code, screen }));
  function check(text) {
    if (!screen.includes(text)) throw new Error(`The terminal does not show ${text}: ${JSON.stringify(screen)}`);
  }
  return {
    ended,
    screen: () => screen,
    type: (keys) => child.stdin.write(keys),
    shows: (text) => vi.waitFor(() => check(text), { timeout: 30_000, interval: 20 }),
  };
}
