import { saveRecord } from '@stepwell/workspace';
import { expect, test } from 'vitest';
import { openShop } from './catalog.fixture.ts';
import { catalogGraph } from './graph.ts';

const edgesIn = ({ edges }) => edges.map(({ from, relation, to }) => `${from} ${relation} ${to}`).sort();

test('it shows what refers to what, with nothing that the caller may not read or that lies behind it', async () => {
  const { admin, ada, as } = await openShop();
  const whole = await as(ada, catalogGraph);

  expect(edgesIn(whole)).toEqual([
    'catalog_entry:checkout dependsOn object:orders',
    'catalog_entry:checkout partOf catalog_entry:shop',
    'flow:deploy ownedBy team:platform',
    'flow:deploy runs flow:notify',
    'flow:deploy uses connector:api',
    'object:orders instanceOf object_template:database',
    'object:orders ownedBy user:ada',
    'object_template:database offeredTo user:ada',
    'team:platform hasMember user:ada',
    'webhook:on-push runs flow:deploy',
  ]);
  const around = { root: 'catalog_entry:checkout', depth: 10 };
  expect(JSON.stringify(whole)).not.toContain('hidden');
  expect(JSON.stringify(await as(ada, catalogGraph, around))).not.toMatch(/hidden|behind/);
  expect(edgesIn(await as(admin, catalogGraph, around))).toEqual(
    expect.arrayContaining([
      'catalog_entry:hidden-entry dependsOn catalog_entry:behind',
      'flow:deploy uses secret:hidden-token',
      'object_template:database runs flow:hidden-hook',
      'webhook:hidden-webhook runs flow:deploy',
    ]),
  );
  await expect(as(ada, catalogGraph, { root: 'flow:hidden-hook' })).rejects.toThrow(/may not read/);
  await expect(as(ada, catalogGraph, { root: 'deploy' })).rejects.toThrow('must be TYPE:NAME');
});

test('a root finds who only names it, as far as the depth, and a large graph says that it is cut', async () => {
  const { admin, ada, as, entry } = await openShop();
  const around = async (root, depth) => (await as(ada, catalogGraph, { root, depth })).nodes.map(({ id }) => id);

  expect(await around('connector:api', 0)).toEqual(['connector:api']);
  expect(await around('connector:api', 1)).toEqual(['connector:api', 'flow:deploy']);
  await entry('not-yet', { relations: ['checkout', 'not-yet'] });
  expect(edgesIn(await as(ada, catalogGraph, { root: 'catalog_entry:not-yet', depth: 1 }))).toHaveLength(3);

  await admin.workspace.write(admin.actor, async (scope) => {
    for (let number = 0; number < 200; number++) {
      const fields = { name: `many-${number}`, project: 'vault', kind: 'pod', provider: 'k8s', relations: ['shop'] };
      await saveRecord(scope, scope.workspace.recordType('catalog_entry'), { mode: 'create', fields });
    }
  });
  const all = await as(admin, catalogGraph, { root: 'catalog_entry:shop' });
  expect([all.nodes.length, all.isCut]).toEqual([200, true]);
  expect((await as(ada, catalogGraph, { root: 'catalog_entry:shop' })).isCut).toBe(false);
});
