import { flow, openWorkspace } from '../../../git-sync/src/workspace.fixture.ts';

/**
 * A shop that `ada` may see, beside a project `vault` that she may not. All that she must not learn of has "hidden" in
 * it. `as(caller, read, query)` asks the catalog.
 */
export async function openShop() {
  const admin = await openWorkspace();
  const { save } = admin;
  await save('project', 'vault');
  const ada = await admin.user('ada', [
    ...['flow', 'catalog_entry', 'connector', 'webhook'].map((type) => ({
      project: 'default',
      type,
      operation: 'read',
    })),
    { project: 'default', type: 'execution', operation: 'create' },
  ]);
  await save('team', 'platform', { members: ['ada'] });
  await save('secret', 'hidden-token', { kind: 'token', values: { token: 'hidden value' } });
  await save('connector', 'api', { type: 'REST', input: { url: 'https://api.example.com' } });
  await save('flow', 'hidden-hook', { project: 'vault', script: flow(), tags: 'hidden-tag', owners: 'hidden-team' });
  await save('flow', 'notify', { script: flow(), listed: false });
  await save('flow', 'deploy', {
    description: 'Rolls out the café shop',
    script: `import { secret } from 'stepwell/flow';
      export default async ({ self }) => {
        await self.connect("api", { headers: { key: secret('hidden-token') } });
        await self.flow('hidden-hook');
        await self.flow(\`notify\`);
      };`,
    tags: 'Shop, release',
    owners: ['platform'],
  });
  await save('webhook', 'on-push', { flow: 'deploy', roles: [] });
  await save('webhook', 'hidden-webhook', { project: 'vault', flow: 'deploy', roles: [] });
  const orderableBy = { users: ['ada'] };
  await save('object_template', 'database', {
    onCreate: 'hidden-hook',
    roles: ['administrator'],
    orderableBy,
    tags: ['shop'],
    owners: ['user:admin'],
  });
  await save('object_template', 'hidden-template', { onCreate: 'hidden-hook' });
  await ada.act('object_template', 'database', 'order', { name: 'orders' });
  await admin.act('object_template', 'database', 'order', { name: 'hidden-object' });

  const entry = (name, fields) => save('catalog_entry', name, { kind: 'service', provider: 'k8s', ...fields });
  await entry('checkout', {
    url: 'https://k8s.example.com/checkout',
    relations: [{ type: 'object', name: 'orders' }, { relation: 'partOf', name: 'shop' }, 'hidden-entry', 'not-yet'],
  });
  await entry('shop', { kind: 'system' });
  await entry('hidden-entry', { project: 'vault', provider: 'hidden-provider', relations: ['checkout', 'behind'] });
  await entry('behind', { kind: 'queue' });
  const as = ({ actor }, read, query = {}) => admin.workspace.read(actor, (scope) => read(scope, query));
  return { admin, ada, as, entry };
}
