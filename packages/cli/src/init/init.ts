import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, readFileSync, symlinkSync, unlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { isPlainObject } from '@stepwell/model';
import { decodeText } from '@stepwell/sandbox';
import { PACKAGE_ROOT } from '../installation.ts';
import { exampleFiles, manifestFields, projectFiles, SDK_FOLDER, SDK_LINK, sdkFiles } from './templates.ts';

/** `stepwell init`. It only adds, so it also serves a repository that exists, and a fresh clone of one that it made. */
export function init(given: string): void {
  const root = resolve(given);
  const isSetUp = existsSync(join(root, SDK_FOLDER));
  const manifest = readManifest(root);
  const ownDependency = manifest.fields.dependencies?.stepwell ?? manifest.fields.devDependencies?.stepwell;
  const needsSdk = isSetUp || ownDependency === undefined;
  const files = {
    ...(!isSetUp && projectFiles()),
    ...(!isSetUp && !existsSync(join(root, 'flows')) && exampleFiles()),
    ...(needsSdk && sdkFiles()),
  };

  for (const [path, content] of Object.entries(files).filter(([path]) => !existsSync(join(root, path)))) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content, { mode: content.startsWith('#!') ? 0o755 : 0o644 });
    console.log(`Created ${path}`);
  }
  if (!isSetUp) extendManifest(root, manifest);
  if (needsSdk) {
    link(join(root, SDK_LINK), join(PACKAGE_ROOT, 'dist'));
    // npm install would make this one too, but an editor should have the types before that.
    if (!existsSync(join(root, 'node_modules/stepwell'))) link(join(root, 'node_modules/stepwell'), `../${SDK_FOLDER}`);
    console.log(`Linked the types to ${PACKAGE_ROOT}`);
  }
  // Without git there is still a folder that works.
  if (spawnSync('git', ['rev-parse', '--git-dir'], { cwd: root }).status) spawnSync('git', ['init'], { cwd: root });
  console.log(`\nNext, in ${root}:\n  npm install\n  npm test\n  stepwell dev`);
}

interface Manifest {
  text: string;
  fields: Record<string, Record<string, string> | undefined>;
}

function readManifest(root: string): Manifest {
  const path = join(root, 'package.json');
  const text = existsSync(path) ? decodeText(readFileSync(path), path) : '{ "private": true, "type": "module" }';
  try {
    const fields = JSON.parse(text);
    if (!isPlainObject(fields as unknown)) throw new Error('it must be an object');
    return { text, fields };
  } catch (error) {
    throw new Error(`Cannot read ${path}: ${(error as Error).message}`);
  }
}

/** Adds what is missing, in the file's own indentation and line ends. */
function extendManifest(root: string, { text, fields }: Manifest): void {
  const { scripts, devDependencies } = manifestFields();
  const missing = Object.entries(devDependencies).filter(([name]) => fields.dependencies?.[name] === undefined);
  const extended = {
    ...fields,
    scripts: { ...scripts, ...fields.scripts },
    devDependencies: { ...Object.fromEntries(missing), ...fields.devDependencies },
  };
  const written = `${JSON.stringify(extended, null, /^[ \t]+/m.exec(text)?.[0] ?? 2)}\n`;
  const path = join(root, 'package.json');
  console.log(`${existsSync(path) ? 'Added to' : 'Created'} package.json`);
  writeFileSync(path, text.includes('\r\n') ? written.replaceAll('\n', '\r\n') : written);
}

function link(path: string, target: string): void {
  if (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) unlinkSync(path);
  mkdirSync(dirname(path), { recursive: true });
  // Windows lets anybody make a junction. Elsewhere the word has no effect.
  symlinkSync(target, path, 'junction');
}
