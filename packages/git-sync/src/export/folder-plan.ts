import { UNLISTED_FOLDERS } from '../trees/folder-tree.ts';

/** A file of an export: its text, or the id of the file record whose bytes it has. */
export type ExportedFile = { path: string; text: string } | { path: string; fileId: string };

/** What Windows, macOS or Linux would refuse or change in the name of a file or folder. */
const UNPORTABLE = /^\.{0,2}$|[<>:"\\|?*]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** The files of an export so far. It takes only those that can lie side by side on any system. */
export class FolderPlan {
  readonly #files = new Map<string, ExportedFile>();
  /** By the name in lower case, as it is spelt. */
  readonly #folders = new Map<string, string>();

  get files(): ExportedFile[] {
    return [...this.#files.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
  }

  /** Adds all of these, or says that it cannot. */
  add(files: ExportedFile[]): boolean {
    if (!files.every((file) => this.#fits(file))) return false;
    for (const file of files) {
      this.#files.set(file.path.toLowerCase(), file);
      for (const folder of foldersOf(file.path)) this.#folders.set(folder.toLowerCase(), folder);
    }
    return true;
  }

  #fits(file: ExportedFile): boolean {
    const key = file.path.toLowerCase();
    if (this.#files.has(key)) return JSON.stringify(this.#files.get(key)) === JSON.stringify(file);
    const isPortable = (part: string) =>
      !UNPORTABLE.test(part) && !UNLISTED_FOLDERS.includes(part) && Buffer.byteLength(part) <= 255;
    const isFree = (folder: string) =>
      !this.#files.has(folder.toLowerCase()) && (this.#folders.get(folder.toLowerCase()) ?? folder) === folder;
    return key.split('/').every(isPortable) && !this.#folders.has(key) && foldersOf(file.path).every(isFree);
  }
}

function foldersOf(path: string): string[] {
  const parts = path.split('/');
  return parts.slice(1).map((_, index) => parts.slice(0, index + 1).join('/'));
}
