import { readFile, rename, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { build } from 'rolldown';
import { PACKAGE_ALIASES, ROOT, sourceOf } from './paths.ts';

const EXTENSIONS = ['url', 'encoding', 'crypto', 'structured-clone'];
const require = createRequire(import.meta.url);

/** Writes what the sandbox loads into a VM as modules of text, since a workflow cannot read files. */
export async function buildSandboxAssets(): Promise<void> {
  const [prelude, flow, zod, describe] = await Promise.all([
    guestScript(sourceOf('sandbox', 'runtime-v1/guest/prelude.ts')),
    guestScript(sourceOf('flow', 'library.ts'), '__stepwellFlow'),
    guestScript('zod', '__stepwellZod'),
    guestScript(sourceOf('sandbox', 'compiler/guest/describe-exports.ts'), '__stepwellDescribe'),
  ]);
  const base64 = (file: string) => readFile(require.resolve(`quickjs-wasi/${file}`), 'base64');
  const extensions = await Promise.all(EXTENSIONS.map(async (name) => [name, await base64(`${name}.so`)]));

  await writeModule('prelude', { prelude: prelude.code });
  await writeModule('wasm', { quickjs: await base64('quickjs.wasm'), extensions: Object.fromEntries(extensions) });
  await writeModule('libraries', {
    flowLibrary: flow.code,
    flowLibraryExports: flow.exports,
    zodLibrary: zod.code,
    zodLibraryExports: zod.exports,
    describeLibrary: describe.code,
  });
}

async function guestScript(input: string, name?: string) {
  const { output } = await build({
    input,
    cwd: ROOT,
    resolve: { alias: PACKAGE_ALIASES },
    logLevel: 'silent',
    write: false,
    output: { format: 'iife', name, exports: 'named', strict: true, minify: true },
  });
  return output[0];
}

async function writeModule(name: string, exports: Record<string, unknown>): Promise<void> {
  const path = sourceOf('sandbox', 'generated', `${name}.js`);
  const lines = Object.entries(exports).map(([key, value]) => `export const ${key} = ${JSON.stringify(value)};\n`);
  // Renamed into place, so that a test that is running never reads half of it.
  await writeFile(`${path}.${process.pid}.js`, lines.join(''));
  await rename(`${path}.${process.pid}.js`, path);
}
