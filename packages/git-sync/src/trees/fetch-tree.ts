import { createHash } from 'node:crypto';
import { rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import {
  fetchCommit,
  fullNameOf,
  listRefs,
  type RemoteGit,
  type RemoteInput,
  type RemoteOptions,
  withRemote,
} from '@stepwell/connectors';
import { StepwellError, TaskError } from '@stepwell/model';
import { CommitTree } from './commit-tree.ts';
import type { FileTree } from './file-tree.ts';
import { submoduleRemote, submoduleUrl } from './submodules.ts';

export interface FetchOptions extends RemoteOptions {
  /** Holds the repository and its submodules, for one fetch at a time. The tree reads from it. */
  directory: string;
}

/** Set once all of a commit's objects are there. */
const WHOLE = 'refs/stepwell/whole';
const DEEPEST_SUBMODULE = 8;
/** Nothing prunes the commits that were fetched before, so a repository is fetched afresh now and then. */
const KEPT_MS = 7 * 86_400_000;

/** Fetches a branch, tag or commit, unless it is there already, and gives its files. */
export async function fetchTree(
  remote: RemoteInput,
  ref: string | undefined,
  options: FetchOptions,
  depth = 0,
): Promise<{ commit: string; tree: FileTree }> {
  const { git, commit } = await fetchInto(join(options.directory, 'repository'), remote, ref, options);
  const tree = await CommitTree.open(git, commit, async ({ path, sha }) => {
    try {
      if (depth >= DEEPEST_SUBMODULE) throw new StepwellError(`It lies more than ${DEEPEST_SUBMODULE} submodules deep`);
      const inner = submoduleRemote(remote, await submoduleUrl(git, commit, path));
      const directory = join(options.directory, createHash('sha256').update(path).digest('hex').slice(0, 16));
      return (await fetchTree(inner, sha, { ...options, directory, allowLocal: false }, depth + 1)).tree;
    } catch (error) {
      if (!(error instanceof StepwellError)) throw error;
      throw new TaskError(`The submodule ${path} cannot be fetched: ${error.message}`, { code: 'SUBMODULE_FAILED' });
    }
  });
  return { commit, tree };
}

async function fetchInto(directory: string, remote: RemoteInput, ref: string | undefined, options: RemoteOptions) {
  const discard = () => rm(directory, { recursive: true, force: true, maxRetries: 3 });
  const fetch = () => withRemote(remote, { ...options, directory }, (git) => bringUpToDate(git, ref));
  const head = await stat(join(directory, 'HEAD')).catch(() => undefined);
  if (head && Date.now() - head.mtimeMs > KEPT_MS) await discard();
  try {
    return await fetch();
  } catch (error) {
    // A git that was killed leaves lock files and half-written objects.
    if (!(head && error instanceof TaskError && error.code === 'GIT_FAILED')) throw error;
    await discard();
    return fetch();
  }
}

async function bringUpToDate(git: RemoteGit, ref: string | undefined) {
  const listed = await listRefs(git, ref);
  const wanted = listed.refs.get(fullNameOf(listed, ref) ?? '')?.commit ?? ref;
  const present = (await git.attempt(['rev-parse', '--verify', WHOLE])).stdout.toString().trim();
  if (present && present === wanted) return { git, commit: present };
  const commit = await fetchCommit(git, listed, ref);
  await git.run(['update-ref', WHOLE, commit]);
  return { git, commit };
}
