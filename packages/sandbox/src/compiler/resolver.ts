import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import { InvalidInputError, ResourceNotFoundError } from '@stepwell/model';
import { adviceForModule } from '../runtime-v1/unavailable.ts';
import { type ImportKind, PackageManifest } from './package-manifest.ts';
import { findModule, pathWithinRoot, type SourceTree } from './source-tree.ts';

/** A file of the tree, or false for a module that a package's `browser` field empties. */
export type Resolved = string | false;

const RELATIVE = /^\.\.?(\/|$)/;
const PACKAGE_AND_SUBPATH = /^((?:@[^/\\]+\/)?[^/\\.@][^/\\]*)(\/.*)?$/;

export function isInPackage(path: string): boolean {
  return /(^|\/)node_modules\//.test(path);
}

/**
 * Finds the file that an import names. It goes only by the files that it finds, never by a folder's existence, so a
 * tree of just those files gives the same answers. What is absent throws ResourceNotFoundError.
 */
export class Resolver {
  readonly #tree: SourceTree;
  readonly #manifests = new Map<string, Promise<PackageManifest | undefined>>();

  constructor(tree: SourceTree) {
    this.#tree = tree;
  }

  async resolve(specifier: string, importer: string, kind: ImportKind): Promise<Resolved> {
    const owner = RELATIVE.test(specifier) ? undefined : await this.packageOf(importer);
    const replacement = owner?.replacementOfPackage(specifier);
    if (replacement === false) return false;
    const from = owner && replacement !== undefined ? posix.join(owner.folder, 'package.json') : importer;
    const path = await this.#find(replacement ?? specifier, from, kind);

    const home = await this.packageOf(path);
    const other = home?.replacementOfFile(path);
    if (!home || other === undefined) return path;
    return other && ((await this.#fileIn(home, other, kind)) ?? this.#find(other, path, kind));
  }

  /** The installed package that a file belongs to. */
  async packageOf(path: string): Promise<PackageManifest | undefined> {
    const [folder] = /^(?:.*\/)?node_modules\/(?:@[^/]+\/)?[^/]+(?=\/)/.exec(path) ?? [];
    return folder === undefined ? undefined : this.#manifestIn(folder);
  }

  /** The package of this name that is nearest to the importer. */
  packageNamed(name: string, importer: string): Promise<PackageManifest | undefined> {
    return this.#nearestManifest(importer, posix.join('node_modules', name));
  }

  async #find(specifier: string, importer: string, kind: ImportKind): Promise<string> {
    if (!isBuiltin(specifier) && /^(\/|\\|[a-z][a-z\d+.-]*:)/i.test(specifier)) {
      throw new InvalidInputError(
        `Cannot import ${specifier}: a flow imports only files of its own repository, by relative path`,
      );
    }
    const path = RELATIVE.test(specifier)
      ? await this.#relative(specifier, importer, kind)
      : await (specifier.startsWith('#')
          ? this.#private(specifier, importer, kind)
          : this.#bare(specifier, importer, kind));
    if (path !== undefined) return path;
    throw new ResourceNotFoundError(
      specifier.endsWith('.node')
        ? `${specifier} is native code, and a flow can use only pure JavaScript`
        : `Cannot find ${specifier}: there is no such TypeScript, JavaScript or JSON file`,
    );
  }

  #relative(specifier: string, importer: string, kind: ImportKind): Promise<string | undefined> {
    const path = pathWithinRoot(importer, specifier);
    if (path === undefined)
      throw new InvalidInputError(`Cannot import ${specifier}: it is outside the flow's repository`);
    return isInPackage(path) ? this.#fileOrFolder(path, kind) : findModule(this.#tree, path);
  }

  async #private(specifier: string, importer: string, kind: ImportKind): Promise<string | undefined> {
    const manifest = (await this.packageOf(importer)) ?? (await this.#nearestManifest(importer, '.'));
    const [target] = manifest?.imported(specifier, kind) ?? [];
    if (!manifest || target === undefined || target.startsWith('#')) return undefined;
    return this.#find(target, posix.join(manifest.folder, 'package.json'), kind);
  }

  async #bare(specifier: string, importer: string, kind: ImportKind): Promise<string | undefined> {
    const [, name, subpath = ''] = PACKAGE_AND_SUBPATH.exec(specifier) ?? [];
    // A package such as `events` or `buffer` may stand in for Node's module of that name.
    const manifest = name && !name.includes(':') ? await this.packageNamed(name, importer) : undefined;
    if (!manifest) {
      throw new ResourceNotFoundError(
        isBuiltin(specifier)
          ? `${specifier} is not available in a flow. ${adviceForModule(specifier)}`
          : `Cannot find the package ${name ?? specifier}. Add it to the flow's repository with npm install`,
      );
    }
    for (const target of manifest.exported(`.${subpath}`, kind) ?? [`.${subpath}`]) {
      const path = await this.#fileIn(manifest, target, kind);
      if (path !== undefined) return path;
    }
    return undefined;
  }

  async #fileIn({ folder }: PackageManifest, target: string, kind: ImportKind): Promise<string | undefined> {
    const path = pathWithinRoot(posix.join(folder, 'package.json'), target);
    return path !== undefined && `${path}/`.startsWith(`${folder}/`) ? this.#fileOrFolder(path, kind) : undefined;
  }

  /** As Node does inside a package: the file, then what the folder's own package.json names, then its index. */
  async #fileOrFolder(path: string, kind: ImportKind): Promise<string | undefined> {
    const folder = path.replace(/\/$/, '');
    const file = path.endsWith('/') ? undefined : await this.#firstFile(path, ['', '.js', '.json', '.mjs', '.cjs']);
    if (file !== undefined) return file;
    for (const main of (await this.#manifestIn(folder))?.mainFiles(kind) ?? []) {
      const named = pathWithinRoot(posix.join(folder, 'package.json'), main);
      const found = named && (await this.#firstFile(named.replace(/\/$/, ''), ['', '.js', '.json', '/index.js']));
      if (found) return found;
    }
    return (await this.#firstFile(folder, ['/index.js', '/index.json'])) ?? findModule(this.#tree, path);
  }

  async #firstFile(path: string, endings: string[]): Promise<string | undefined> {
    for (const candidate of endings.map((ending) => path + ending)) {
      if (/\.([cm]?js|m?ts|json)$/.test(candidate) && (await this.#tree.read(candidate)) !== undefined)
        return candidate;
    }
    return undefined;
  }

  async #nearestManifest(importer: string, below: string): Promise<PackageManifest | undefined> {
    for (let folder = posix.dirname(importer); ; folder = posix.dirname(folder)) {
      const manifest =
        posix.basename(folder) === 'node_modules' ? undefined : await this.#manifestIn(posix.join(folder, below));
      if (manifest || folder === posix.dirname(folder)) return manifest;
    }
  }

  #manifestIn(folder: string): Promise<PackageManifest | undefined> {
    const path = posix.join(folder, 'package.json');
    const read = async () => {
      const text = await this.#tree.read(path);
      return text === undefined ? undefined : new PackageManifest(path, text);
    };
    const manifest = this.#manifests.get(path) ?? read();
    this.#manifests.set(path, manifest);
    return manifest;
  }
}
