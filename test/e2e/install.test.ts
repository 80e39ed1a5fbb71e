import { execFile } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { cleanEnvironment, ROOT, temporaryFolder } from '../support/command.ts';

/**
 * With STEPWELL_TEST_FULL_INSTALL=1 this also installs the last commit from Git, and lets npm build the SQLite binding,
 * which takes minutes where it cannot be downloaded. Otherwise it borrows the binding that is built already.
 */
const IS_FULL = Boolean(process.env.STEPWELL_TEST_FULL_INSTALL);
const BINDING = 'node_modules/better-sqlite3/build/Release/better_sqlite3.node';

const FLOW = `import { type Context, DependencyFailedError, z } from 'stepwell/flow';
export const inputSchema = z.object({ name: z.string().default('world') });
export default async function ({ self, input }: Context<typeof inputSchema>) {
  const status: number | false = input.name === 'nobody' && (await self.task('REST', { url: input.name })).status;
  return { greeting: 'Hello, ' + input.name.toUpperCase(), status, error: DependencyFailedError.prototype instanceof Error };
}
export async function mistakes({ self, input }: Context<typeof inputSchema>) {
  // @ts-expect-error
  input.nmae;
  // @ts-expect-error
  await self.task('REST', { ulr: '' });
  // @ts-expect-error
  (await self.task('SSH', { connector: 'web', script: 'true' })).stdout.toFixed();
}`;

/** As a user's own shell has it, without what pnpm sets for the script that runs these tests. */
const env = Object.fromEntries(
  Object.entries(cleanEnvironment()).filter(([name]) => !/^(npm_|pnpm_|NODE_PATH)/i.test(name)),
);
const run = async (cwd, program, ...args) =>
  (await promisify(execFile)(program, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout;

const sources = {
  async 'npm pack'(folder) {
    const [{ filename }] = JSON.parse(await run(ROOT, 'npm', 'pack', '--json', '--pack-destination', folder));
    return join(folder, filename);
  },
  ...(IS_FULL && { 'a Git URL': () => `git+${pathToFileURL(ROOT)}` }),
};

test.each(Object.keys(sources))(
  'installed from %s, it runs a flow whose import has types',
  { timeout: 1_200_000 },
  async (source) => {
    const folder = temporaryFolder({ 'package.json': '{ "type": "module" }', 'greet.ts': FLOW });
    await run(
      folder,
      'npm',
      'install',
      '--prefer-offline',
      ...(IS_FULL ? [] : ['--ignore-scripts']),
      await sources[source](folder),
    );
    if (!IS_FULL) cpSync(join(ROOT, BINDING), join(folder, BINDING));

    const output = await run(folder, 'npx', 'stepwell', 'run', 'greet.ts', '--input', '{"name":"Ada"}');
    expect(JSON.parse(output)).toEqual({ greeting: 'Hello, ADA', status: false, error: true });
    const tsc = [
      join(ROOT, 'node_modules/typescript/bin/tsc'),
      '--noEmit',
      '--strict',
      '--skipLibCheck',
      '--module',
      'nodenext',
      'greet.ts',
    ];
    expect(await run(folder, process.execPath, ...tsc).catch((error) => error.stdout)).toBe('');
  },
);
