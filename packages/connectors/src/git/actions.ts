import { assertValueLimits, type TaskContext } from '@stepwell/model';
import { commitFiles } from './commit.ts';
import { DEPTH_FOR_ONE, readLog } from './history.ts';
import { normalizePath } from './paths.ts';
import { findFiles, readFiles } from './read-files.ts';
import type { RemoteGit } from './remote-process.ts';
import { BRANCHES, fetchCommit, listRefs, namesUnder, type RemoteRefs, TAGS, WHOLE_HISTORY } from './remote-refs.ts';
import type { GitInput, GitOutput, InputOf } from './schemas.ts';
import { tagCommit } from './tag.ts';

const DEFAULT_LOG_LIMIT = 20;

/** What an action adds to the output. It names its commit by id. */
type Outcome = Partial<Omit<GitOutput, 'commit'>> & { commit?: string };

export async function perform(git: RemoteGit, input: GitInput, context: TaskContext): Promise<GitOutput> {
  const listed = await listRefs(git, input.from ?? input.ref);
  const { commit: id, ...outcome } = await operate(git, listed, input, context);
  const [commit] = id ? await readLog(git, id, 1) : [];
  const output = {
    files: [],
    commits: [],
    branches: [],
    tags: [],
    changed: false,
    ...outcome,
    ...(commit && { commit }),
    ...(listed.head && { defaultBranch: listed.head.replace(BRANCHES, '') }),
  };
  assertValueLimits(output, 'The output');
  return output;
}

async function operate(git: RemoteGit, listed: RemoteRefs, input: GitInput, context: TaskContext): Promise<Outcome> {
  const { action, ref, path = '.', limit = DEFAULT_LOG_LIMIT } = input;
  if (action === 'refs') return { branches: namesUnder(BRANCHES, listed), tags: namesUnder(TAGS, listed) };
  if (action === 'commit') return commitFiles(git, listed, input as InputOf<'commit'>, context);
  if (action === 'tag') return tagCommit(git, listed, input as InputOf<'tag'>, context);
  const paths = [path].flat().map(normalizePath);
  if (action === 'log') {
    const only = paths.includes('') ? [] : paths;
    const commit = await fetchCommit(git, listed, ref, only.length > 0 ? WHOLE_HISTORY : limit + 1);
    return { commit, commits: await readLog(git, commit, limit, only) };
  }
  const commit = await fetchCommit(git, listed, ref, DEPTH_FOR_ONE);
  if (action === 'show') return { commit };
  const found = await findFiles(git, commit, paths);
  return { commit, files: action === 'list' ? found : await readFiles(git, found, input.saveAs, context.files) };
}
