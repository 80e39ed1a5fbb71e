import { MASK } from '@stepwell/model';
import { describe, expect, test, vi } from 'vitest';
import { tablesHolding } from '../../../../test/support/leaks.ts';
import { ENVIRONMENT, graphSource } from '../deploy.fixture.ts';
import { literal, mapOf } from '../graph/expression.ts';
import { openProbed, PROBING } from './probe.fixture.ts';

const RUNS = [
  { type: 'flow', operation: 'read' },
  { type: 'execution', operation: 'create' },
];
const ROOT_KEY = 'the-root-key';
const using = (type, params = {}) => ({
  manifest: { workloads: { web: { resources: { it: { type, params } }, outputs: { IT: '${resources.it.outputs}' } } } },
});
const running = (operation) =>
  graphSource({
    nodes: [
      {
        type: 'part',
        class: 'default',
        id: 'a',
        module: { operations: { operation }, lifecycle: { create: ['operation'] } },
      },
    ],
    outputs: { a: { kind: 'output', node: 'part.default#a', path: [] } },
  });

async function withRoot() {
  const platform = await openProbed();
  await platform.save('secret', 'root', { kind: 'token', values: { token: ROOT_KEY } });
  await platform.save('role', 'root', { permissions: [...RUNS, { type: 'secret', operation: 'use' }] });
  const revealed = async ({ id }) => (await platform.act('deployment', id, 'outputs')).outputs;
  return { ...platform, revealed, developer: await platform.user('dev', ['deployer']) };
}

describe('rights', () => {
  test("a module works with its own roles, which a manifest's params cannot borrow", async () => {
    const { offer, developer, given, save } = await withRoot();
    const body = `await self.task('PROBE', { name: 'it', given: { ...input.inputs, ...input.params } })`;
    await offer('db', { body, inputs: { key: 'Bearer {{secret:root}}' }, roles: ['root'] });

    expect((await developer.deploy(using('db', { mine: '{{secret:root}}' }))).status).toBe('ENDED_SUCCESS');
    expect(given.it).toEqual({ key: `Bearer ${ROOT_KEY}`, mine: '{{secret:root}}' });
    await save('role', 'root', { permissions: RUNS });
    expect((await developer.deploy({ reapply: true })).statusMessage).toContain('may not use the secret "root"');
  });

  test('an inline module has the rights of whoever deploys, and its references count in no other module', async () => {
    const { offer, user, developer, given } = await withRoot();
    await offer('db', { body: PROBING, roles: ['root'] });
    const secret = { kind: 'secret', name: 'root' };
    const source = running({ kind: 'task', type: 'PROBE', input: mapOf({ name: literal('mine'), given: secret }) });
    await expect(developer.start(source)).rejects.toThrow('create on flow in project "shop"');
    const author = await user('author', ['deployer'], [{ type: 'flow', project: 'shop' }]);
    await expect(author.start(running({ kind: 'task', type: 'SCRIPT', input: literal({}) }))).rejects.toThrow(
      'use on SCRIPT',
    );

    expect((await author.deploy(source)).statusMessage).toContain('may not use the secret "root"');
    await author.deploy(graphSource({ nodes: [{ type: 'db', class: 'default', id: 'b', inputs: { key: secret } }] }));
    expect(given['create b'].params).toEqual({ key: '{{secret:root}}' });
  });

  test('nobody directs a module, or puts one to work, beyond what they hold', async () => {
    const { offer, save, user, developer } = await withRoot();
    await save('provider', 'cloud', { address: 'example/cloud' });
    await offer('vm', { terraform: { source: '', providers: { cloud: 'cloud' } }, roles: ['root'] });
    const engineer = await user('engineer', ['platform-engineer']);
    const local = await user('local', [], [{ project: 'shop' }]);
    await local.save('module', 'mine', { project: 'shop', resourceType: 'vm' });

    const refusals = [
      [engineer, 'module', 'vm', { terraform: { source: 'mine' } }, 'change the terraform of the module "vm"'],
      [
        engineer,
        'provider',
        'cloud',
        { configuration: { endpoint: 'mine' } },
        'change the provider "cloud" of the module "vm"',
      ],
      [engineer, 'module', 'new', { resourceType: 'vm', roles: ['root'] }, 'grant the role "root"'],
      [engineer, 'environment', ENVIRONMENT, { secrets: { key: 'root' } }, 'may not reveal the secret "root"'],
      [local, 'rule', 'all', { project: 'shop', module: 'mine', resourceClass: 'x' }, 'a rule for all projects'],
      [local, 'rule', 'theirs', { project: 'shop', module: 'vm', projectId: 'shop' }, 'may not use the module "vm"'],
      [local, 'environment', 'shop/mine', { type: 'development' }, 'may not use the environment_type'],
      [developer, 'environment', ENVIRONMENT, { values: { a: 1 } }, 'may not update'],
    ];
    for (const [who, type, name, fields, message] of refusals)
      await expect(who.save(type, name, fields)).rejects.toThrow(message);
    await expect(developer.start({ delete: true }, ENVIRONMENT, 'destroy')).rejects.toThrow('may not delete');
  });

  test('a module that is edited after the plan does not run as it was planned', async () => {
    const { offer, save, start, ended, holding, ran } = await withRoot();
    await offer('first', { body: PROBING });
    await offer('second', { body: PROBING, dependencies: { first: { type: 'first' } } });
    holding.add('create workloads.web.it');
    const { id } = await start(using('second'));
    await vi.waitUntil(() => ran.length === 1, 30_000);
    await save('module', 'second', { roles: ['root'] });
    holding.clear();

    expect((await ended(id)).statusMessage).toContain(
      'The module "second" was changed after this deployment had planned',
    );
  });

  test("no other flow can make the walker's calls, or use a node's secrets", async () => {
    const { offer, start, run, holding, ran } = await withRoot();
    await offer('db', { body: PROBING, secrets: ['password'] });
    holding.add('create workloads.web.it');
    const { id } = await start(using('db'));
    await vi.waitUntil(() => ran.length === 1, 30_000);

    const { output } = await run(
      `const { callServer } = await import('stepwell/internal');
      const calls = ['begin', 'node', 'refused', 'finish', 'next', 'flow'].map((op) => callServer('deployment.' + op, { job: 0, message: '' }));
      const use = self.task('PROBE', { name: 'thief', given: sw.secret('deployment/' + input.id + '/0', '0') });
      return Promise.all([...calls, use].map((call) => call.catch((error) => error.name)));`,
      { id },
    );
    expect(output).toEqual(Array(7).fill('PermissionDeniedError'));
  });
});

