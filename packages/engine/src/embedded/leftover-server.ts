import { execFile } from 'node:child_process';
import { readFile, stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import type { Logger } from '@stepwell/model';

const KILL_TIMEOUT_MS = 10_000;

/** A word for the command line of this folder's server. It survives a rename of the folder, and differs for a copy. */
export async function markOf(folder: string): Promise<string> {
  const { dev, ino } = await stat(folder, { bigint: true });
  return `stepwell-${dev}-${ino}.none`;
}

/** Ends the process that `pidFile` names, but only if its command line carries `mark`. */
export async function endLeftoverServer(pidFile: string, mark: string, logger: Logger): Promise<void> {
  const pid = Number(await readFile(pidFile, 'utf8').catch(() => ''));
  const isRunning = async () => (await commandLineOf(pid)).includes(mark);
  if (!Number.isInteger(pid) || pid <= 0 || !(await isRunning())) return;

  logger.warn({ temporalPid: pid }, 'Ending a Temporal server that an earlier start left running on this data folder');
  const stuck = (reason: string) =>
    new Error(`A Temporal server (process ${pid}) still runs on this data folder and ${reason}. End it, then retry.`);
  try {
    process.kill(pid, 'SIGKILL');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw stuck('belongs to another user');
  }
  const deadline = Date.now() + KILL_TIMEOUT_MS;
  while (await isRunning()) {
    if (Date.now() > deadline) throw stuck('does not die');
    await sleep(10);
  }
}

/** Empty for a process that has ended, and on Windows, where the system itself ends the server with its parent. */
async function commandLineOf(pid: number): Promise<string> {
  try {
    if (process.platform === 'win32') return '';
    if (process.platform === 'linux') return await readFile(`/proc/${pid}/cmdline`, 'utf8');
    return (await promisify(execFile)('/bin/ps', ['-ww', '-o', 'command=', '-p', String(pid)])).stdout;
  } catch {
    return '';
  }
}
