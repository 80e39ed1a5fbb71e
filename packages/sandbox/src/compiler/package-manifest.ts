import { posix } from 'node:path';
import { InvalidInputError, isPlainObject } from '@stepwell/model';
import { exports, imports, type Package } from 'resolve.exports';

/** How a module was asked for. A package may keep one file for each way. */
export type ImportKind = 'import' | 'require';

/** What a package.json says about finding modules. Paths are those of the tree. */
export class PackageManifest {
  readonly folder: string;
  readonly #fields: Package;

  constructor(path: string, text: string) {
    this.folder = posix.dirname(path);
    try {
      this.#fields = { name: posix.basename(this.folder), ...JSON.parse(text.replace(/^\uFEFF/, '')) };
    } catch (error) {
      throw new InvalidInputError(`${path} is not valid JSON: ${(error as Error).message}`);
    }
  }

  get version(): string {
    return String(this.#fields.version);
  }

  /** Whether a file of it may be left out when none of its exports is used. */
  get isFreeOfSideEffects(): boolean {
    return this.#fields.sideEffects === false;
  }

  /** What a folder stands for where there is no `exports`, best first. */
  mainFiles(kind: ImportKind): string[] {
    const { browser, module, main } = this.#fields;
    const files = kind === 'import' ? [browser, module, main] : [browser, main, module];
    return files.filter((file) => typeof file === 'string');
  }

  /** The targets of `.` or `./SUBPATH`, or undefined if there is no `exports`. Throws if it is not exported. */
  exported(subpath: string, kind: ImportKind): string[] | undefined {
    return this.#lookUp(exports, subpath, kind);
  }

  /** The targets of `#NAME`. */
  imported(name: string, kind: ImportKind): string[] | undefined {
    return this.#lookUp(imports, name, kind);
  }

  /** What the `browser` field puts in place of a package's name. False stands for an empty module. */
  replacementOfPackage(name: string): string | false | undefined {
    return this.#replacements().find(([from]) => from === name)?.[1];
  }

  /** What it puts in place of one of the package's own files. */
  replacementOfFile(path: string): string | false | undefined {
    const names = (from: string) => ['', '.js', '.json', '/index.js'].map((end) => posix.join(this.folder, from + end));
    return this.#replacements().find(([from]) => /[./]/.test(from) && names(from).includes(path))?.[1];
  }

  #replacements(): [string, string | false][] {
    const { browser } = this.#fields;
    return Object.entries(isPlainObject(browser) ? browser : {}).filter(
      (entry): entry is [string, string | false] => typeof entry[1] === 'string' || entry[1] === false,
    );
  }

  /** A flow has neither Node's modules nor a document, as a web worker has not. Node's file is the last resort. */
  #lookUp(find: typeof exports | typeof imports, entry: string, kind: ImportKind): string[] | undefined {
    const under = (...conditions: string[]) =>
      find(this.#fields, entry, { unsafe: true, conditions: [kind, 'production', ...conditions] }) || undefined;
    try {
      return under('worker', 'browser');
    } catch {
      try {
        return under('node', 'import', 'require');
      } catch {
        throw new InvalidInputError(`${posix.join(this.folder, 'package.json')} does not offer ${entry}`);
      }
    }
  }
}
