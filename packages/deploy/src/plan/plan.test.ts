import { describe, expect, test } from 'vitest';
import { ENVIRONMENT, openPlatform } from '../deploy.fixture.ts';
import { chooseRule, rulesFor } from './rules.ts';

const asking = (shared) => ({ manifest: { shared } });
const edgesOf = ({ nodes }) => Object.fromEntries(nodes.map(({ key, dependsOn }) => [key, dependsOn.toSorted()]));
const actionsOf = ({ nodes }) =>
  Object.fromEntries(
    nodes.map(({ resourceId, action, conditional }) => [resourceId, action + (conditional ? '?' : '')]),
  );

test('the most specific rule wins', () => {
  const where = { projectId: 'shop', envId: 'dev', envTypeId: 'development' };
  const bestFirst = [
    { resourceId: 'db' },
    { projectId: 'shop', envId: 'dev' },
    { projectId: 'shop', envTypeId: 'development' },
    { projectId: 'shop' },
    { envTypeId: 'development' },
    {},
  ].map((rule, name) => ({ ...rule, name }));
  const others = [
    { resourceId: 'other' },
    { resourceId: 'db', resourceClass: 'big' },
    { resourceId: 'db', projectId: 'bank' },
  ];
  const winners = bestFirst.map((_, from) =>
    chooseRule(rulesFor([...others, ...bestFirst.slice(from).reverse()], where), { class: 'default', id: 'db' }),
  );

  expect(winners.map(({ rule }) => rule.name)).toEqual([0, 1, 2, 3, 4, 5]);
  expect(winners[1].why).toBe('the rule "1" matches envId dev and projectId shop, and is more specific than "2"');
});

test('records that could not work are refused', async () => {
  const { save, offer, remove } = await openPlatform();
  await offer('db');
  await save('module', 'db-2', { resourceType: 'db' });
  const refusals = [
    ['rule', { module: 'db-2', resourceClass: 'default' }, 'The rule "db" matches exactly the same'],
    ['rule', { module: 'db', envId: 'dev' }, 'envId: needs projectId'],
    [
      'rule',
      { module: 'db', envId: 'dev', projectId: 'shop', envTypeId: 'development' },
      'cannot stand beside envTypeId',
    ],
    ['rule', { module: 'db', resourceId: 'shared.db ' }, 'resourceId: must be letters'],
    ['rule', { module: 'db', projectId: 'shpo' }, 'needs the project "shpo"'],
    [
      'module',
      { resourceType: 'db', inputs: { a: '${resources.net.outputs.id}' } },
      'inputs.a: ${resources.net.outputs.id}: there is no dependency "net"',
    ],
    ['module', { resourceType: 'db', outputs: { a: '${secrets.key}' } }, 'generates no secret "key"'],
    ['module', { resourceType: 'db', terraform: {} }, 'needs one of source and git'],
    ['resource_type', { outputSchema: { type: 'thing' } }, 'is not a valid JSON Schema'],
    ['environment', { type: 'development' }, 'is named "default/NAME"'],
  ];
  for (const [type, fields, message] of refusals) await expect(save(type, 'new', fields)).rejects.toThrow(message);
  await expect(save('environment', ENVIRONMENT, { name: 'shop/other' })).rejects.toThrow('cannot be renamed');
  await expect(remove('module', 'db')).rejects.toThrow('needed by the rule "db"');
});

describe('expansion', () => {
  test('adds dependencies and co-provisioned resources, and resolves selectors over them', async () => {
    const { offer, save, plan, deploy, resources } = await openPlatform();
    await offer('network', { type: { developerAccessible: false } });
    await offer('policy', { outputs: { name: 'may-read-${params.bucket}' } });
    await offer('role', {
      inputs: { policies: "${select.consumers('workload').dependencies('bucket').consumers('policy').outputs.name}" },
      outputs: { policies: '${inputs.policies}' },
    });
    await offer('bucket', {
      outputs: { name: '${context.res_id}' },
      dependencies: { net: { type: 'network', id: 'common' }, own: { type: 'network', class: '@', id: '@-net' } },
      coprovisioned: [
        {
          type: 'policy',
          params: { bucket: '${self.outputs.name}' },
          isDependentOnCurrent: true,
          copyDependentsFromCurrent: true,
        },
      ],
    });
    for (const module of ['bucket', 'network']) await save('rule', `big-${module}`, { module, resourceClass: 'big' });
    const own = {
      a: { type: 'bucket', id: 'a' },
      b: { type: 'bucket', class: 'big', id: 'b' },
      role: { type: 'role', id: 'r' },
    };
    const request = { manifest: { workloads: { web: { resources: own } } } };

    expect(edgesOf(await plan(request))).toEqual({
      'network.default#common': [],
      'network.default#a-net': [],
      'network.big#b-net': [],
      'bucket.default#a': ['network.default#a-net', 'network.default#common'],
      'bucket.big#b': ['network.big#b-net', 'network.default#common'],
      'policy.default#a': ['bucket.default#a'],
      'policy.default#b': ['bucket.big#b'],
      'role.default#r': ['policy.default#a', 'policy.default#b'],
      'workload.default#web': [
        'bucket.big#b',
        'bucket.default#a',
        'policy.default#a',
        'policy.default#b',
        'role.default#r',
      ],
    });
    await deploy(request);
    expect((await resources())['role.default#r'].outputs).toEqual({ policies: ['may-read-a', 'may-read-b'] });
    await expect(plan(asking({ net: { type: 'network', id: 'common' } }))).rejects.toThrow(
      'Only modules may ask for a network',
    );
  });

  test('refuses what is wrong before anything is stored', async () => {
    const { offer, save, start, list } = await openPlatform();
    const params = { type: 'object', properties: { size: { type: 'integer' } } };
    await offer('db', { type: { outputSchema: { properties: { host: {} } } }, params });
    await offer('vm', { terraform: { source: '' }, params });
    await offer('loop');
    await save('module', 'loop', { dependencies: { same: { type: 'loop' } } });
    await offer('tower');
    await save('module', 'tower', { dependencies: { next: { type: 'tower', id: '@x' } } });
    const refusals = [
      [
        { type: 'dbb' },
        'shared.it: No rule gives a module for dbb.default#shared.it in this environment (did you mean "db"?)',
      ],
      [{ type: 'db', class: 'big' }, 'Its classes are: default'],
      [{ type: 'db', params: { size: 'large' } }, 'shared.it.params.size: must be a whole number'],
      [
        { type: 'db', params: { size: '${var.size}' } },
        `shared.it.params.size: The environment's values have no "size"`,
      ],
      [
        { type: 'db', params: { peer: '${shared.db.outputs.hots}' } },
        'A db has no output "hots" (did you mean "host"?)',
      ],
      [{ type: 'vm', params: { admin_host: 'mine' } }, 'The module "vm" takes no param "admin_host"'],
      [{ type: 'loop' }, 'These need each other: loop.default#shared.it -> loop.default#shared.it'],
      [{ type: 'tower' }, 'ask for each other without end'],
    ];
    for (const [it, message] of refusals)
      await expect(start(asking({ db: { type: 'db' }, it }))).rejects.toThrow(message);
    expect([...(await list('deployment')), ...(await list('set')), ...(await list('execution'))]).toEqual([]);
  });
});

