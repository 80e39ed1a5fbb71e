import { expect, test } from 'vitest';
import { openShop } from './catalog.fixture.ts';
import { findOffers } from './offers.ts';
import { searchCatalog } from './search.ts';

const namesIn = ({ items }) => items.map(({ name }) => name);

test('it lists what the caller may order, run or read, and counts nothing else', async () => {
  const { admin, ada, as } = await openShop();
  const page = await as(ada, searchCatalog);

  expect(namesIn(page)).toEqual(['behind', 'checkout', 'database', 'deploy', 'orders', 'shop']);
  expect(page).toMatchObject({
    total: 6,
    tags: [
      { name: 'shop', count: 2 },
      { name: 'release', count: 1 },
    ],
  });
  expect(page.items[4]).toMatchObject({ type: 'object', kind: 'database', owners: ['user:ada'], status: 'CREATING' });
  expect(JSON.stringify([page, await as(ada, findOffers)])).not.toContain('hidden');
  for (const query of [{ search: 'hidden' }, { tag: 'hidden-tag' }, { owner: 'hidden-team' }, { project: 'vault' }]) {
    expect(await as(ada, searchCatalog, query)).toEqual({ items: [], next: null, total: 0, tags: [], owners: [] });
    expect((await as(admin, searchCatalog, query)).total).toBeGreaterThan(0);
  }

  const viewer = await admin.user('viewer', [{ project: 'default', operation: 'read' }]);
  expect(namesIn(await as(viewer, searchCatalog, { type: ['flow', 'object_template'] }))).toEqual([]);
});

test('words and filters narrow it, the best match comes first, and pages join up', async () => {
  const { ada, as } = await openShop();
  const found = async (query) => namesIn(await as(ada, searchCatalog, query));

  expect(await found({ search: 'SHOP' })).toEqual(['shop', 'database', 'deploy']);
  expect(await found({ search: ' cafe  rolls ' })).toEqual(['deploy']);
  expect(await found({ search: '%' })).toEqual([]);
  expect(await found({ mine: true })).toEqual(['deploy', 'orders']);
  expect(await found({ mine: 'false', owner: ['platform', 'user:admin'] })).toEqual(['database', 'deploy']);
  expect(await found({ tag: 'Shop', type: 'flow' })).toEqual(['deploy']);
  expect(await found({ provider: 'k8s', kind: 'queue' })).toEqual(['behind']);

  const first = await as(ada, searchCatalog, { search: 'shop', limit: 2 });
  const second = await as(ada, searchCatalog, { search: 'shop', limit: 2, after: first.next });
  expect([namesIn(first), namesIn(second), second.next]).toEqual([['shop', 'database'], ['deploy'], null]);

  await expect(found({ tags: 'shop' })).rejects.toThrow(/no filter "tags".*tag/);
  await expect(found({ type: 'secret' })).rejects.toThrow('type must be one of');
  await expect(found({ mine: 'perhaps' })).rejects.toThrow('mine must be true or false');
  await expect(found({ after: 'NQ' })).rejects.toThrow('after must be the `next`');
});

test('an entry is refused with a link that is no web page, a bad tag or an unknown type of relation', async () => {
  const { entry } = await openShop();

  await expect(entry('a', { url: 'javascript:alert(1)' })).rejects.toThrow(/url/);
  await expect(entry('a', { tags: ['two words'] })).rejects.toThrow(/tags.*words joined by -/);
  await expect(entry('a', { owners: ['team:'] })).rejects.toThrow('must be team:NAME or user:NAME');
  await expect(entry('a', { relations: [{ type: 'flwo', name: 'x' }] })).rejects.toThrow(
    /no record type: "flwo".*flow/,
  );
});
