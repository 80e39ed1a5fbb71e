import { InvalidInputError, suggestion, TaskError } from '@stepwell/model';
import { failureOf, type RemoteGit } from './remote-process.ts';

export interface RemoteRefs {
  /** By full name. `commit` differs from `id` for an annotated tag. */
  refs: Map<string, { id: string; commit: string }>;
  /** The full name of the default branch, unless the repository is empty. */
  head?: string;
}

export const BRANCHES = 'refs/heads/';
export const TAGS = 'refs/tags/';
export const COMMIT_ID = /^[\da-f]{7,40}$/i;
/** The depth that git takes for all of history. */
export const WHOLE_HISTORY = 0x7fff_ffff;

/** The rules of git-check-ref-format, and no start that would make it an option or a forced refspec. */
export function isRefName(name: string): boolean {
  return !/^$|^[-+/]|^@$|[\p{Cc} ~^:?*[\\]|\.\.|@\{|\/\/|(^|\/)\.|\.lock(\/|$)|[./]$/u.test(name);
}

/** Lists the branches and tags, and `ref` if it is some other full name, such as refs/pull/1/head. */
export async function listRefs(git: RemoteGit, ref = ''): Promise<RemoteRefs> {
  const other = ref.startsWith('refs/') && isRefName(ref) ? [ref] : [];
  const text = await git.text(['ls-remote', '--symref', 'origin', 'HEAD', `${BRANCHES}*`, `${TAGS}*`, ...other]);
  const listed: RemoteRefs = { refs: new Map() };
  for (const [value = '', name = ''] of text.split('\n').map((line) => line.split('\t'))) {
    const peeled = listed.refs.get(name.replace(/\^\{\}$/, ''));
    if (value.startsWith('ref: ')) listed.head = name === 'HEAD' ? value.slice('ref: '.length) : listed.head;
    else if (peeled) peeled.commit = value;
    else if (name.startsWith('refs/')) listed.refs.set(name, { id: value, commit: value });
  }
  return listed;
}

/** Fetches a branch, a tag or a commit, by default the default branch, and gives the commit's id. */
export async function fetchCommit(git: RemoteGit, listed: RemoteRefs, ref: string | undefined, depth = 1) {
  if (ref !== undefined && !isRefName(ref)) throw new InvalidInputError('ref: is not a valid name for a Git ref');
  const name = fullNameOf(listed, ref);
  if (name) await git.run(fetchArguments(depth, `+${name}:refs/stepwell/fetched`));
  else if (ref && COMMIT_ID.test(ref) && listed.refs.size > 0) await fetchById(git, ref, depth);
  else throw notFound(git, listed, ref);

  const found = await git.attempt(['rev-parse', '--verify', `${name ? 'refs/stepwell/fetched' : ref}^{commit}`]);
  if (found.exitCode !== 0) throw notFound(git, listed, ref);
  return found.stdout.toString().trim();
}

/** The ref that a name means, or undefined if there is none. */
export function fullNameOf({ refs, head }: RemoteRefs, ref: string | undefined): string | undefined {
  if (ref === undefined || ref === 'HEAD') return head;
  // As in git, a whole id is never a name: or whoever can push a branch could change what a pinned commit means.
  if (/^[\da-f]{40}$/i.test(ref)) return undefined;
  if (refs.has(ref)) return ref;
  const [name, other] = [`${BRANCHES}${ref}`, `${TAGS}${ref}`].filter((candidate) => refs.has(candidate));
  if (other) throw new TaskError(`${ref} is a branch and a tag. Give ${name} or ${other}`, { code: 'AMBIGUOUS_REF' });
  return name;
}

export function namesUnder(prefix: string, { refs }: RemoteRefs): { name: string; sha: string }[] {
  const under = [...refs].filter(([name]) => name.startsWith(prefix));
  return under.map(([name, { commit }]) => ({ name: name.slice(prefix.length), sha: commit }));
}

export function notFound(git: RemoteGit, listed: RemoteRefs, ref: string | undefined, advice = ''): TaskError {
  const known = [...namesUnder(BRANCHES, listed), ...namesUnder(TAGS, listed)].map(({ name }) => name);
  const lack = ref ? `no branch, tag or commit "${ref}"${suggestion(ref, known)}` : 'no default branch. Give ref';
  return new TaskError(`${git.name} ${listed.refs.size === 0 ? 'is empty, and has' : 'has'} ${lack}${advice}`, {
    code: 'REF_NOT_FOUND',
  });
}

/** A server cannot be asked for a shortened id, and some serve no id that is not the tip of a ref. */
async function fetchById(git: RemoteGit, id: string, depth: number): Promise<void> {
  if (id.length === 40) {
    const args = fetchArguments(depth, id);
    const result = await git.attempt(args);
    if (result.exitCode === 0) return;
    if (!/unadvertised object|not our ref|couldn't find remote ref/.test(result.stderr)) throw failureOf(args, result);
  }
  const everything = [`+${BRANCHES}*:refs/stepwell/heads/*`, `+${TAGS}*:refs/stepwell/tags/*`];
  await git.run(fetchArguments(WHOLE_HISTORY, ...everything));
}

function fetchArguments(depth: number, ...refspecs: string[]): string[] {
  return ['fetch', '--no-tags', `--depth=${depth}`, 'origin', ...refspecs];
}
