/** How long 1,000 flows take to sync over HTTP, and a saved flow to reload: tsx test/bench/sync.ts [FLOWS] */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startGitServer } from '../support/git-server.ts';
import { startStepwell } from './speed/processes.ts';

const FLOWS = Number(process.argv[2] ?? 1000);

/** Each has a doc comment, a schema, a task and a shared import, as real ones do. */
const flow = (number: number, edition = 1) => `/** Checks site ${number}. */
import { type Context, z } from 'stepwell/flow';
import { urlOf } from '../lib/sites.ts';

export const inputSchema = z.object({ path: z.string().default('/health') });

export default async function ({ self, input }: Context<typeof inputSchema>) {
  const { status } = await self.task('REST', { url: urlOf(${number}) + input.path });
  return { status, edition: ${edition} };
}
`;
const SHARED = 'export const urlOf = (site: number) => `https://site-${site}.example.com`;\n';

const folder = mkdtempSync(join(tmpdir(), 'stepwell-bench-'));
for (const name of ['flows', 'lib']) mkdirSync(join(folder, name));
writeFileSync(join(folder, 'lib', 'sites.ts'), SHARED);
writeFileSync(join(folder, 'flows', 'local.ts'), flow(0));

const login = { username: 'bench', password: 'bench-password' };
const git = await startGitServer({ login });
const server = await startStepwell(['dev', folder]);
const { call } = server;
try {
  const timed = async (label: string, work: () => Promise<string>) => {
    const start = performance.now();
    const note = await work();
    console.log(`${label.padEnd(28)} ${String(Math.round(performance.now() - start)).padStart(6)} ms  ${note}`);
  };
  const sync = async () => {
    const { result, compiled, counts } = await call('POST', '/git_config/bench/sync');
    return `${result}, compiled ${compiled}, ${JSON.stringify(counts)}`;
  };

  await timed('a save, until dev has it', async () => {
    writeFileSync(join(folder, 'flows', 'local.ts'), flow(0, 2));
    while ((await call('GET', '/flow/local')).version !== 2) await sleep(10);
    return '';
  });

  const repository = git.createRepository({ 'lib/sites.ts': SHARED });
  await call('POST', '/git_config', { name: 'bench', url: repository.url, ...login });
  await sync();
  repository.commit(Object.fromEntries(Array.from({ length: FLOWS }, (_, n) => [`flows/site-${n}.ts`, flow(n)])));
  await timed(`${FLOWS} new flows`, sync);
  repository.commit({ 'flows/site-0.ts': flow(0, 2) });
  await timed('one changed among them', sync);
  await timed('an unchanged commit', sync);
} finally {
  await server.dispose();
  await git.stop();
  rmSync(folder, { recursive: true, force: true });
}
