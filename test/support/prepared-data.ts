import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { CACHE, DIST } from '../../scripts/build/paths.ts';

const HOME = join(CACHE, 'prepared-data');
const folderOfThisBuild = () => join(HOME, readFileSync(join(DIST, '.built-from'), 'utf8'));

/** Half of a first start goes into compiling the shipped bundles, so most servers begin with a store that has them. */
export async function prepareData() {
  if (existsSync(folderOfThisBuild())) return;
  rmSync(HOME, { recursive: true, force: true });
  const data = join(HOME, 'new');
  const inherited = Object.entries(process.env).filter(([name]) => !/^STEPWELL_(?!TEMPORAL_BIN)/.test(name));
  const server = spawn(process.execPath, [join(DIST, 'stepwell.js'), 'start', '--data', data, '--port', '0'], {
    env: { ...Object.fromEntries(inherited), STEPWELL_ADMIN_TOKEN: 'replaced-by-the-token-of-each-test' },
  });
  server.stdout.on('data', (chunk) => String(chunk).includes('Sign in') && server.kill());
  const [log, [code]] = await Promise.all([text(server.stderr), once(server, 'close')]);
  if (code !== 0) throw new Error(`The server that prepares a data folder for the tests failed: ${log}`);
  renameSync(data, folderOfThisBuild());
}

export function copyPreparedData(folder) {
  for (const part of ['stepwell.db', 'keys']) copyFileSync(join(folderOfThisBuild(), part), join(folder, part));
}
