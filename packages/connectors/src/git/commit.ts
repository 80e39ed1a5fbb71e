import { InvalidInputError, type TaskContext, TaskError } from '@stepwell/model';
import { firstDifference, indexUpdates, storeChanges } from './changes.ts';
import { DEPTH_FOR_ONE } from './history.ts';
import { planAndPush } from './push.ts';
import type { RemoteGit } from './remote-process.ts';
import { BRANCHES, fetchCommit, notFound, type RemoteRefs } from './remote-refs.ts';
import { listTree } from './remote-tree.ts';
import type { GitInput, InputOf } from './schemas.ts';

export async function commitFiles(
  git: RemoteGit,
  first: RemoteRefs,
  { ref, author, message, files, from, basedOn }: InputOf<'commit'>,
  context: TaskContext,
) {
  const branch = branchOf(git, first, ref);
  const changes = await storeChanges(git, files, context);
  const readTree = basedOn && (await listTree(git, await fetchCommit(git, first, basedOn)));

  return planAndPush(git, first, context, async (listed) => {
    const exists = listed.refs.has(branch);
    // A misspelt branch must not become a new one.
    if (!exists && !from && listed.refs.size > 0) {
      throw notFound(git, listed, ref, '. To create the branch, give from');
    }
    const start = exists ? branch : from;
    const parent = start && (await fetchCommit(git, listed, start, DEPTH_FOR_ONE));
    const tree = parent ? await listTree(git, parent) : [];
    const updates = indexUpdates(tree, changes);
    if (parent && updates.length === 0) {
      return { commit: parent, update: exists ? undefined : { ref: branch, id: parent } };
    }
    const conflict = readTree && firstDifference(readTree, tree, changes);
    if (conflict) {
      throw new TaskError(`${conflict} has changed since ${basedOn}. Read it again`, { code: 'FILE_CHANGED' });
    }
    const id = await writeCommit(git, parent, updates, message, author);
    return { commit: id, update: { ref: branch, id } };
  });
}

function branchOf(git: RemoteGit, listed: RemoteRefs, ref: string | undefined): string {
  if (ref === undefined || ref === 'HEAD') {
    if (!listed.head) throw notFound(git, listed, undefined);
    return listed.head;
  }
  const branch = ref.startsWith('refs/') ? ref : `${BRANCHES}${ref}`;
  const isOther = !listed.refs.has(branch) && (listed.refs.has(`refs/tags/${ref}`) || /^[\da-f]{40}$/i.test(ref));
  if (isOther || !branch.startsWith(BRANCHES)) throw new InvalidInputError('ref: must be a branch, to commit to it');
  return branch;
}

async function writeCommit(
  git: RemoteGit,
  parent: string | undefined,
  updates: string[],
  message: string,
  { name, email }: GitInput['author'],
): Promise<string> {
  await git.run(['read-tree', parent ?? '--empty']);
  if (updates.length > 0) {
    const { exitCode, stderr } = await git.attempt(['update-index', '-z', '--index-info'], {
      input: updates.map((line) => `${line}\0`).join(''),
    });
    // Git skips a path that it will not have with no more than a warning.
    if (exitCode !== 0 || stderr.includes('Ignoring path')) {
      throw new TaskError(`Git does not accept a path: ${stderr.trim()}`, { code: 'BAD_PATH' });
    }
  }
  const tree = await git.text(['write-tree']);
  const env = { GIT_AUTHOR_NAME: name, GIT_AUTHOR_EMAIL: email, GIT_COMMITTER_NAME: name, GIT_COMMITTER_EMAIL: email };
  return git.text(['commit-tree', tree, ...(parent ? ['-p', parent] : [])], { input: messageText(message), env });
}

export function messageText(message: string): string {
  return `${message.replaceAll('\r\n', '\n')}\n`;
}
