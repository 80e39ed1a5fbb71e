import { chmod, readFile } from 'node:fs/promises';
import { dirname, isAbsolute, join } from 'node:path';
import { build, type Plugin } from 'rolldown';
import { PACKAGE_ALIASES, ROOT, sourceOf } from './paths.ts';

/** Third-party packages stay out of the bundle: the root package depends on them. */
const isThirdParty = (id: string) =>
  !(id.startsWith('.') || id.startsWith('@stepwell/') || id.startsWith('\0') || isAbsolute(id));

/** `import text from './flow.ts?raw'`, as Vite has it: for flows that the server compiles itself. */
const rawImports: Plugin = {
  name: 'raw-imports',
  resolveId: { filter: { id: /\?raw$/ }, handler: (id, importer = '') => `\0${join(dirname(importer), id)}` },
  load: {
    filter: { id: /\?raw$/ },
    handler: async (id) => ({ code: await readFile(id.slice(1, -'?raw'.length), 'utf8'), moduleType: 'text' }),
  },
};

const nodeBundle = {
  cwd: ROOT,
  platform: 'node',
  resolve: { alias: PACKAGE_ALIASES },
  external: isThirdParty,
  treeshake: { moduleSideEffects: false },
  logLevel: 'warn',
} as const;

/** Bundles the inner packages: the command, and what users import. */
export async function buildProgram(folder: string): Promise<void> {
  await build({
    ...nodeBundle,
    plugins: [rawImports],
    input: {
      stepwell: sourceOf('cli', 'index.ts'),
      flow: sourceOf('flow', 'index.ts'),
      plugin: sourceOf('plugin', 'index.ts'),
      'plugin-hooks': sourceOf('cli', 'plugins/resolve-hooks.ts'),
      testing: sourceOf('testing', 'index.ts'),
    },
    output: { dir: folder, format: 'esm', chunkFileNames: '[name]-[hash].js' },
  });
  await build({
    ...nodeBundle,
    input: sourceOf('engine', 'failure-converter.ts'),
    output: { file: join(folder, 'failure-converter.cjs'), format: 'cjs' },
  });
  await chmod(join(folder, 'stepwell.js'), 0o755);
}
