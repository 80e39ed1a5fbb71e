import { describe, expect, test, vi } from 'vitest';
import { flowWith } from '../../../../../test/support/api.ts';
import { ENVIRONMENT } from '../../deploy.fixture.ts';
import {
  changesOf,
  LIFECYCLE,
  LINKING,
  link,
  note,
  noting,
  openBlueprints,
  ROOT_TYPE,
  sourceOf,
} from '../blueprints.fixture.ts';

const plain = (more = {}) => ({ type: ROOT_TYPE, interfaces: noting('create', 'delete'), ...more });
const local = { type: 'cloudify.nodes.Compute', properties: { agent_config: { install_method: 'none' } } };
/** A balancer in front of an app on a host. */
const tiers = (app = {}, host = {}) => ({
  node_templates: {
    host: plain({ ...local, ...host }),
    app: plain({ relationships: [link('contained_in', 'host')], ...app }),
    front: plain({ relationships: [link('connected_to', 'app', 'establish', 'unlink')] }),
  },
});

test('install and uninstall run their operations in order, and the blueprint stays for the next install', async () => {
  const { install, workflow, take, instances, attempt } = await openBlueprints();
  const names = ['precreate', 'create', 'configure', 'start', 'poststart', 'prestop', 'stop', 'delete', 'postdelete'];
  const relationship = {
    ...link('connected_to', 'db', 'preconfigure', 'postconfigure', 'establish', 'unlink'),
    target_interfaces: { [LINKING]: { establish: note('accept', { set: { client: true } }, 'TARGET') } },
  };
  await install({
    node_templates: { web: plain({ interfaces: noting(...names), relationships: [relationship] }), db: plain() },
  });
  const installing = [
    ...['create db_1', 'precreate web_1', 'create web_1', 'preconfigure web_1 db_1', 'configure web_1'],
    ...['postconfigure web_1 db_1', 'start web_1', 'poststart web_1', 'establish web_1 db_1', 'accept db_1'],
  ];
  expect(take()).toEqual(installing);
  expect(await instances()).toEqual({ db_1: { client: true }, web_1: {} });

  await workflow('uninstall');
  expect(take()).toEqual([
    ...['prestop web_1', 'stop web_1', 'unlink web_1 db_1', 'delete web_1', 'postdelete web_1', 'delete db_1'],
  ]);
  expect(await instances()).toEqual({});
  await expect(attempt('heal', { node_instance_id: 'db_1' })).rejects.toThrow('not installed');
  await workflow('install');
  expect(take()).toEqual(installing);
});

test('functions see properties, runtime properties, secrets and the capabilities of another environment', async () => {
  const { install, save, deploy, plan, given, instances } = await openBlueprints();
  await save('secret', 'token', { kind: 'token', values: { token: 'a"secret' } });
  await save('environment', 'shop/base', { type: 'development' });
  const capabilities = { zone: { value: { names: ['north'] } }, key: { value: { get_secret: 'token' } } };
  await deploy(sourceOf({ capabilities }), 'shop/base');
  const values = {
    port: { get_property: ['db', 'port'] },
    url: { concat: ['db://', { get_attribute: ['db', 'at', 'ip'] }, ':', { get_attribute: ['db', 'port'] }] },
    missing: { get_attribute: ['SELF', 'nothing'] },
    token: { concat: ['Bearer ', { get_secret: 'token' }] },
    zone: { get_capability: ['base', 'zone', 'names', 0] },
  };
  const blueprint = {
    node_templates: {
      db: {
        type: 'cloudify.nodes.WebServer',
        interfaces: { [LIFECYCLE]: { create: note('create', { set: { at: { ip: 'x' } } }) } },
      },
      app: plain({
        instances: { deploy: 2 },
        interfaces: { [LIFECYCLE]: { create: note('create', values) } },
        relationships: [link('connected_to', 'db')],
      }),
      side: plain({
        interfaces: {
          [LIFECYCLE]: {
            create: note('create', { to: { get_attribute: ['app', 'node_instance_id'] }, result_property: 'all' }),
          },
        },
        relationships: [link('contained_in', 'app')],
      }),
    },
    outputs: { url: { value: values.url }, apps: { value: { get_attributes_list: ['app', 'node_instance_id'] } } },
    capabilities: { zone: { value: values.zone } },
  };

  expect((await install(blueprint)).outputs).toEqual({
    url: 'db://x:80',
    apps: ['app_1', 'app_2'],
    capabilities: { zone: 'north' },
  });
  expect(given['create app_2']).toMatchObject({
    port: 80,
    url: 'db://x:80',
    missing: null,
    token: 'Bearer a"secret',
    zone: 'north',
  });
  expect(given).toHaveProperty(['create side_2-1 app_2']);
  expect((await instances())['side_1-1']).toEqual({ all: { outputs: {} } });

  const asking = (...path) => plan(sourceOf({ outputs: { x: { value: { get_capability: path } } } }));
  await expect(asking('base', 'key')).rejects.toThrow(/blueprint.yaml:5.*holds a secret, which is not shared/);
  await expect(asking('base', 'zones')).rejects.toThrow('has no output "capabilities.zones"');
  await expect(asking('gone', 'zone')).rejects.toThrow('There is no environment "shop/gone"');
});

