import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { backstageEntities } from './backstage.ts';
import { openShop } from './catalog.fixture.ts';

// Its ES modules import files without their endings, which only a bundler finds.
const model = createRequire(import.meta.url)('@backstage/catalog-model');
const POLICIES = ['SchemaValid', 'NoForeignRootFields', 'FieldFormat'].map(
  (name) => new model[`${name}EntityPolicy`](),
);

/** The entities by their references, once Backstage's own checks have passed them. */
async function accepted(entities) {
  const byReference = new Map();
  for (const entity of JSON.parse(JSON.stringify(entities))) {
    await model.EntityPolicies.allOf(POLICIES).enforce(entity);
    expect(await model[`${entity.kind.toLowerCase()}EntityV1alpha1Validator`].check(entity)).toBe(true);
    byReference.set(model.stringifyEntityRef(entity), entity);
  }
  expect(byReference.size).toBe(entities.length);
  for (const { spec } of byReference.values()) {
    for (const target of [spec.system ?? [], spec.dependsOn ?? []].flat())
      expect([...byReference.keys()]).toContain(target);
    expect(model.makeValidator().isValidEntityName(model.parseEntityRef(spec.owner).name)).toBe(true);
  }
  return byReference;
}

test('Backstage accepts the export, which has owners and relations and nothing that the caller may not read', async () => {
  const { ada, as } = await openShop();
  const entities = await accepted(await as(ada, backstageEntities));

  expect(entities.size).toBe(6);
  expect(JSON.stringify([...entities])).not.toContain('hidden');
  expect(entities.get('component:stepwell/entry.checkout').spec).toMatchObject({
    dependsOn: ['resource:stepwell/object.orders'],
    system: 'system:stepwell/entry.shop',
  });
  expect(entities.get('resource:stepwell/object.orders').spec).toEqual({
    type: 'database',
    owner: 'user:default/ada',
    dependsOn: ['component:stepwell/template.database'],
  });
  expect(entities.get('component:stepwell/flow.deploy')).toMatchObject({
    metadata: { tags: ['shop', 'release'], description: 'Rolls out the café shop' },
    spec: { owner: 'group:default/platform' },
  });
});

test('names that Backstage would refuse or confuse stay apart, and filters and the namespace apply', async () => {
  const { admin, as, entry } = await openShop();
  const names = ['a/b', 'a b', 'a-b', 'A-B', '数据库', '-', 'x.', `${'long'.repeat(30)}1`, `${'long'.repeat(30)}2`];
  for (const name of names)
    await entry(name, { provider: 'odd', tags: ['c++', 'a:b'], owners: [name, 'b'], relations: names });
  const entities = await accepted(await as(admin, backstageEntities, { provider: 'odd', namespace: 'ops' }));

  expect([...entities.values()].map(({ metadata }) => metadata.title).sort()).toEqual(names.toSorted());
  expect(entities.get('component:ops/entry.a-b').spec.dependsOn).toHaveLength(names.length - 1);
  await expect(as(admin, backstageEntities, { namespace: 'No Good' })).rejects.toThrow(/namespace/);
});
