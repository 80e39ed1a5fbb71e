import { describe, expect, test, vi } from 'vitest';
import { ENVIRONMENT, graphSource } from '../deploy.fixture.ts';
import { literal, mapOf } from '../graph/expression.ts';
import { openProbed, PROBING } from './probe.fixture.ts';

const thing = (id, params = {}) => ({ [id]: { type: 'thing', id, params } });
const after = (id) => ({ from: `\${shared.${id}.outputs.n}`, n: 1 });
const asking = (...things) => ({ manifest: { shared: Object.assign({}, ...things) } });
const statusesOf = async ({ act }, { id }) =>
  Object.fromEntries((await act('deployment', id, 'graph')).nodes.map((node) => [node.resourceId, node.status]));

async function withThings(module = {}) {
  const platform = await openProbed();
  await platform.offer('thing', { body: PROBING, ...module });
  return platform;
}

describe('modules', () => {
  test('run side by side, are skipped while unchanged, and are destroyed last and in reverse', async () => {
    const platform = await withThings();
    const { start, deploy, ended, ran, take, holding, given, list } = platform;
    const chain = [thing('b', after('a')), thing('c', after('b'))];
    holding.add('create a');
    const first = await start(asking(thing('a', { n: 1 }), ...chain, thing('apart')));
    await vi.waitFor(
      async () =>
        expect(await statusesOf(platform, first)).toEqual({
          a: 'RUNNING',
          b: 'PENDING',
          c: 'PENDING',
          apart: 'ENDED_SUCCESS',
        }),
      30_000,
    );
    holding.clear();
    await ended(first.id);
    expect(take().slice(2)).toEqual(['create b', 'create c']);
    expect(await list('execution', { parentId: first.id })).toHaveLength(4);

    const second = await deploy(asking(thing('a', { n: 2 }), ...chain, thing('apart')));
    expect(take()).toEqual(['update a', 'update b']);
    expect(given['update b']).toMatchObject({
      params: { from: 2 },
      outputs: { from: 1 },
      context: { project_id: 'shop', env_id: 'dev' },
    });
    expect(await statusesOf(platform, second)).toEqual({
      a: 'ENDED_SUCCESS',
      b: 'ENDED_SUCCESS',
      c: 'UNCHANGED',
      apart: 'UNCHANGED',
    });

    await deploy(asking(thing('apart'), thing('new')));
    expect(ran).toEqual(['create new', 'destroy c', 'destroy b', 'destroy a']);
    expect(given['destroy b'].params).toEqual({ from: 2, n: 1 });
  });

  test('after a failure the state is true, nothing is destroyed, and the next deployment goes on', async () => {
    const platform = await withThings();
    const { deploy, take, failing, resources, act } = platform;
    await deploy(asking(thing('old')));
    failing.add('create a');
    const failed = await deploy(asking(thing('a', { n: 1 }), thing('b', after('a')), thing('apart')));

    expect(failed).toMatchObject({
      status: 'ENDED_ERROR',
      statusMessage: expect.stringMatching(/^thing.default#a: create failed: .*create a is broken$/),
    });
    expect(await statusesOf(platform, failed)).toEqual({
      a: 'ENDED_ERROR',
      b: 'BLOCKED',
      apart: 'ENDED_SUCCESS',
      old: 'BLOCKED',
    });
    expect(Object.values(await resources()).map(({ resourceId, status }) => `${resourceId} ${status}`)).toEqual([
      'a FAILED',
      'apart READY',
      'old READY',
    ]);
    await expect(act('execution', failed.id, 'retry')).rejects.toThrow(`Deploy deployment://${failed.id} again`);
    failing.clear();
    take();
    expect((await deploy({})).status).toBe('ENDED_SUCCESS');
    expect(take()).toEqual(['create a', 'create b', 'destroy old']);

    failing.add('destroy apart');
    await deploy({}, ENVIRONMENT, 'destroy');
    expect(Object.keys(await resources())).toEqual(['thing.default#apart']);
    await act('active_resource', `${ENVIRONMENT}/thing.default#apart`, 'forget');
    expect(await resources()).toEqual({});
  });

  test('deployments take turns, and one that is cancelled leaves the state true', async () => {
    const { start, get, ended, act, ran, holding, resources } = await withThings();
    holding.add('create a');
    const first = await start(asking(thing('a')));
    const dropped = await start(asking(thing('never')));
    await act('execution', dropped.id, 'cancel');
    const second = await start({ delta: { shared: thing('b') } });
    const unconfirmed = await start({ ...asking(), mayDestroy: ['thing.default#a'] });
    await vi.waitUntil(() => ran.length === 1, 30_000);
    expect((await get('deployment', second.id)).status).toBe('QUEUED');
    await expect(start({ whenBusy: 'refuse' })).rejects.toThrow('is busy');
    const forced = await start({ ...asking(thing('a')), whenBusy: 'force' });
    expect((await ended(forced.id)).statusMessage).toContain('Another deployment is working on it');

    await act('execution', first.id, 'cancel');
    await ended(first.id);
    holding.clear();
    expect((await ended(unconfirmed.id)).statusMessage).toContain('would now destroy thing.default#b');
    expect((await get('deployment', first.id)).status).toBe('ENDED_CANCELLED');
    expect(ran.toSorted()).toEqual(['create a', 'create a', 'create b']);
    expect(Object.values(await resources()).map(({ status }) => status)).toEqual(['READY', 'READY']);
  });

  test('a new module replaces, and the old one destroys with the inputs that it had', async () => {
    const { deploy, save, take, given } = await withThings({ inputs: { zone: 'a' } });
    await deploy(asking(thing('a', { n: 1 }), thing('gone', after('a'))));
    await save('module', 'thing', { inputs: { zone: 'b', added: true } });
    await save('module', 'better', { resourceType: 'thing', flow: 'thing' });
    await save('rule', 'thing', { module: 'better' });
    take();

    await deploy(asking(thing('a', { n: 1 })));
    expect(take()).toEqual(['destroy gone', 'destroy a', 'create a']);
    expect(given['destroy a'].inputs).toEqual({ zone: 'a', added: true });
    expect(given['create a'].outputs).toEqual({});
  });

  test('a resource can be destroyed though its module has since come to need what it never had', async () => {
    const { deploy, offer, save, given, resources } = await withThings({ inputs: { old: 1 } });
    await deploy(asking(thing('a')));
    await offer('network', { outputs: { id: 'n' } });
    const inputs = {
      ...{ old: 2, added: '${context.env_id}', network: '${resources.net.outputs.id}' },
      users: "${select.consumers('workload').outputs.name}",
    };
    await save('module', 'thing', { inputs, dependencies: { net: { type: 'network' } } });

    expect((await deploy({}, ENVIRONMENT, 'destroy')).statusMessage).toBeNull();
    expect(given['destroy a'].inputs).toEqual({ old: 1, added: 'dev' });
    expect(await resources()).toEqual({});
  });

  test('what a failed update may still use is destroyed after it', async () => {
    const { deploy, start, ended, failing, holding, ran, take, ...platform } = await withThings();
    await deploy(asking(thing('a', { n: 1 }), thing('b', after('a'))));
    failing.add('update b');
    expect((await deploy(asking(thing('b', { n: 2 })))).status).toBe('ENDED_ERROR');

    take();
    holding.add('destroy b');
    const destruction = await start({}, ENVIRONMENT, 'destroy');
    await vi.waitUntil(() => ran.includes('destroy b'), 30_000);
    expect(await statusesOf(platform, destruction)).toEqual({ a: 'PENDING', b: 'RUNNING' });
    holding.clear();
    await ended(destruction.id);
    expect(ran).toEqual(['destroy b', 'destroy a']);
  });

  test("outputs are held to the type's schema, and only listed operations run by name", async () => {
    const type = { outputSchema: { properties: { n: { type: 'integer' } } } };
    const { deploy, start, take, given, resources } = await withThings({ type, operations: ['backup', 'plan'] });
    expect((await deploy(asking(thing('a', { n: 'one' })))).statusMessage).toContain(
      'The outputs do not fit the type thing: n: must be a whole number',
    );
    await deploy(asking(thing('a', { n: 1 }), thing('b', after('a'))));
    const before = await resources();
    take();

    await deploy({ operation: 'backup', order: 'backward', arguments: { to: 's3' } }, ENVIRONMENT, 'operate');
    await deploy({ ...asking(thing('a', { n: 5 }), thing('b', after('a'))), planOnly: true });
    expect(take()).toEqual(['backup b', 'backup a', 'plan a']);
    expect(given['backup a'].arguments).toEqual({ to: 's3' });
    expect((await resources())['thing.default#a'].outputs).toEqual(before['thing.default#a'].outputs);
    await expect(start({ operation: 'destroy' }, ENVIRONMENT, 'operate')).rejects.toThrow(
      'None of the nodes has an operation "destroy"',
    );
  });

  test('a flow deploys as a child, and its retry does not deploy again', async () => {
    const { run, act, ended, list, take, failing } = await withThings();
    failing.add('later');
    const manifest = {
      workloads: { web: { resources: thing('a', { n: 7 }), outputs: { N: '${resources.a.outputs.n}' } } },
    };
    const first = await run(
      `const { outputs } = await self.deploy('shop/dev', input); await self.task('PROBE', { name: 'later' }); return outputs;`,
      { manifest },
    );
    failing.clear();

    expect((await ended((await act('execution', first.id, 'retry')).id)).output).toEqual({ web: { N: 7 } });
    expect(take()).toEqual(['create a', 'later', 'later']);
    const [deployment, ...others] = await list('deployment');
    expect([(await ended(deployment.id)).parentId, others]).toEqual([first.id, []]);
  });

  test('a flow that is run by operate holds the environment and may operate on it, which a module may not', async () => {
    const { deploy, save, ended, take, offer } = await withThings({ operations: ['backup'] });
    await deploy(asking(thing('a'), thing('b')));
    const script = `export default async ({ self, input }) => (await self.operate(input.environment, { operation: 'backup', nodes: [input.nodes[1].key] })).summary.operate`;
    await save('flow', 'workflow', { script });
    take();
    expect((await ended((await deploy({ flow: 'workflow' }, ENVIRONMENT, 'operate')).id)).output.result).toBe(1);
    expect(take()).toEqual(['backup b']);

    await offer('recursive', { body: `await self.deploy('shop/dev')` });
    expect((await deploy(asking({ it: { type: 'recursive' } }))).statusMessage).toContain(
      'whose deployment it is a part of',
    );
  });

  test("a rule's group is that of a module's tasks", async () => {
    const { save, start, list } = await withThings();
    await save('rule', 'everywhere', { group: 'central' });
    await save('rule', 'edge', { group: 'edge', envTypeId: 'development' });
    await start(asking(thing('a')));
    await expect.poll(async () => (await list('execution', { type: 'TASK' }))[0]?.statusMessage).toMatch(/edge/);
  });
});

const probe = (name, input = {}, more = {}) => ({
  kind: 'task',
  type: 'PROBE',
  input: mapOf({ name: literal(name), ...input }),
  ...more,
});
const output = (name, node = undefined) => ({ kind: 'output', node: node && `part.default#${node}`, path: [name] });

/** A node with a PROBE for each name in its lifecycle, unless `operations` has another. */
function inline(id, lifecycle, { operations = {}, ...node } = {}) {
  const names = Object.values(lifecycle)
    .flat()
    .filter((step) => typeof step === 'string');
  const probes = Object.fromEntries(names.map((name) => [name, probe(`${name} ${id}`)]));
  return {
    type: 'part',
    class: 'default',
    id,
    module: { lifecycle, operations: { ...probes, ...operations } },
    ...node,
  };
}

describe('inline modules', () => {
  test('each operation sees what those before it stored, also in a deployment that resumes', async () => {
    const { deploy, take, given, failing, resources } = await openProbed();
    const wire = probe('wire', { given: output('port') }, { targetOutputs: mapOf({ client: output('port') }) });
    const web = inline(
      'web',
      { create: ['create', { edges: 'wire' }, 'skipped', 'start'] },
      {
        edges: [{ to: 'part.default#db', operations: { wire: [wire] } }],
        operations: {
          create: probe('create web', { outputs: literal({ port: 80, scratch: 1 }) }),
          skipped: probe('skipped', {}, { when: literal(false) }),
          start: probe('start web', {
            given: {
              kind: 'function',
              name: 'graph.upper',
              args: [{ kind: 'text', parts: [{ kind: 'file', path: 'motd' }, output('client', 'db')] }],
            },
            outputs: literal({ scratch: null }),
          }),
        },
      },
    );
    failing.add('start web');
    await deploy(graphSource({ nodes: [web, inline('db', { create: ['create'] })] }, { motd: 'on ' }));
    expect(take()).toEqual(['create db', 'create web', 'wire', 'start web']);

    failing.clear();
    await deploy({});
    expect(take()).toEqual(['start web']);
    expect(given).toMatchObject({ wire: 80, 'start web': 'ON 80' });
    expect((await resources())['part.default#web'].outputs).toEqual({ port: 80 });
  });

  test('edges that come and go are linked and unlinked, also around a target that is replaced', async () => {
    const { deploy, take } = await openProbed();
    const edgeTo = (id) => ({
      to: `part.default#${id}`,
      operations: { link: [probe(`link ${id}`)], unlink: [probe(`unlink ${id}`)] },
    });
    const lifecycle = {
      create: ['create', { edges: 'link' }],
      destroy: [{ edges: 'unlink' }, 'delete'],
      update: 'replace',
      link: ['link'],
      unlink: ['unlink'],
    };
    const graphTo = (id, size) =>
      graphSource({
        nodes: [
          inline(id, lifecycle, { inputs: { size: literal(size) } }),
          inline('web', lifecycle, { edges: [edgeTo(id)] }),
        ],
      });
    await deploy(graphTo('a', 1));
    take();

    await deploy(graphTo('b', 1));
    expect(take()).toEqual(['unlink a', 'create b', 'link b', 'delete a']);
    await deploy(graphTo('b', 2));
    expect(take()).toEqual(['unlink b', 'delete b', 'create b', 'link b']);
    await deploy({}, ENVIRONMENT, 'destroy');
    expect(take()).toEqual(['unlink b', 'delete web', 'delete b']);
  });

  test('one at a time, they keep their order, pass an optional failure, and come down backwards', async () => {
    const { deploy, take, failing } = await openProbed();
    const lifecycle = { create: ['hook', 'up'], destroy: ['down'] };
    const nodes = [
      inline('z', lifecycle, {
        operations: { hook: probe('hook z', {}, { ignoreFailure: true, retry: { tries: 2, delay: '1ms' } }) },
      }),
      inline('m', lifecycle, { optional: true }),
      inline('a', lifecycle),
    ];
    failing.add('hook z').add('up m');
    const deployment = await deploy(graphSource({ nodes, oneAtATime: true, outputs: { lost: output('url', 'm') } }));
    expect(deployment).toMatchObject({ status: 'ENDED_SUCCESS', outputs: { lost: null } });
    expect(take()).toEqual(['hook z', 'hook z', 'up z', 'hook m', 'up m', 'hook a', 'up a']);

    await deploy({ operation: 'up', nodes: ['a'] }, ENVIRONMENT, 'operate');
    await deploy({}, ENVIRONMENT, 'destroy');
    expect(take()).toEqual(['up a', 'down a', 'down m', 'down z']);
  });

  test('a script has the files of the set that its node came from', async () => {
    const { deploy, logs } = await openProbed();
    const script = {
      kind: 'task',
      type: 'SCRIPT',
      input: literal({ script: 'sh bin/say' }),
      files: { uploaded: true, written: { name: literal('Ada') } },
    };
    const node = inline('a', { destroy: ['down'] }, { operations: { down: script } });
    await deploy(graphSource({ nodes: [node] }, { 'bin/say': 'echo old' }));
    expect(
      (await deploy(graphSource({ nodes: [node] }, { 'bin/say': 'echo "Bye, $(cat name)"' }))).summary,
    ).toMatchObject({ none: 1 });

    expect(await logs((await deploy(graphSource({ nodes: [] }))).id)).toContain('Bye, Ada');
  });
});