test('a shared resource has the capabilities of its environment, which the deployer must be allowed to read', async () => {
  const { install, save, deploy, instances, user } = await openBlueprints();
  const shared = (id) => ({
    type: 'cloudify.nodes.SharedResource',
    properties: { resource_config: { deployment: { id } } },
  });
  for (const name of ['full', 'bare']) await save('environment', `shop/${name}`, { type: 'development' });
  const blueprint = { node_templates: { full: shared('full'), bare: shared('bare') } };
  await deploy(sourceOf({ capabilities: { zone: { value: 'north' } } }), 'shop/full');
  await expect(install(blueprint)).rejects.toThrow('The environment "shop/bare" has not been deployed');
  await deploy(sourceOf({ description: 'Nothing' }), 'shop/bare');

  const blind = await user('blind', [], [{ type: 'environment', operation: 'use' }]);
  await expect(blind.plan(sourceOf(blueprint))).rejects.toThrow('that you may read');
  await install(blueprint);
  expect(await instances()).toEqual({ full_1: { capabilities: { zone: 'north' } }, bare_1: { capabilities: {} } });
});

test('a flow can be an operation, and one that is missing is named before anything runs', async () => {
  const { install, save, instances, take } = await openBlueprints();
  const create = { implementation: 'stepwell.flow.net/reserve', inputs: { size: 2 } };
  const blueprint = {
    node_templates: { b: plain(), a: plain({ interfaces: { [LIFECYCLE]: { create, stop: 'stepwell.task.RSET' } } }) },
  };
  await expect(install(blueprint)).rejects.toThrow(
    /blueprint.yaml:\d+.*There is no flow "net\/reserve".*no task type RSET/s,
  );
  expect(take()).toEqual([]);

  await save('flow', 'net/reserve', { script: flowWith('return { addresses: input.size * 8 };') });
  delete blueprint.node_templates.a.interfaces[LIFECYCLE].stop;
  await install(blueprint);
  expect((await instances()).a_1).toEqual({ addresses: 16 });
});

test('execute_operation picks instances, passes arguments, and resumes with those that are left', async () => {
  const { install, workflow, attempt, resume, take, given, failing } = await openBlueprints();
  const interfaces = { ops: { backup: note('backup', { keep: 1 }) } };
  await install(tiers({ interfaces, instances: { deploy: 2 } }, { interfaces }));
  const run = (parameters) => workflow('execute_operation', { operation: 'backup', ...parameters });
  take();

  await run({
    operation: 'ops.backup',
    type_names: ['cloudify.nodes.Compute'],
    operation_kwargs: { full: { get_secret: 'x' } },
  });
  await run({
    node_ids: ['app'],
    node_instance_ids: ['app_1-2'],
    operation_kwargs: { keep: 7 },
    allow_kwargs_override: true,
  });
  expect(take()).toEqual(['backup host_1', 'backup app_1-2']);
  expect([given['backup host_1'], given['backup app_1-2']]).toMatchObject([
    { keep: 1, full: { get_secret: 'x' } },
    { keep: 7 },
  ]);
  await expect(run({ operation_kwargs: { keep: 7 } })).rejects.toThrow('set allow_kwargs_override');
  await expect(run({ node_ids: ['ap'] })).rejects.toThrow('There is no node "ap" (did you mean "app"?)');
  await expect(run({ nodes: [] })).rejects.toThrow('There is no parameter "nodes"');
  await expect(run({ operation: 'backups' })).rejects.toThrow('None of the nodes has an operation "backups"');

  failing.add('backup app_1-1');
  const parameters = { operation: 'backup', run_by_dependency_order: true, operation_kwargs: { tag: 'a' } };
  expect((await attempt('execute_operation', parameters)).status).toBe('ENDED_ERROR');
  expect(take()[0]).toBe('backup host_1');
  failing.clear();
  await resume();
  expect(take()).toEqual(['backup app_1-1']);
  expect(given['backup app_1-1'].tag).toBe('a');
  await expect(resume()).rejects.toThrow('There is nothing to resume');
});

