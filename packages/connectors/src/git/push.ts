import { shorten, type TaskContext, TaskError } from '@stepwell/model';
import { pause } from '../network/abortable.ts';
import { failureOf, type RemoteGit } from './remote-process.ts';
import { listRefs, type RemoteRefs } from './remote-refs.ts';

const TRIES = 10;
const FIRST_PAUSE_MS = 50;
const LONGEST_PAUSE_MS = 2000;
// The server's words while another push holds the ref, but has not moved it yet.
const REF_IS_LOCKED = /Unable to create '[^']*\.lock': File exists/;

export interface Plan {
  /** The commit that the ref leads to afterwards. */
  commit: string;
  /** Absent if the ref is as it should be already. */
  update?: { ref: string; id: string };
}

/** Pushes what `plan` makes of the remote's refs. If another push gets in between, it plans again on top of that one. */
export async function planAndPush(
  git: RemoteGit,
  first: RemoteRefs,
  { log, signal }: Pick<TaskContext, 'log' | 'signal'>,
  plan: (listed: RemoteRefs) => Promise<Plan>,
): Promise<{ commit: string; changed: boolean }> {
  for (let attempt = 1, listed = first; ; attempt++) {
    const { commit, update } = await plan(listed);
    if (!update) return { commit, changed: false };
    const expected = listed.refs.get(update.ref)?.id ?? '';
    const refusal = await push(git, update, expected);
    if (refusal === undefined) return { commit, changed: true };

    const pauseMs = Math.random() * Math.min(FIRST_PAUSE_MS * 2 ** attempt, LONGEST_PAUSE_MS);
    await pause(pauseMs, signal);
    listed = await listRefs(git, update.ref);
    // Servers word a lost race in many ways, so the ref itself is asked.
    const hasMoved = (listed.refs.get(update.ref)?.id ?? '') !== expected;
    if (!hasMoved && !REF_IS_LOCKED.test(refusal)) {
      throw new TaskError(`${git.name} refused the push to ${update.ref}: ${refusal}`, { code: 'PUSH_REFUSED' });
    }
    if (attempt === TRIES) {
      const message = `Another push to ${update.ref} came first, ${TRIES} times in a row`;
      throw new TaskError(message, { code: 'PUSH_RACE_LOST', retryable: true });
    }
    log('info', `Another push to ${update.ref} came first. Trying again on top of it`);
  }
}

/** Moves the ref only if it is still at `expected`. Gives the reason if it was refused. */
async function push(git: RemoteGit, { ref, id }: NonNullable<Plan['update']>, expected: string) {
  const args = ['push', '--porcelain', `--force-with-lease=${ref}:${expected}`, 'origin', `${id}:${ref}`];
  const result = await git.attempt(args);
  if (result.exitCode === 0) return undefined;
  const reason = /^!\t.*\t\[(?:remote )?rejected\] \((.*)\)$/m.exec(result.stdout.toString())?.[1];
  if (reason === undefined) throw failureOf(args, result);
  const remarks = [...result.stderr.matchAll(/^remote: *(\S.*)$/gm)].map(([, line = '']) => line.trim());
  return shorten([reason, ...remarks].join('. '), 2000);
}
