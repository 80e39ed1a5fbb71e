import type { LogLevel } from '@stepwell/model';
import type { TaskRun } from '@stepwell/workspace';
import { Hidden, hide, mapLeaves, reveal, secretsIn, type Value } from '../graph/value.ts';

/**
 * Marks as secret each part of a task's output that holds a secret which the task knew. Whoever deploys can read what
 * is stored, so a credential that its user may not read is masked instead: a connector's, or one limited to some hosts.
 */
export function markKnownSecrets({ secrets, connector }: TaskRun, ofJob: string[], output: Value): Value {
  const isGuarded = connector !== undefined || secrets.limits.some(({ allowedHosts }) => allowedHosts !== null);
  const guarded = isGuarded ? secrets.masker.without(ofJob) : undefined;
  return mapLeaves(output, (leaf) => {
    const plain = guarded?.value(reveal(leaf)) ?? reveal(leaf);
    return leaf instanceof Hidden || secrets.masker.value(plain) !== plain ? hide(plain) : plain;
  });
}

export function maskFromNowOn({ secrets }: TaskRun, value: Value): void {
  for (const secret of secretsIn(value)) secrets.masker.add(String(secret.value));
}

/** Holds a task's log back until `work` is through, for a task that may print a secret before that is known to be one. */
export async function withLogHeld<Result>(task: TaskRun, work: (task: TaskRun) => Promise<Result>): Promise<Result> {
  const lines: [LogLevel, string][] = [];
  task.context.log('debug', 'Its log follows when it has ended, since it gives secrets');
  try {
    return await work({ ...task, context: { ...task.context, log: (level, line) => void lines.push([level, line]) } });
  } finally {
    for (const [level, line] of lines) task.context.log(level, line);
  }
}
