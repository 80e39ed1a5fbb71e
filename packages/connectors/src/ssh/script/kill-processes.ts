import { pause } from '../../network/abortable.ts';
import type { RemoteShell } from './remote-shell.ts';

const STEPS = [
  { signalName: 'TERM', waitMs: 3000 },
  { signalName: 'KILL', waitMs: 1000 },
];
const CHECK_INTERVAL_MS = 50;

/**
 * Ends the process group of `leader`, and those of its descendants that have left the group, as `timeout` does.
 * Gives the pids that are still there.
 */
export async function killProcesses(shell: RemoteShell, leader: number, signal: AbortSignal): Promise<number[]> {
  let living = await findLiving(shell, leader, [leader], signal);
  for (const { signalName, waitMs } of STEPS) {
    const targets = [-leader, ...living.filter(({ group }) => group !== leader).map(({ pid }) => pid)];
    await shell.request(`${targets.map((target) => `kill -${signalName} ${target}`).join('; ')}; true`, signal);
    for (const deadline = Date.now() + waitMs; Date.now() < deadline; await pause(CHECK_INTERVAL_MS, signal)) {
      const known = living.map(({ pid }) => pid);
      living = await findLiving(shell, leader, known, signal);
      if (living.length === 0) return [];
    }
  }
  return living.map(({ pid }) => pid);
}

async function findLiving(shell: RemoteShell, leader: number, known: number[], signal: AbortSignal) {
  // Without ps, all that can be learnt is whether the group or its leader is still there.
  const listing = await shell.request(
    `ps -A -o pid -o ppid -o pgid -o stat 2>/dev/null || {
      kill -0 -${leader} && echo ${leader} 0 ${leader} R || { kill -0 ${leader} && echo ${leader} 0 0 R; }
    } 2>/dev/null; true`,
    signal,
  );
  const processes = [...String(listing).matchAll(/^ *(\d+) +(\d+) +(\d+) +[^Z\s]/gm)].map(([, pid, parent, group]) => ({
    pid: Number(pid),
    parent: Number(parent),
    group: Number(group),
  }));
  const family = new Set(processes.filter(({ pid, group }) => group === leader || known.includes(pid)));
  for (const { pid } of family) {
    for (const child of processes) if (child.parent === pid) family.add(child);
  }
  return [...family];
}
