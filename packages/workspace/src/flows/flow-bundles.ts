import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import { gunzip, gzipSync } from 'node:zlib';
import { CompileError, formatIssue } from '@stepwell/model';
import type { SchemaValidator } from '@stepwell/sandbox';
import { type Compiler, type FlowBundle, loadCompiler, type SourceTree, Traceback, treeOf } from '@stepwell/sandbox';
import type { Store, Tables } from '@stepwell/store';
import { LRUCache } from 'lru-cache';

export interface LoadedBundle extends FlowBundle {
  traceback: Traceback;
  /** Whether its sources mention a source of random values. */
  drawsRandom: boolean;
  /** The text of a line of its sources. */
  lineAt(place: { file: string; line: number }): string;
}

const sha256 = (text: string) => createHash('sha256').update(text).digest('hex');

/** Of what is not shared with other bundles, as the libraries are. */
const sizeOf = ({ files, sourceMap }: FlowBundle) =>
  1000 + sourceMap.length + 2 * Object.values(files).reduce((total, source) => total + source.length, 0);

/** Compiles flows, and keeps the results under the hash of their content. */
export class FlowBundles {
  readonly #store: Store;
  readonly #schemas: SchemaValidator;
  readonly #bySource = new LRUCache<string, FlowBundle>({ maxSize: 64 * 1024 * 1024, sizeCalculation: sizeOf });
  readonly #byHash: LRUCache<string, LoadedBundle>;
  #compiler?: Promise<Compiler>;
  /** How many flows this process has compiled. */
  compilations = 0;

  constructor(store: Store, schemas: SchemaValidator) {
    this.#store = store;
    this.#schemas = schemas;
    this.#byHash = new LRUCache({ max: 300, ignoreFetchAbort: true, fetchMethod: (hash) => this.#read(hash) });
  }

  /** A result is remembered, so compiling ahead of a transaction keeps that transaction short. */
  async compile(files: Record<string, string>, path: string): Promise<FlowBundle> {
    const key = sourceKey(files, path);
    const bundle = this.#bySource.get(key) ?? (await this.compileFrom(treeOf(files), path));
    this.#bySource.set(key, bundle);
    return bundle;
  }

  /** Compiles a flow that lies in a repository. The result's `files` are those that it needs. */
  async compileFrom(tree: SourceTree, path: string): Promise<FlowBundle> {
    this.#compiler ??= loadCompiler();
    this.compilations++;
    const bundle = await (await this.#compiler).compile(tree, path);
    for (const [name, schema] of Object.entries(bundle.schemas)) {
      await this.#schemas.compile(schema).catch((error) => {
        const issue = { file: path, path: name, message: `is not a valid JSON Schema: ${error.message}` };
        throw new CompileError(`${path} does not compile: ${formatIssue(issue)}`, { issues: [issue] });
      });
    }
    this.#bySource.set(sourceKey(bundle.files, path), bundle);
    return bundle;
  }

  /** Gives the hash. */
  async store(tables: Tables, bundle: FlowBundle): Promise<string> {
    const text = JSON.stringify(bundle);
    const hash = sha256(text);
    await tables.blobs.put(hash, null, gzipSync(text));
    return hash;
  }

  load(hash: string): Promise<LoadedBundle> {
    return this.#byHash.forceFetch(hash);
  }

  async #read(hash: string): Promise<LoadedBundle> {
    const bytes = await promisify(gunzip)(await this.#store.read.blobs.get(hash));
    const bundle: FlowBundle = JSON.parse(bytes.toString());
    const lines = new Map<string, string[]>();
    function lineAt({ file, line }: { file: string; line: number }): string {
      if (!lines.has(file)) lines.set(file, bundle.files[file]?.split('\n') ?? []);
      return lines.get(file)?.[line - 1] ?? '';
    }
    const drawsRandom = Object.values(bundle.files).some((text) =>
      /\b(random|randomUUID|getRandomValues)\b/.test(text),
    );
    return { ...bundle, traceback: new Traceback(bundle.sourceMap), drawsRandom, lineAt };
  }
}

function sourceKey(files: Record<string, string>, path: string): string {
  return sha256(JSON.stringify([path, Object.entries(files).sort(([a], [b]) => (a < b ? -1 : 1))]));
}
