import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findProgram } from './system-packages.ts';

/** Never run this itself: see isolated-puppet.mjs. */
export const puppet = findProgram('puppet');

/** For `describe.skipIf`. The reason is printed. */
export function lacksNetworkNamespace() {
  if (spawnSync('unshare', ['-rn', 'true']).status === 0) return false;
  console.warn('Skipping tests that run Puppet, which they do only in a network namespace of its own');
  return true;
}

/** Writes a program that is the real Puppet with no network and with all its state in `folder`, and gives its path. */
export function isolatedPuppet(folder) {
  const command = [process.execPath, join(import.meta.dirname, 'isolated-puppet.mjs'), puppet, folder];
  const program = join(folder, 'puppet');
  const quoted = command.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(' ');
  writeFileSync(program, `#!/bin/sh\nexec unshare -rn ${quoted} "$@"\n`, { mode: 0o755 });
  return program;
}
