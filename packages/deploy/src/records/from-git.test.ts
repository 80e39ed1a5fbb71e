import { gitSyncFeature } from '@stepwell/git-sync';
import { expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../../../../test/support/command.ts';
import { startGitServer } from '../../../../test/support/git-server.ts';
import { openPlatform } from '../deploy.fixture.ts';

const moduleWith = (host) =>
  `kind: module\nname: db\nspec:\n  resourceType: db\n  roles: []\n  outputs:\n    host: ${host}\n`;

test('a platform comes from Git in any order, and what is live is not removed with its file', async () => {
  const server = await startGitServer();
  onTestFinished(() => server.stop());
  const repository = server.createRepository({
    'resources/a.yaml': 'kind: rule\nname: db\nspec: { module: db, envTypeId: staging }',
    'resources/b.yaml': moduleWith('${var.domain}'),
    'resources/c.yaml': 'kind: environment\nname: shop/staging\nspec: { type: staging }',
    'resources/d.yaml':
      'kind: environment_type\nname: staging\nspec: { values: { domain: example } }\n---\nkind: resource_type\nname: db',
  });
  const settings = { cacheFolder: temporaryFolder(), shippedFolder: temporaryFolder(), release: '1.0.0' };
  const { save, act, deploy, resources } = await openPlatform({ features: [gitSyncFeature(settings)] });
  await save('git_config', 'platform', { url: repository.url, roles: ['platform-engineer'] });
  const sync = async () => JSON.stringify(await act('git_config', 'platform', 'sync'));

  await sync();
  await deploy({ manifest: { shared: { db: { type: 'db' } } } }, 'shop/staging');
  expect((await resources('shop/staging'))['db.default#shared.db'].outputs).toEqual({ host: 'example' });

  repository.commit({ 'resources/b.yaml': moduleWith('${vra.domain}'), 'resources/c.yaml': null });
  const report = await sync();
  expect(report).toMatch(/"file":"resources\/b.yaml","line":6,"path":"outputs.host"/);
  expect(report).toContain('still has resources');
});
