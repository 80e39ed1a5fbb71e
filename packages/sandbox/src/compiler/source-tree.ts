import { posix } from 'node:path';

/** The files that a flow may import, by their path from the root of its repository. The compiler reads nothing else. */
export interface SourceTree {
  /** Undefined if there is no such file. */
  read(path: string): string | undefined | Promise<string | undefined>;
}

const EXTENSIONS = ['.ts', '.mts', '.js', '.mjs', '.cjs', '.json'];

export function treeOf(files: Record<string, string>): SourceTree {
  return { read: (path) => (Object.hasOwn(files, path) ? files[path] : undefined) };
}

/** The path that a relative import names, or undefined if it leaves the root. */
export function pathWithinRoot(importer: string, specifier: string): string | undefined {
  const path = posix.join(posix.dirname(importer), specifier);
  return path === '..' || path.startsWith('../') || path.includes('\\') ? undefined : path;
}

/** Finds a module as TypeScript would: the extension may be left out, and `.js` may stand for `.ts`. */
export async function findModule(tree: SourceTree, path: string): Promise<string | undefined> {
  const candidates = [
    ...(EXTENSIONS.includes(posix.extname(path)) ? [path, path.replace(/\.(m?)js$/, '.$1ts')] : []),
    ...EXTENSIONS.map((extension) => `${path}${extension}`),
    ...EXTENSIONS.map((extension) => posix.join(path, `index${extension}`)),
  ];
  for (const candidate of candidates) if ((await tree.read(candidate)) !== undefined) return candidate;
  return undefined;
}
