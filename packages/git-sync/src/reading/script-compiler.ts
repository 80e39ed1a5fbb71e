import { createHash } from 'node:crypto';
import type { Issue } from '@stepwell/model';
import type { FlowBundle, SourceTree } from '@stepwell/sandbox';
import { keyOf } from '@stepwell/workspace';
import { withPackages } from '../packages/with-packages.ts';
import { failureOf, type Reading, type TreeDocument } from './reading.ts';
import { hasDefaultExport } from './script-file.ts';
import { type ReaderSettings, sourcesOf } from './sources.ts';

export type Compile = (sources: SourceTree, path: string) => Promise<FlowBundle>;

/** What came of compiling a script. It holds for as long as the files that the compiler looked for stay as they are. */
export interface Compilation {
  /** Also those that were not there, since a new file can change what an import means. */
  sought: string[];
  stamp: string;
  imports: string[];
  issues?: Issue[];
}

/** The bundler works on threads of its own, so a few at a time keep them and the main thread busy. */
const AT_A_TIME = 4;
const isInPackage = (path: string) => /(^|\/)node_modules\//.test(path);

/** Finds what the scripts of a reading import, and which do not compile. */
export class ScriptCompiler {
  /** By path. Pass them as `known` next time, and only what has changed is compiled. */
  readonly compilations = new Map<string, Compilation>();
  readonly #reading: Reading;
  readonly #compile: Compile;
  readonly #release: string;
  readonly #sources: SourceTree;
  /** The tree's own files that decide what the packages hold: lock files, and folders that those link to. */
  readonly #behindPackages = new Set<string>();

  constructor(reading: Reading, compile: Compile, settings: ReaderSettings) {
    this.#reading = reading;
    this.#compile = compile;
    this.#release = settings.release;
    const own = sourcesOf(reading.tree);
    const read = (path: string) => {
      if (!isInPackage(path)) this.#behindPackages.add(path);
      return own.read(path);
    };
    const packages = withPackages({ read }, settings);
    this.#sources = { read: (path) => (isInPackage(path) ? packages : own).read(path) };
  }

  /** Gives the reading without what does not compile, and without files that only serve other scripts. */
  async compileAll(known = new Map<string, Compilation>(), signal?: AbortSignal): Promise<Reading> {
    const { documents, failures } = this.#reading;
    const scripts = documents.filter(({ lacks }) => lacks === 'modules');
    const waiting = [...new Set(scripts.map(({ file = '' }) => file))].reverse();
    const work = async () => {
      for (let path = waiting.pop(); path !== undefined; path = waiting.pop()) {
        signal?.throwIfAborted();
        this.compilations.set(path, await this.#examine(path, known.get(path)));
      }
    };
    await Promise.all(Array.from({ length: AT_A_TIME }, work)).finally(() => waiting.splice(0));

    const imported = new Set(
      [...this.compilations].flatMap(([path, { sought }]) => sought.filter((file) => file !== path)),
    );
    const issuesIn = (file = '') => this.compilations.get(file)?.issues;
    const isShared = ({ file = '', spec }: TreeDocument) =>
      imported.has(file) && !hasDefaultExport(String(spec.script));
    const broken = scripts.filter((script) => issuesIn(script.file) && !isShared(script));
    return {
      ...this.#reading,
      documents: documents.filter(({ file, lacks, madeFor }) => !((lacks === 'modules' || madeFor) && issuesIn(file))),
      failures: [
        ...failures,
        ...broken.map(({ file = '', ...script }) => ({ file, key: keyOf(script), issues: issuesIn(file) ?? [] })),
      ],
    };
  }

  /** The document with the files that its script imports. */
  async withModules(document: TreeDocument): Promise<TreeDocument> {
    const modules: Record<string, string | undefined> = {};
    for (const path of this.compilations.get(document.file ?? '')?.imports ?? [])
      modules[path] = await this.#sources.read(path);
    return { ...document, spec: { ...document.spec, ...(Object.keys(modules).length > 0 && { modules }) } };
  }

  async #examine(path: string, known?: Compilation): Promise<Compilation> {
    if (known?.stamp && known.stamp === (await this.#stampOf(known.sought))) return known;
    const asked = new Set<string>();
    const read = (file: string) => {
      asked.add(file);
      return this.#sources.read(file);
    };
    const result = await this.#compile({ read }, path).then(
      ({ files }) => ({ imports: Object.keys(files).filter((file) => file !== path), issues: undefined }),
      (error) => ({ imports: [], issues: failureOf(error, path).issues }),
    );
    const usesPackages = [...asked].some(isInPackage);
    const sought = [...new Set([...asked, ...(usesPackages ? this.#behindPackages : [])])].sort();
    const stamp = await this.#stampOf(sought);
    // A package may be missing only because its registry could not be reached.
    return { ...result, sought, stamp: result.issues && usesPackages ? '' : stamp };
  }

  async #stampOf(paths: string[]): Promise<string> {
    const hash = createHash('sha256').update(this.#release);
    for (const path of paths) {
      const stamp = await this.#reading.tree.stampOf(path).catch((error) => failureOf(error, path).issues);
      hash.update(JSON.stringify([path, stamp]));
    }
    return hash.digest('base64url').slice(0, 22);
  }
}
