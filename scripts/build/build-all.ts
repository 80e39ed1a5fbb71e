import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { buildConsole } from './console.ts';
import { buildDeclarations } from './declarations.ts';
import { DIST, PACKAGES, ROOT, sourceOf } from './paths.ts';
import { buildProgram } from './program.ts';
import { buildSandboxAssets } from './sandbox-assets.ts';
import { buildTypes } from './types.ts';
import { buildWorkflows } from './workflows.ts';

const STAMP = join(DIST, '.built-from');

/** Builds dist/, unless it was built from these very sources. */
export async function buildAll(): Promise<void> {
  const fingerprint = fingerprintOfSources();
  const hasAssets = existsSync(sourceOf('sandbox', 'generated', 'libraries.js'));
  if (hasAssets && existsSync(STAMP) && readFileSync(STAMP, 'utf8') === fingerprint) return;

  console.error('Building Stepwell');
  await rm(DIST, { recursive: true, force: true });
  await mkdir(DIST);
  await buildSandboxAssets();
  await Promise.all([buildProgram(DIST), buildWorkflows(DIST), buildTypes(DIST), buildConsole(DIST)]);
  await buildDeclarations(DIST);
  await writeFile(STAMP, fingerprint);
}

function fingerprintOfSources(): string {
  const folders = [...PACKAGES.map((name) => sourceOf(name)), join(ROOT, 'scripts')].filter(existsSync);
  const files = folders
    .flatMap((folder) => readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((file) => join(folder, file)))
    .filter((file) => !/\.(test|fixture)\.tsx?$|generated.*\.js$/.test(file) && statSync(file).isFile());
  const hash = createHash('sha256');
  for (const file of [...files.sort(), join(ROOT, 'package.json')])
    hash.update(file.slice(ROOT.length)).update(readFileSync(file));
  return hash.digest('hex');
}
