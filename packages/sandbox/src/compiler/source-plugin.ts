import { isBuiltin } from 'node:module';
import { formatBytes, type Issue, LIMITS } from '@stepwell/model';
import type { Plugin } from 'rolldown';
import { adviceForModule } from '../runtime-v1/unavailable.ts';
import { PROVIDED_MODULES } from './provided-modules.ts';
import { markSchemasPure } from './pure-schemas.ts';
import { findModule, pathWithinRoot, type SourceTree } from './source-tree.ts';

export const ENTRY = '\0entry';

/** Module ids are the tree's paths under this folder, which exists nowhere. */
export const VIRTUAL_ROOT = '/stepwell-source/';

const MOST_BYTES_IN_ALL = 8 * LIMITS.sourceBytes;

export interface Reading {
  /** The files that were loaded. */
  files: Map<string, string>;
  issues: Issue[];
}

/** Answers every import itself, so that the bundler never gets to look at the disk. */
export function sourcePlugin(
  tree: SourceTree,
  entry: { code: string; dropsSchemas: boolean },
  reading: Reading,
): Plugin {
  let totalBytes = 0;

  async function locate(specifier: string, importer: string): Promise<{ path: string } | { problem: string }> {
    if (isBuiltin(specifier))
      return { problem: `${specifier} is not available in a flow. ${adviceForModule(specifier)}` };
    if (/^(\/|\\|[a-z][a-z\d+.-]*:)/i.test(specifier)) {
      return {
        problem: `Cannot import ${specifier}: a flow imports only files of its own repository, by relative path`,
      };
    }
    if (!/^\.\.?(\/|$)/.test(specifier)) {
      return {
        problem: `Cannot find the package ${specifier}. A flow can import stepwell/flow, zod and its own files`,
      };
    }
    const within = pathWithinRoot(importer, specifier);
    if (within === undefined) return { problem: `Cannot import ${specifier}: it is outside the flow's repository` };
    const path = await findModule(tree, within);
    return path
      ? { path }
      : { problem: `Cannot find ${specifier}: there is no such TypeScript, JavaScript or JSON file` };
  }

  return {
    name: 'stepwell-source',
    async resolveId(specifier, importer) {
      if (PROVIDED_MODULES.has(specifier)) return `\0${specifier}`;
      if (importer === undefined || importer === ENTRY) return specifier;

      const file = importer.slice(VIRTUAL_ROOT.length);
      const found = await locate(specifier, file);
      if ('path' in found) return `${VIRTUAL_ROOT}${found.path}`;
      reading.issues.push({ file, ...placeOfImport(reading.files.get(file) ?? '', specifier), message: found.problem });
      return { id: specifier, external: true };
    },
    async load(id) {
      if (id === ENTRY) return entry.code;
      if (!id.startsWith(VIRTUAL_ROOT)) return PROVIDED_MODULES.get(id.slice(1));

      const file = id.slice(VIRTUAL_ROOT.length);
      const source = (await tree.read(file)) ?? '';
      const bytes = Buffer.byteLength(source);
      totalBytes += bytes;
      if (bytes > LIMITS.sourceBytes || totalBytes > MOST_BYTES_IN_ALL) {
        const limits = `${formatBytes(LIMITS.sourceBytes)} a file, ${formatBytes(MOST_BYTES_IN_ALL)} with all imports`;
        reading.issues.push({ file, message: `The source is larger than the limit (${limits})` });
        return { code: 'export default null', moduleType: 'js' };
      }
      reading.files.set(file, source);
      const code = source.replace(/^\uFEFF/, '');
      return entry.dropsSchemas ? markSchemasPure(file, code) : code;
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
