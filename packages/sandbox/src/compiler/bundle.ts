import { stripVTControlCharacters } from 'node:util';
import { CompileError, formatIssues, type Issue } from '@stepwell/model';
import { type RolldownLog, rolldown } from 'rolldown';
import { ZOD_GLOBAL } from './provided-modules.ts';
import { ENTRY, type Reading, sourcePlugin, VIRTUAL_ROOT } from './source-plugin.ts';
import type { SourceTree } from './source-tree.ts';
import { addUnwinding } from './unwinding.ts';

export interface BundledCode {
  /** A script that sets `__flow` to the exports. */
  code: string;
  /** A source map whose sources are paths in the tree. */
  map: string;
  usesZod: boolean;
  files: Map<string, string>;
}

/** Bundles one flow with its imports: all of its exports, or only what its default export needs. */
export async function bundle(tree: SourceTree, path: string, keep: 'all' | 'default'): Promise<BundledCode> {
  const reading: Reading = { files: new Map(), issues: [] };
  const id = `${VIRTUAL_ROOT}${path}`;
  const entry = { code: `export { default } from ${JSON.stringify(id)};`, dropsSchemas: keep === 'default' };
  const build = await rolldown({
    input: keep === 'all' ? id : ENTRY,
    cwd: '/',
    platform: 'neutral',
    tsconfig: false,
    logLevel: 'silent',
    transform: { target: 'es2024', define: { 'process.env.NODE_ENV': '"production"', global: 'globalThis' } },
    plugins: [sourcePlugin(tree, entry, reading)],
  });
  try {
    const { output } = await build.generate({
      format: 'iife',
      name: '__flow',
      exports: 'named',
      strict: true,
      comments: false,
      dir: VIRTUAL_ROOT,
      sourcemap: 'hidden',
      sourcemapExcludeSources: true,
    });
    const [{ code, map }] = output;
    if (reading.issues.length > 0) throw compileError(path, reading.issues);
    return {
      code: addUnwinding(code),
      map: String(map),
      usesZod: code.includes(ZOD_GLOBAL),
      files: reading.files,
    };
  } catch (error) {
    const found: RolldownLog[] | undefined = Reflect.get(Object(error), 'errors');
    if (!found) throw error;
    throw compileError(path, reading.issues.length > 0 ? reading.issues : found.map((log) => toIssue(log, path)));
  } finally {
    await build.close();
  }
}

export function compileError(path: string, issues: Issue[]): CompileError {
  return new CompileError(`${path} does not compile: ${formatIssues(issues)}`, { issues });
}

function toIssue({ message, id, loc }: RolldownLog, path: string): Issue {
  const [headline = ''] = stripVTControlCharacters(message).split('\n');
  return {
    file: id?.startsWith(VIRTUAL_ROOT) ? id.slice(VIRTUAL_ROOT.length) : path,
    line: loc?.line,
    column: loc && loc.column + 1,
    message: headline
      .replace(/^\[[\w:-]+\] (Error: )?/, '')
      .replace(/^.* top-level await.*/, "`await` works only inside a function, such as the flow's default export")
      .replaceAll(VIRTUAL_ROOT.slice(1), '')
      .replace(/\\0|\0/g, ''),
  };
}