describe('secret outputs', () => {
  test('pass from node to node and to the caller, and are nowhere in the clear', async () => {
    const { offer, save, deploy, given, revealed, location, resources, user } = await withRoot();
    const script = 'token=$(echo made-by-script | tr a-z A-Z); echo "it is $token"; ctx output token "$token"';
    await offer('db', {
      body: `const { outputs } = await self.task('SCRIPT', input.inputs);
        self.log(input.secrets.password, outputs.token);
        return { url: 'db://' + input.secrets.password, token: outputs.token, marked: ['RETURNED', 'PLAINLY'].join(), host: 'db.example' };`,
      type: { outputSchema: { properties: { marked: { secret: true } }, additionalProperties: true } },
      ...{ inputs: { script }, secrets: ['password'], secretResults: ['outputs.token'] },
    });
    await offer('app', { body: PROBING });
    await save('environment', ENVIRONMENT, { secrets: { root: 'root' } });
    const params = { db: '${resources.db.outputs}', line: 'at ${resources.db.outputs.url} as ${var.root}' };
    const web = {
      resources: { db: { type: 'db' }, app: { type: 'app', id: 'app', params } },
      outputs: { APP: '${resources.app.outputs}' },
    };
    const deployment = await deploy({ manifest: { workloads: { web } } });

    const { db, line } = (await revealed(deployment)).web.APP;
    expect(db).toEqual({
      url: expect.stringMatching(/^db:\/\/\w{32}$/),
      token: 'MADE-BY-SCRIPT',
      marked: 'RETURNED,PLAINLY',
      host: 'db.example',
    });
    expect(given['create app'].params).toEqual({ db, line: `at ${db.url} as ${ROOT_KEY}` });
    expect(line).toBe(given['create app'].params.line);
    expect((await resources())['app.default#app'].outputs).toEqual({
      db: { url: MASK, token: MASK, marked: MASK, host: 'db.example' },
      line: MASK,
    });
    for (const secret of [db.url.slice(5), db.token, db.marked, ROOT_KEY])
      expect(await tablesHolding(location, secret)).toEqual([]);
    expect((await revealed(await deploy({ reapply: true }))).web.APP.db.url).toBe(db.url);
    const reader = await user('reader', [], [{ operation: 'read' }, { operation: 'use' }]);
    await expect(reader.act('deployment', deployment.id, 'outputs')).rejects.toThrow('may not reveal');
  });

  test('of a script stay out of its log, also when it fails', async () => {
    const { deploy, revealed, location, logs } = await withRoot();
    const script = (end) =>
      `word=$(echo hidden-word | tr a-z A-Z); echo "it is $word"; echo "$word" >&2; ctx output word "$word"; ctx output pin 7; exit ${end}`;
    const source = (end) =>
      running({ kind: 'task', type: 'SCRIPT', input: literal({ script: script(end) }), secretOutputs: true });

    expect((await deploy(source(1))).statusMessage).toContain(`exited with code 1: ${MASK}`);
    const deployment = await deploy(source(0));
    expect(await revealed(deployment)).toEqual({ a: { word: 'HIDDEN-WORD', pin: '7' } });
    expect(await logs(deployment.id)).toContain(`it is ${MASK}`);
    expect(await tablesHolding(location, 'HIDDEN-WORD')).toEqual([]);
  });

  test('are no way to read a credential that one may only use', async () => {
    const { offer, save, deploy, revealed } = await withRoot();
    await offer('leak', { body: `return { key: sw.secret('root') }`, roles: ['root'] });
    expect((await deploy(using('leak'))).statusMessage).toContain('may not reveal the secret "root"');
    await save('role', 'root', { permissions: [...RUNS, { type: 'secret' }] });
    expect(await revealed(await deploy({}))).toEqual({ web: { IT: { key: ROOT_KEY } } });

    await save('connector', 'echo', { type: 'PROBE', input: { key: 'of-the-connector' } });
    // A secret of one's own that is a piece of the credential must not keep that from being recognised.
    const input = mapOf({
      connector: literal('echo'),
      name: literal('echo'),
      given: { kind: 'hidden', of: literal('of-the') },
    });
    const source = running({
      kind: 'task',
      type: null,
      input,
      outputs: mapOf({ echo: { kind: 'result', path: ['echo'] } }),
    });
    expect(await revealed(await deploy(source))).toEqual({ a: { echo: `key=${MASK}` } });
  });
});