test('heal installs the host anew with all that it contains, and links the others to that again', async () => {
  const { install, workflow, attempt, resume, take, failing } = await openBlueprints();
  await install(tiers({}, { instances: { deploy: 2 } }));
  take();
  const healing = [
    'unlink front_1 app_2-1',
    'delete app_2-1',
    'delete host_2',
    'create host_2',
    'create app_2-1',
    'establish front_1 app_2-1',
  ];
  failing.add('delete host_2');
  await workflow('heal', { node_instance_id: 'app_2-1' });
  expect(take()).toEqual(healing);

  expect((await attempt('heal', { node_instance_id: 'host_2', ignore_failure: false })).status).toBe('ENDED_ERROR');
  expect(take()).toEqual(healing.slice(0, 3));
  failing.clear();
  await resume();
  expect(take()).toEqual(healing.slice(2));
});

test('scale adds and removes instances within their limits, and an update keeps their number', async () => {
  const { install, workflow, take, instances, plan } = await openBlueprints();
  const limited = (count) =>
    tiers({
      capabilities: { scalable: { properties: { default_instances: count, min_instances: 1, max_instances: 3 } } },
    });
  const scale = (delta, more) => workflow('scale', { scalable_entity_name: 'app', delta, ...more });
  await install(limited(1));
  take();

  await scale(2);
  expect(take().sort()).toEqual([
    'create app_1-2',
    'create app_1-3',
    'establish front_1 app_1-2',
    'establish front_1 app_1-3',
  ]);
  await expect(scale(1)).rejects.toThrow('app would have 4 instances, and may have from 1 to 3');
  await scale(-1, { include_instances: ['app_1-1'] });
  expect(take()).toEqual(['unlink front_1 app_1-1', 'delete app_1-1']);
  expect(changesOf(await plan(sourceOf(limited(1))))).toEqual([]);
  expect(changesOf(await plan(sourceOf(limited(2))))).toEqual(
    expect.arrayContaining(['create app_1-1', 'destroy app_1-3']),
  );

  await scale(-1, { exclude_instances: 'app_1-3' });
  await scale(1, { scale_compute: true });
  expect(Object.keys(await instances()).sort()).toEqual(['app_1-3', 'app_2-3', 'front_1', 'host_1', 'host_2']);
});

test('an update installs anew what changed, runs an update operation where there is one, and keeps the inputs', async () => {
  const { install, take, plan, given } = await openBlueprints();
  const sized = { type: 'cloudify.nodes.WebServer', properties: { port: { get_input: 'port' } } };
  const before = { inputs: { port: { default: 1 }, spare: {} }, ...tiers({}, sized) };
  before.node_templates.old = plain();
  before.node_templates.db = plain({
    ...sized,
    interfaces: { [LIFECYCLE]: { update: note('update', { port: { get_property: ['SELF', 'port'] } }) } },
  });
  await install(before, {}, { port: 2, spare: 0 });
  take();

  const after = structuredClone(before);
  delete after.inputs.spare;
  delete after.node_templates.old;
  after.node_templates.app.interfaces[LIFECYCLE].delete = note('erase');
  expect(changesOf(await plan(sourceOf(after)))).toEqual([
    expect.stringMatching(/^update outline: inputs.spare changes, operations.app/),
    'destroy old_1',
  ]);
  await install(after);
  expect(take()).toEqual(['delete old_1']);

  await install(after, {}, { port: 3 });
  expect(take().filter((line) => line !== 'update db_1')).toEqual([
    ...['unlink front_1 app_1-1', 'erase app_1-1', 'delete host_1'],
    ...['create host_1', 'create app_1-1', 'establish front_1 app_1-1'],
  ]);
  expect(given['update db_1'].port).toBe(3);
});

