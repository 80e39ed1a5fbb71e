import { posix } from 'node:path';
import { InvalidInputError, isPlainObject } from '@stepwell/model';
import { z } from 'zod';

/** One release in the registry, and the hash that its archive must have. */
export interface Release {
  name: string;
  version: string;
  integrity: string;
}

/** Where a file below node_modules comes from: an archive, or another path of the repository. */
export type Origin = { release: Release; file: string } | { path: string };

const NAME = /^(@[a-z\d][\w.~-]*\/[\w~][\w.~-]*|[a-z\d][\w.~-]*)$/i;
/** npm would take a version that ends like an archive for the name of a local file. */
const VERSION = /^\d+\.\d+\.\d+([-+][a-z\d.+-]+)?(?<!\.(tgz|tar|tar.gz))$/i;

const entrySchema = z
  .object({
    name: z.string(),
    version: z.string(),
    resolved: z.string(),
    integrity: z.string(),
    link: z.boolean(),
    inBundle: z.boolean(),
  })
  .partial();

/** A package-lock.json. It says which release belongs where; where that is fetched from is never its to say. */
export class LockFile {
  readonly #path: string;
  readonly #entries: Map<string, unknown>;

  constructor(path: string, text: string) {
    this.#path = path;
    let packages: unknown;
    try {
      packages = JSON.parse(text.replace(/^\uFEFF/, ''))?.packages;
    } catch (error) {
      throw new InvalidInputError(`${path} is not valid JSON: ${(error as Error).message}`);
    }
    if (!isPlainObject(packages)) {
      throw new InvalidInputError(`${path} lists no "packages". Write it anew with npm 7 or later: npm install`);
    }
    this.#entries = new Map(Object.entries(packages).map(([key, entry]) => [posix.join(path, '..', key), entry]));
  }

  /** Undefined if no locked package holds this path. */
  originOf(path: string): Origin | undefined {
    const folders = [...path.matchAll(/(?<=^|\/)node_modules\/((?:@[^/]+\/)?[^/]+)(?=\/)/g)].reverse();
    for (const { 0: matched, 1: installedAs = '', index } of folders) {
      const folder = path.slice(0, index + matched.length);
      if (!this.#entries.has(folder)) continue;
      const entry = entrySchema.safeParse(this.#entries.get(folder)).data;
      if (!entry) throw this.#refusal(installedAs, 'has an entry that npm would not write');
      // Its files are in the archive of the package around it.
      if (entry.inBundle && folders.at(-1)?.index !== index) continue;
      const file = path.slice(folder.length + 1);
      if (entry.link) return { path: posix.join(this.#linkTarget(installedAs, entry.resolved), file) };
      return { release: this.#release(installedAs, entry), file };
    }
    return undefined;
  }

  #linkTarget(name: string, resolved = ''): string {
    const target = posix.join(this.#path, '..', resolved);
    if (/^\/|[:\\]/.test(resolved) || /^\.\.(\/|$)|(^|\/)node_modules(\/|$)/.test(target)) {
      throw this.#refusal(name, "is a link that leads out of the repository's own files");
    }
    return target;
  }

  #release(installedAs: string, entry: z.output<typeof entrySchema>): Release {
    const { name = installedAs, version = '', resolved = 'https:', integrity } = entry;
    if (!/^https?:/.test(resolved) || !NAME.test(name) || !VERSION.test(version)) {
      throw this.#refusal(installedAs, 'is not a release from an npm registry, and only those are installed');
    }
    if (!integrity)
      throw this.#refusal(installedAs, 'has no integrity. Delete the file and node_modules, and run npm install');
    return { name, version, integrity };
  }

  #refusal(name: string, problem: string): InvalidInputError {
    return new InvalidInputError(`In ${this.#path}, ${name} ${problem}`);
  }
}
