import { formatBytes, type Issue, LIMITS, ResourceNotFoundError } from '@stepwell/model';
import type { Plugin } from 'rolldown';
import { PROVIDED_MODULES } from './provided-modules.ts';
import { markSchemasPure } from './pure-schemas.ts';
import { isInPackage, Resolver } from './resolver.ts';
import type { SourceTree } from './source-tree.ts';

export const ENTRY = '\0entry';

/** Module ids are the tree's paths under this folder, which exists nowhere. */
export const VIRTUAL_ROOT = '/stepwell-source/';

const EMPTY = '\0empty';
/** Followed by the reason, in hex: the bundler makes a variable's name of an id. */
const ABSENT = '\0absent/';

const MOST_BYTES_IN_ALL = 8 * LIMITS.sourceBytes;

export interface Reading {
  /** Every file that was found, whether it was bundled or only steered an import. */
  files: Map<string, string>;
  issues: Issue[];
}

/** Answers every import itself, so that the bundler never gets to look at the disk. */
export function sourcePlugin(
  source: SourceTree,
  entry: { code: string; dropsSchemas: boolean },
  reading: Reading,
): Plugin {
  const tree = notingTree(source, reading);
  const resolver = new Resolver(tree);

  /** A package that was written for another Zod than ours keeps its own. */
  async function isProvided(specifier: string, file: string): Promise<boolean> {
    if (specifier !== 'zod' || !isInPackage(file)) return PROVIDED_MODULES.has(specifier);
    return (await resolver.packageNamed('zod', file))?.version.startsWith('4.') ?? true;
  }

  return {
    name: 'stepwell-source',
    async resolveId(specifier, importer, { kind }) {
      if (importer === undefined || importer === ENTRY) return specifier;
      const file = importer.slice(VIRTUAL_ROOT.length);
      try {
        if (await isProvided(specifier, file)) return `\0${specifier}`;
        const path = await resolver.resolve(specifier, file, kind === 'require-call' ? 'require' : 'import');
        if (path === false) return EMPTY;
        const isPure = (await resolver.packageOf(path))?.isFreeOfSideEffects;
        return { id: `${VIRTUAL_ROOT}${path}`, moduleSideEffects: isPure ? false : null };
      } catch (error) {
        const { message } = error as Error;
        // Packages often try for a module that they can do without, so its absence is an error only when it is run.
        if (error instanceof ResourceNotFoundError && kind !== 'import-statement' && isInPackage(file)) {
          return `${ABSENT}${Buffer.from(`${file}: ${message}`).toString('hex')}/absent`;
        }
        reading.issues.push({ file, ...placeOfImport(reading.files.get(file) ?? '', specifier), message });
        return { id: specifier, external: true };
      }
    },
    async load(id) {
      if (id === ENTRY) return entry.code;
      if (id === EMPTY) return 'module.exports = {};';
      if (id.startsWith(ABSENT)) {
        const reason = JSON.stringify(Buffer.from(id.split('/')[1] ?? '', 'hex').toString());
        return `module.exports = {}; throw Object.assign(new Error(${reason}), { code: 'MODULE_NOT_FOUND' });`;
      }
      if (!id.startsWith(VIRTUAL_ROOT)) return PROVIDED_MODULES.get(id.slice(1));

      const file = id.slice(VIRTUAL_ROOT.length);
      const code = ((await tree.read(file)) ?? '').replace(/^\uFEFF/, '');
      return entry.dropsSchemas && !isInPackage(file) ? markSchemasPure(file, code) : code;
    },
  };
}

/** Keeps each file that is found, since a flow's record must compile again from those alone. */
function notingTree(tree: SourceTree, { files, issues }: Reading): SourceTree {
  let totalBytes = 0;
  return {
    async read(file) {
      const source = files.get(file) ?? (await tree.read(file));
      if (source === undefined || files.has(file)) return files.get(file);
      const bytes = Buffer.byteLength(source);
      const wasWithinLimit = totalBytes <= MOST_BYTES_IN_ALL;
      totalBytes += bytes;
      const fits = bytes <= LIMITS.sourceBytes && totalBytes <= MOST_BYTES_IN_ALL;
      if (!fits && wasWithinLimit) {
        const limits = `${formatBytes(LIMITS.sourceBytes)} a file, ${formatBytes(MOST_BYTES_IN_ALL)} with all imports`;
        issues.push({ file, message: `The source is larger than the limit (${limits})` });
      }
      files.set(file, fits ? source : '{}');
      return files.get(file);
    },
  };
}

function placeOfImport(source: string, specifier: string): { line?: number; column?: number } {
  const offsets = ["'", '"', '`'].map((quote) => source.indexOf(`${quote}${specifier}${quote}`));
  const offset = Math.min(...offsets.filter((found) => found >= 0));
  if (!Number.isFinite(offset)) return {};
  const lines = source.slice(0, offset).split('\n');
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}
