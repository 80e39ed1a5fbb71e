import { afterAll, expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../support/command.ts';
import { startGitServer } from '../support/git-server.ts';
import { startRegistry } from '../support/npm-registry.ts';
import { sharedServer } from '../support/stepwell.ts';

const FLOW = "import shout from 'shout'; export default () => shout('hi');";
const SHOUT = 'module.exports = (text) => text.toUpperCase();';

const registry = await startRegistry();
const server = sharedServer({ env: registry.env });
afterAll(() => registry.stop());

test("stepwell run FILE takes a package from the repository's node_modules", async () => {
  const cwd = temporaryFolder({
    'package.json': '{}',
    'flows/local.ts': FLOW,
    'node_modules/shout/package.json': '{ "main": "lib.js" }',
    'node_modules/shout/lib.js': SHOUT,
  });

  expect(await server.command(['run', 'flows/local.ts'], { cwd })).toMatchObject({ code: 0, stdout: '"HI"\n' });
});

test("a synced flow gets the package of its lock file from the server's registry", async () => {
  const git = await startGitServer();
  onTestFinished(() => git.stop());
  const packages = {
    'node_modules/shout': await registry.publish({ name: 'shout', version: '1.0.0' }, { 'index.js': SHOUT }),
  };
  const { url } = git.createRepository({ 'flows/synced.ts': FLOW, 'package-lock.json': JSON.stringify({ packages }) });

  await server.save('git_config', 'flows', { url });
  await server.post('/git_config/flows/sync');

  expect((await server.post('/execution?wait=60s', { flow: 'synced' })).output).toBe('HI');
  expect(registry.requests.filter((path) => path.endsWith('.tgz'))).toHaveLength(1);
});
