import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { gzipSync } from 'node:zlib';
import { ROOT } from './paths.ts';

/** Packs the built declarations and Zod's for an editor that has no file system, by their paths in node_modules. */
export async function buildDeclarations(folder: string): Promise<void> {
  const files = {
    ...(await declarationsIn(join(folder, 'types'), 'stepwell/types')),
    ...(await declarationsIn(join(ROOT, 'node_modules', 'zod'), 'zod', /^(index\.d\.ts|v4\/(classic|core|locales)\/)/)),
    'stepwell/flow.d.ts': "export * from './types/flow/src/index.js';\n",
  };
  await writeFile(join(folder, 'declarations.json.gz'), gzipSync(JSON.stringify({ files })));
}

async function declarationsIn(folder: string, prefix: string, wanted = /./): Promise<Record<string, string>> {
  const paths = (await readdir(folder, { recursive: true }))
    .map((path) => path.split(sep).join('/'))
    .filter((path) => path.endsWith('.d.ts') && wanted.test(path));
  const entries = paths.map(async (path) => [`${prefix}/${path}`, await readFile(join(folder, path), 'utf8')]);
  return Object.fromEntries(await Promise.all(entries));
}
