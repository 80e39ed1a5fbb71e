import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../test/support/command.ts';
import { buildConsole } from './console.ts';
import { CACHE, DIST, ROOT } from './paths.ts';

const ASSETS = join(DIST, 'console', 'assets');

test('each component of the library that the console uses has its styles in styles/library.css', () => {
  const classesIn = (text) => new Set(text.match(/\bm_[\da-f]{6,8}\b/g));
  const built = (ending) => {
    const files = readdirSync(ASSETS).filter((file) => file.endsWith(ending));
    return classesIn(files.map((file) => gunzipSync(readFileSync(join(ASSETS, file)))).join());
  };
  const [used, styled] = [built('.js.gz'), built('.css.gz')];
  const styles = join(ROOT, 'node_modules/@mantine/core/styles');
  const missing = readdirSync(styles).filter((file) =>
    [...classesIn(readFileSync(join(styles, file), 'utf8'))].some((name) => used.has(name) && !styled.has(name)),
  );

  expect(used.size).toBeGreaterThan(100);
  expect(missing).toEqual([]);
});

test('the console is not built again while its own sources are the same', async () => {
  const cached = () =>
    readdirSync(CACHE).flatMap((name) => (name.startsWith('console-') ? statSync(join(CACHE, name)).mtimeMs : []));
  await buildConsole(temporaryFolder({}));
  const before = cached();
  const folder = temporaryFolder({});
  await buildConsole(folder);

  expect(cached()).toEqual(before);
  expect(readdirSync(join(folder, 'console', 'assets'))).toEqual(readdirSync(ASSETS));
});
