import { listTree, type RemoteGit, readBlobs, type TreeEntry } from '@stepwell/connectors';
import { assertReadable, type FileTree, isBelow } from './file-tree.ts';

/** Fetches the commit that a submodule is pinned to. */
export type OpenSubmodule = (entry: TreeEntry) => Promise<FileTree>;

/** Where a path leads: to a file, to a folder, or into a submodule. */
type Place = { path: string; entry?: TreeEntry; submodule?: { tree: FileTree; path: string } };

const MOST_LINKS = 40;
const SMALL_BYTES = 64 * 1024;
const READ_AHEAD_BYTES = 8 * 1024 * 1024;

/** The files of a commit, read from git's objects. A submodule is fetched only when a path in it is asked for. */
export class CommitTree implements FileTree {
  readonly #git: RemoteGit;
  readonly #entries: Map<string, TreeEntry>;
  readonly #openSubmodule: OpenSubmodule;
  readonly #submodules = new Map<string, Promise<FileTree>>();
  readonly #contents = new Map<string, Promise<Map<string, Buffer>>>();

  private constructor(git: RemoteGit, entries: TreeEntry[], openSubmodule: OpenSubmodule) {
    this.#git = git;
    this.#entries = new Map(entries.map((entry) => [entry.path, entry]));
    this.#openSubmodule = openSubmodule;
  }

  static async open(git: RemoteGit, commit: string, openSubmodule: OpenSubmodule): Promise<CommitTree> {
    return new CommitTree(git, await listTree(git, commit), openSubmodule);
  }

  async list(folder: string): Promise<string[]> {
    const place = await this.#locate(folder);
    if (!place || place.entry) return [];
    const inside = (path: string, from: string) => joined(folder, from ? path.slice(from.length + 1) : path);
    if (place.submodule) {
      const { tree, path: from } = place.submodule;
      return (await tree.list(from)).map((path) => inside(path, from));
    }
    const paths: string[][] = [];
    for (const { path, type } of this.#entries.values()) {
      if (!isBelow(path, place.path)) continue;
      paths.push(type === 'submodule' ? await this.list(inside(path, place.path)) : [inside(path, place.path)]);
    }
    return paths.flat();
  }

  async read(path: string): Promise<Buffer | undefined> {
    const { entry, submodule } = (await this.#locate(path)) ?? {};
    return entry ? this.#contentOf(entry) : submodule?.tree.read(submodule.path);
  }

  async stampOf(path: string): Promise<string | undefined> {
    const { entry, submodule } = (await this.#locate(path)) ?? {};
    return entry ? entry.sha : submodule?.tree.stampOf(submodule.path);
  }

  /** Follows links as a file system would, with the root as all that there is. */
  async #locate(given: string): Promise<Place | undefined> {
    const ahead = given.split('/');
    const walked: string[] = [];
    for (let links = 0, part = ahead.shift(); part !== undefined; part = ahead.shift()) {
      if (part === '..' && walked.pop() === undefined) return undefined;
      if (['', '.', '..'].includes(part)) continue;
      const path = [...walked, part].join('/');
      const entry = this.#entries.get(path);
      if (entry?.type === 'submodule') {
        return { path, submodule: { tree: await this.#submodule(entry), path: ahead.join('/') } };
      }
      if (entry?.type === 'symlink') {
        const target = (await this.#contentOf(entry)).toString();
        if (target.startsWith('/') || ++links > MOST_LINKS) return undefined;
        ahead.unshift(...target.split('/'));
      } else if (entry) return ahead.length === 0 ? { path, entry } : undefined;
      else walked.push(part);
    }
    return { path: walked.join('/') };
  }

  #submodule(entry: TreeEntry): Promise<FileTree> {
    const tree = this.#submodules.get(entry.path) ?? this.#openSubmodule(entry);
    this.#submodules.set(entry.path, tree);
    return tree;
  }

  async #contentOf(entry: TreeEntry): Promise<Buffer> {
    assertReadable(entry.path, entry.size);
    const batch =
      entry.size > SMALL_BYTES ? this.#load([entry]) : (this.#contents.get(entry.sha) ?? this.#readAhead(entry));
    return (await batch).get(entry.sha) as Buffer;
  }

  /** Starting git costs as much as reading a thousand small files, so those that follow are read too. */
  #readAhead(first: TreeEntry): Promise<Map<string, Buffer>> {
    const all = [...this.#entries.values()];
    const start = all.indexOf(first);
    const entries: TreeEntry[] = [];
    let bytes = 0;
    for (const entry of [...all.slice(start), ...all.slice(0, start)]) {
      if (entry.type === 'submodule' || entry.size > SMALL_BYTES || this.#contents.has(entry.sha)) continue;
      bytes += entry.size;
      if (bytes > READ_AHEAD_BYTES) break;
      entries.push(entry);
    }
    const batch = this.#load(entries);
    for (const { sha } of entries) this.#contents.set(sha, batch);
    return batch;
  }

  async #load(entries: TreeEntry[]): Promise<Map<string, Buffer>> {
    const contents = new Map<string, Buffer>();
    for await (const [{ sha }, content] of readBlobs(this.#git, entries)) contents.set(sha, content);
    return contents;
  }
}

function joined(folder: string, path: string): string {
  return folder ? `${folder}/${path}` : path;
}