test('a plan says what changes, and why', async () => {
  const { offer, save, plan, deploy } = await openPlatform();
  await offer('db', { outputs: { host: 'db.${var.domain}' } });
  await offer('app');
  await save('environment', ENVIRONMENT, { values: { domain: 'a' } });
  const shared = {
    db: { type: 'db', id: 'db', params: { size: 1 } },
    app: { type: 'app', id: 'app', params: { host: '${shared.db.outputs.host}' } },
    old: { type: 'app', id: 'old' },
  };
  await deploy(asking(shared));
  expect((await plan({})).summary).toMatchObject({ none: 3 });

  const changed = await plan(
    asking({ db: { ...shared.db, params: { size: 2 } }, app: shared.app, new: { type: 'app', id: 'new' } }),
  );
  expect(actionsOf(changed)).toEqual({ db: 'update', app: 'update?', new: 'create', old: 'destroy' });
  expect(changed.nodes.slice(0, 2).map(({ reasons }) => reasons)).toEqual([
    ['params.size changes'],
    ['params.host may change'],
  ]);
  expect(actionsOf(await plan({ reapply: ['old'], replace: ['app'] }))).toEqual({
    db: 'none',
    app: 'replace',
    old: 'update',
  });
  await expect(plan({ replace: ['ap'] })).rejects.toThrow('There is no node "ap"');

  const reasonsOfDb = async () => (await plan({})).nodes[0].reasons;
  await save('environment', ENVIRONMENT, { values: { domain: 'b' } });
  expect(await reasonsOfDb()).toEqual(['var.domain changes']);
  await save('module', 'db', { outputs: { host: 'fixed' } });
  expect(await reasonsOfDb()).toContain('its module was edited');
  await save('module', 'db-2', { resourceType: 'db' });
  await save('rule', 'shop', { module: 'db-2', projectId: 'shop' });
  expect(await reasonsOfDb()).toEqual(['its module changes from "db" to "db-2"']);
});

test('sets and deltas are stored, applied and compared, within one project', async () => {
  const { act, save, deploy, start, get, remove, list } = await openPlatform();
  const first = await deploy({ manifest: { workloads: { web: { outputs: { A: 1, B: 2 } } } } });
  expect(
    (
      await act('environment', ENVIRONMENT, 'create-set', {
        manifest: { workloads: { web: { outputs: { B: 2, A: 1 } } } },
      })
    ).name,
  ).toBe(first.set);

  const delta = await act('environment', ENVIRONMENT, 'create-delta', {
    patch: [{ op: 'replace', path: '/workloads/web/outputs/A', value: 3 }],
  });
  const set = await act('delta', delta.name, 'apply', { environment: ENVIRONMENT });
  expect(await deploy({ delta: delta.name })).toMatchObject({
    number: 2,
    set: set.name,
    delta: delta.name,
    outputs: { web: { A: 3, B: 2 } },
  });
  expect((await act('environment', ENVIRONMENT, 'diff', { from: '+1' })).items).toEqual([
    { op: 'replace', path: '/workloads/web/outputs/A', before: 1, value: 3 },
  ]);
  expect((await deploy({ from: `deployment://${first.id}` })).set).toBe(first.set);
  expect((await get('environment', ENVIRONMENT)).head).toMatchObject({ number: 3, status: 'ENDED_SUCCESS' });
  await expect(start({ from: 'deployment://+3' })).rejects.toThrow('only 3 deployments');
  await expect(start({ dropWorkloads: ['wbe'] })).rejects.toThrow('There is no workload "wbe"');

  await save('environment', 'default/dev', { type: 'development' });
  await expect(start({ from: `set://${set.name}` }, 'default/dev')).rejects.toThrow('is not of the project "default"');
  await expect(remove('environment', ENVIRONMENT)).rejects.toThrow('still has resources');
  await deploy({}, ENVIRONMENT, 'destroy');
  await remove('environment', ENVIRONMENT);
  expect([...(await list('deployment')), ...(await list('set'))]).toEqual([]);
});
