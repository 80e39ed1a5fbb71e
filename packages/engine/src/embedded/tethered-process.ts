import { type ChildProcess, spawn } from 'node:child_process';

/**
 * The shell leaves a watchdog behind and becomes the program. The watchdog waits on descriptor 3, which closes
 * however the parent ends, then kills its own process group. So it cannot hit a process id that was reused.
 */
const WATCHDOG = `/bin/sh -c 'read -r _; kill -s KILL 0' stepwell-watchdog <&3 >/dev/null 2>&1 &
exec "$@" 3<&-`;

/** Starts a program that dies with this process, even on kill -9, but does not hear the terminal's Ctrl-C. */
export function spawnTethered(
  program: string,
  args: string[],
  options: { cwd: string; env: NodeJS.ProcessEnv },
): ChildProcess {
  if (process.platform === 'win32') {
    // Node puts a child that is not detached into a job that Windows ends with the parent.
    // Hidden, and with no inherited stream, it has a console of its own, which Ctrl-C does not reach.
    return spawn(program, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'], windowsHide: true });
  }
  const child = spawn('/bin/sh', ['-c', WATCHDOG, 'sh', program, ...args], {
    ...options,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    detached: true,
  });
  child.once('exit', () => child.stdio[3]?.destroy());
  return child;
}