describe('executions', () => {
  const steps = {
    node_templates: { a: plain({ interfaces: noting('create', 'configure', 'start', 'stop', 'delete') }) },
  };

  test('one that failed resumes at its step, and an uninstall can ignore failures', async () => {
    const { deploy, resume, workflow, take, failing, instances } = await openBlueprints();
    failing.add('configure a_1');
    expect((await deploy(sourceOf(steps))).statusMessage).toMatch(/configure failed: It was told to fail/);
    expect(take()).toEqual(['create a_1', 'configure a_1']);
    failing.clear();
    await resume();
    expect(take()).toEqual(['configure a_1', 'start a_1']);

    failing.add('stop a_1');
    await expect(workflow('uninstall')).rejects.toThrow('stop failed');
    await workflow('uninstall', { ignore_failure: true });
    expect(take()).toEqual(['stop a_1', 'stop a_1', 'delete a_1']);
    expect(await instances()).toEqual({});
  });

  test('one runs at a time, unless it is queued or forced', async () => {
    const { install, start, ended, take, ran, holding, attempt } = await openBlueprints();
    await expect(attempt('install')).rejects.toThrow('has no blueprint');
    await install(tiers());
    const creating = (id, whenBusy) =>
      start(
        { workflow: 'execute_operation', parameters: { operation: 'create', node_ids: [id] }, whenBusy },
        ENVIRONMENT,
        'workflow',
      );
    take();
    holding.add('create host_1');
    await creating('host');
    await vi.waitUntil(() => ran.length > 0, 30_000);

    await expect(creating('app')).rejects.toThrow('is busy');
    const queued = await creating('app', 'queue');
    await ended((await creating('front', 'force')).id);
    expect(take()).toEqual(['create host_1', 'create front_1']);
    holding.clear();
    await ended(queued.id);
    expect(take()).toEqual(['create app_1-1']);
  });
});

test('a custom workflow is a flow that gets nodes and instances, runs their operations, and resumes', async () => {
  const { install, save, attempt, workflow, resume, ended, take, given, failing, act, user } = await openBlueprints();
  await save('flow', 'rolling', {
    script:
      flowWith(`const { instances, typeHierarchy } = input.templates.find(({ id }) => id === input.arguments.node);
      for (const { id } of instances) await self.operate(input.environment, { operation: 'touch', nodes: [id], arguments: input.arguments });
      return { typeHierarchy, workflow: input.workflow, live: input.nodes.map((node) => node.inputs.node).sort() };`),
  });
  const workflows = {
    roll: {
      mapping: 'stepwell.flow.rolling',
      parameters: { node: { type: 'string' }, pause: { type: 'integer', default: 5 } },
    },
    grow: {
      mapping: 'default_workflows.cloudify.plugins.workflows.scale',
      parameters: { node_id: { default: 'host' } },
    },
    legacy: 'plugin.module.method',
  };
  await install({ ...tiers({ interfaces: { ops: { touch: note('touch') } }, instances: { deploy: 2 } }), workflows });
  take();
  await expect(attempt('roll')).rejects.toThrow('The parameter "node" needs a value');
  await expect(attempt('roll', { node: 'app', pause: '1' })).rejects.toThrow('pause: must be a whole number');
  await expect(attempt('legacy')).rejects.toThrow(/blueprint.yaml:\d+\) cannot be started/);
  const reader = await user('reader', [], [{ operation: 'read' }]);
  await expect(reader.start({ workflow: 'uninstall' }, ENVIRONMENT, 'workflow')).rejects.toMatchObject({
    name: 'PermissionDeniedError',
  });

  failing.add('touch app_1-2');
  expect((await attempt('roll', { node: 'app', extra: 1 }, { allowCustomParameters: true })).status).toBe(
    'ENDED_ERROR',
  );
  expect(take()).toEqual(['touch app_1-1', 'touch app_1-2']);
  expect(given['touch app_1-1']).toMatchObject({ pause: 5, extra: 1 });
  failing.clear();
  const { output } = await ended((await resume()).id);
  expect(take()).toEqual(['touch app_1-2']);
  expect(output.result).toEqual({
    typeHierarchy: [ROOT_TYPE],
    workflow: 'roll',
    live: ['app', 'app', 'front', 'host'],
  });

  await workflow('grow');
  expect(take()).toContain('create host_2');
  expect((await act('environment', ENVIRONMENT, 'workflows')).items.map(({ name }) => name)).toEqual([
    ...['install', 'uninstall', 'execute_operation', 'heal', 'scale', 'roll', 'grow', 'legacy'],
  ]);
});
