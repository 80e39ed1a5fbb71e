import { execFile } from 'node:child_process';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join, posix, relative, sep } from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from './paths.ts';

/** Writes the declarations of what users import, with the inner packages' names turned into relative paths. */
export async function buildTypes(folder: string): Promise<void> {
  const types = join(folder, 'types');
  const tsc = join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc');
  await promisify(execFile)(process.execPath, [tsc, '-p', join(ROOT, 'tsconfig.types.json'), '--outDir', types]).catch(
    (error) => {
      throw new Error(`The declarations could not be written:\n${error.stdout}`);
    },
  );
  const files = (await readdir(types, { recursive: true })).filter((file) => file.endsWith('.d.ts'));
  for (const file of files.map((name) => join(types, name))) {
    const up = relative(dirname(file), types).split(sep).join('/');
    const text = (await readFile(file, 'utf8'))
      .replace(
        /(['"])@stepwell\/([\w-]+)\1/g,
        (_, quote, name) => `${quote}${posix.join(up, name, 'src/index.ts')}${quote}`,
      )
      .replace(/(['"]\.\.?\/[^'"]+)\.ts(['"])/g, '$1.js$2');
    await writeFile(file, text);
  }
}
