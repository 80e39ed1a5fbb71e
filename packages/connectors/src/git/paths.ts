// macOS ignores these code points in a name. Windows ignores dots and spaces at its end, and knows .git as git~1.
const IGNORED_BY_MACOS = /[\u200C-\u200F\u202A-\u202E\u206A-\u206F\uFEFF]/g;
const GIT_FOLDER = /^(\.git|git~1)[. ]*(:|$)/i;

/** Drops `.` and empty segments. The repository's root is the empty path. */
export function normalizePath(path: string): string {
  return path
    .split('/')
    .filter((segment) => segment !== '' && segment !== '.')
    .join('/');
}

/** Why this is no path of a file in a repository, on any system where someone may check it out. */
export function problemWithPath(path: string): string | undefined {
  const segments = path.replace(IGNORED_BY_MACOS, '').split(/[/\\]/);
  if (/\p{Cc}/u.test(path)) return 'cannot hold a control character';
  if (/^([/\\]|[a-z]:[/\\])/i.test(path)) return "must be relative to the repository's root";
  if (segments.includes('..')) return "cannot hold '..'";
  if (segments.some((segment) => GIT_FOLDER.test(segment))) return 'cannot enter .git';
  return undefined;
}

/** A normalised path, and each folder that it lies in, down from the root. */
export function withFolders(path: string): string[] {
  return ['', ...[...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index)), path];
}

/** For each of these normalised paths, the entries at it or below it. */
export function entriesAt<Entry extends { path: string }>(paths: string[], tree: Entry[]): Map<string, Entry[]> {
  const found = new Map<string, Entry[]>(paths.map((path) => [path, []]));
  for (const entry of tree) for (const place of withFolders(entry.path)) found.get(place)?.push(entry);
  return found;
}
