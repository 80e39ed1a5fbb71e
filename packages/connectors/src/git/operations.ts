import { assertValueLimits, type TaskContext } from '@stepwell/model';
import { commitFiles } from './commit.ts';
import { DEPTH_FOR_ONE, readLog } from './history.ts';
import { findFiles, readFiles } from './read-files.ts';
import type { RemoteGit } from './remote-process.ts';
import { BRANCHES, fetchCommit, listRefs, namesUnder, type RemoteRefs, TAGS, WHOLE_HISTORY } from './remote-refs.ts';
import type { GitInput, GitOutput } from './schemas.ts';
import { tagCommit } from './tag.ts';

/** What an operation adds to the output. It names its commit by id. */
type Outcome = Partial<Omit<GitOutput, 'commit'>> & { commit?: string };

export async function perform(git: RemoteGit, input: GitInput, context: TaskContext): Promise<GitOutput> {
  const listed = await listRefs(git, input.commit?.from ?? input.ref);
  const { commit: id, ...outcome } = await operate(git, listed, input, context);
  const [commit] = id ? await readLog(git, id, 1) : [];
  const output = {
    ...{ files: [], commits: [], branches: [], tags: [], changed: false },
    ...outcome,
    ...(commit && { commit }),
    ...(listed.head && { defaultBranch: listed.head.replace(BRANCHES, '') }),
  };
  assertValueLimits(output, 'The output');
  return output;
}

async function operate(git: RemoteGit, listed: RemoteRefs, input: GitInput, context: TaskContext): Promise<Outcome> {
  const { ref, log, read, list } = input;
  if (input.refs) return { branches: namesUnder(BRANCHES, listed), tags: namesUnder(TAGS, listed) };
  if (input.commit) return commitFiles(git, listed, input, input.commit, context);
  if (input.tag) return tagCommit(git, listed, input, input.tag, context);
  if (log) {
    const commit = await fetchCommit(git, listed, ref, log.path ? WHOLE_HISTORY : log.limit + 1);
    return { commit, commits: await readLog(git, commit, log.limit, log.path) };
  }
  const commit = await fetchCommit(git, listed, ref, DEPTH_FOR_ONE);
  if (list !== undefined) return { commit, files: await findFiles(git, commit, list) };
  if (read === undefined) return { commit };
  return { commit, files: await readFiles(git, await findFiles(git, commit, read), input.saveTo, context.files) };
}
