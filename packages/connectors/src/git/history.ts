import type { RemoteGit } from './remote-process.ts';
import type { Commit } from './schemas.ts';

const FIELDS = ['%H', '%P', '%an', '%ae', '%aI', '%cn', '%ce', '%cI', '%B'];

/** A shallow fetch hides the parents of its oldest commits, so describing one commit takes two. */
export const DEPTH_FOR_ONE = 2;

export async function readLog(git: RemoteGit, commit: string, limit: number, paths: string[] = []): Promise<Commit[]> {
  // The ./ keeps a path that starts with a dash from looking like an option to simple-git.
  const only = paths.length > 0 ? ['--', ...paths.map((path) => `./${path}`)] : [];
  const args = ['log', '-z', `--max-count=${limit}`, `--format=${FIELDS.join('%x00')}`, commit, ...only];
  const values = (await git.run(args)).toString().split('\0').slice(0, -1).values();
  const next = (): string => values.next().value ?? '';
  const person = () => ({ name: next(), email: next(), at: next().replace(/Z$/, '+00:00') });
  const commits: Commit[] = [];
  for (const sha of values) {
    const parents = next().split(' ').filter(Boolean);
    commits.push({ sha, parents, author: person(), committer: person(), message: next().trimEnd() });
  }
  return commits;
}
