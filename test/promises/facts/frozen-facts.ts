import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { extensions, quickjs } from '../../../packages/sandbox/src/generated/wasm.js';
import { sourceOf } from '../../../scripts/build/paths.ts';

/** Without comments, and without the layout that a formatter decides. */
export function hashOfCode(file) {
  return hashOf(
    readFileSync(file, 'utf8')
      .replace(/^\s*(\/\/.*|\/\*[\s\S]*?\*\/)$/gm, '')
      .replace(/\s+/g, ''),
  );
}

const hashOf = (text) => createHash('sha256').update(text).digest('hex').slice(0, 16);

/** What may never change: a migration has run on users' data, and a snapshot fits only its own QuickJS. */
export function* frozenFacts() {
  const folder = sourceOf('store', 'migrations');
  for (const name of readdirSync(folder).filter((file) => /^\d+-[\w-]+\.ts$/.test(file)))
    yield [`the text of migration ${Number.parseInt(name, 10)}`, hashOfCode(join(folder, name))];
  for (const [name, base64] of Object.entries({ quickjs, ...extensions }))
    yield [`the build of ${name} in runtime 1`, hashOf(base64)];
}
