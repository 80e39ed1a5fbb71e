// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are the formats' own placeholders
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { parse } from 'yaml';
import { serveCluster } from '../../packages/connectors/src/k8s/cluster.fixture.ts';
import { temporaryFolder, writeFiles } from '../support/command.ts';
import { tablesHolding } from '../support/leaks.ts';
import { initdb, startPostgres } from '../support/postgres.ts';
import { sharedServer } from '../support/stepwell.ts';
import { findProgram, lacks } from '../support/system-packages.ts';

const server = sharedServer({ args: ['--allow-scripts'] });
const storage = mkdtempSync(join(tmpdir(), 'stepwell-buckets-'));
const lacksTerraform = lacks(findProgram('terraform'), 'terraform');
/** Holds the role `deployer` and no other. */
let developer;

async function succeeds(line, options = {}) {
  const result = await server.command(Array.isArray(line) ? line : line.split(' '), options);
  if (result.code !== 0) throw new Error(`${line} ended with ${result.code}: ${result.stderr}`);
  return result;
}
const asDeveloper = (options = {}) => ({ ...options, env: { STEPWELL_TOKEN: developer, ...options.env } });
const json = async (line, options) => JSON.parse((await succeeds(line, options)).stdout);
const resourcesOf = async (environment) => (await server.get(`/active_resource?environment=${environment}`)).items;
const storeLocation = () =>
  server.env.STEPWELL_DATABASE_URL
    ? { url: server.env.STEPWELL_DATABASE_URL }
    : { file: join(server.data, 'stepwell.db') };

beforeAll(async () => {
  await succeeds(['import', join(import.meta.dirname, 'deploy-platform')]);
  await server.save('user', 'dev', { roles: ['deployer'] });
  developer = (await server.post('/user/dev/token')).token;
});
afterAll(() => rmSync(storage, { recursive: true, force: true }));

test("a manifest gets each environment's values, is promoted, compared and rolled back", async () => {
  const manifest = `workloads:
  main:
    resources:
      env:
        type: environment
    variables:
      KEY: value
      COLOR: \${resources.env.outputs.values.color}
      ANIMAL: \${resources.env.outputs.values.animal}
`;
  const cwd = temporaryFolder({ 'empty.yaml': 'workloads: {}', 'manifest.yaml': manifest });
  const options = asDeveloper({ cwd });
  await server.save('project', 'my-project');
  await succeeds('create environment my-project/development --set type=development');
  await server.save('environment', 'my-project/production', { type: 'production' });
  expect((await server.command(['get', 'manifest', 'my-project', 'development'])).stderr).toContain(
    'has no deployment yet',
  );

  await succeeds('deploy my-project development empty.yaml', options);
  expect((await succeeds('resource-types my-project development', options)).stdout).toMatch(
    /^environment +default +environment +values/m,
  );
  expect(
    (await succeeds('deploy my-project development manifest.yaml --dry-run', options)).stdout,
  ).toBe(`Plan for my-project/development:
  + create environment.default#workloads.main.env
      module environment: the rule "environment" holds everywhere
  + create workload.default#main
2 to create
`);
  await succeeds('deploy my-project development manifest.yaml --plan-only', options);
  expect(await resourcesOf('my-project/development')).toEqual([]);
  expect((await succeeds('deploy my-project development manifest.yaml', options)).stdout).toBe('');

  await succeeds('deploy my-project production environment://development --output out.yaml', options);
  expect(parse(readFileSync(join(cwd, 'out.yaml'), 'utf8'))).toEqual({
    main: { KEY: 'value', COLOR: 'red', ANIMAL: 'lynx' },
  });
  expect(statSync(join(cwd, 'out.yaml')).mode & 0o077).toBe(0);
  expect(parse((await succeeds('get manifest my-project production', options)).stdout)).toEqual(parse(manifest));

  const here = asDeveloper({ env: { STEPWELL_CONFIG: join(cwd, 'config.json'), STEPWELL_ENVIRONMENT: 'development' } });
  await succeeds('config set project my-project', here);
  expect(await json('deploy deployment://HEAD --output -', here)).toEqual({
    main: { KEY: 'value', COLOR: 'green', ANIMAL: 'otter' },
  });
  expect((await succeeds('get deployment +2 --field name', here)).stdout).toBe('my-project/development/1\n');
  expect((await succeeds('diff +2', here)).stdout).toMatch(/^\/workloads\/main\n\+ {3}resources:/);

  const unconfirmed = await server.command(['deploy', '.', '.', 'deployment://+2'], here);
  expect(unconfirmed).toMatchObject({ code: 1, stderr: expect.stringContaining('Give --no-prompt') });
  await succeeds('deploy . . deployment://+2 --no-prompt', here);
  expect(await resourcesOf('my-project/development')).toEqual([]);
});

describe.skipIf(lacks(initdb, 'postgresql'))('with a module that makes PostgreSQL databases', () => {
  const connection = (root) =>
    ['host=hostname', 'port=port', 'user=username', 'password=password', 'dbname=database']
      .map((pair) => pair.replace(/=(.*)/, (_, output) => `=\${${root}.outputs.${output}}`))
      .join(' ');
  const manifest = `workloads:
  apple:
    variables:
      SHARED_DB_CONN: "${connection('shared.db')}"
  banana:
    variables:
      SHARED_DB_CONN: "${connection('shared.db')}"
      EXTRA_DB_CONN: "${connection('resources.extra-db')}"
    resources:
      extra-db:
        type: postgres
shared:
  db:
    type: postgres
`;
  const loginOf = (text) =>
    Object.fromEntries(text.split(' ').map((pair) => pair.replace('dbname', 'database').split('=')));
  async function query(text, sql) {
    const client = new pg.Client(loginOf(text));
    await client.connect();
    return (await client.query(sql).finally(() => client.end())).rows;
  }

  test('two workloads share one, and it stays when one of them goes', async () => {
    const postgres = await startPostgres();
    onTestFinished(() => postgres.stop());
    const databases = async () =>
      (await postgres.query("select datname from pg_database where datname like 'db\\_%'")).rows.length;
    const properties = {
      hostname: { type: 'string' },
      port: { type: 'integer' },
      database: {},
      username: {},
      password: {},
    };
    const address = { host: '127.0.0.1', port: postgres.port };
    const permissions = [
      { type: 'flow', operation: 'read' },
      { type: 'execution', operation: 'create' },
      { type: 'connector', operation: 'use' },
    ];
    await server.post('/apply', {
      resources: [
        {
          kind: 'connector',
          name: 'databases',
          spec: { type: 'SQLPG', input: { ...address, username: 'postgres', password: postgres.password } },
        },
        { kind: 'role', name: 'databases', spec: { permissions } },
        { kind: 'resource_type', name: 'postgres', spec: { outputSchema: { type: 'object', properties } } },
        {
          kind: 'module',
          name: 'postgres',
          spec: {
            resourceType: 'postgres',
            flow: 'postgres-database',
            roles: ['databases'],
            secrets: ['password'],
            inputs: { connector: 'databases', hostname: address.host, port: address.port },
          },
        },
        { kind: 'project', name: 'db-example', spec: {} },
        { kind: 'environment', name: 'db-example/dev', spec: { type: 'development' } },
      ],
    });
    const deploy = 'deploy db-example dev --no-prompt --output - -';
    expect((await server.command(deploy.split(' '), asDeveloper({ input: manifest }))).stderr).toContain(
      'standard input:13: shared.db: No rule gives a module for postgres.default#shared.db',
    );
    await succeeds('create rule db-example --set module=postgres --set projectId=db-example');

    const { apple, banana } = await json(deploy, asDeveloper({ input: manifest }));
    await query(apple.SHARED_DB_CONN, "create table fruit as select 'kept' as name");
    expect(banana.SHARED_DB_CONN).toBe(apple.SHARED_DB_CONN);
    await expect(query(banana.EXTRA_DB_CONN, 'select from fruit')).rejects.toThrow('does not exist');
    expect(await databases()).toBe(2);
    expect(await tablesHolding(storeLocation(), loginOf(apple.SHARED_DB_CONN).password)).toEqual([]);
    expect(await tablesHolding(storeLocation(), loginOf(apple.SHARED_DB_CONN).database)).toContain('execution');

    const dropped = await json(
      'deploy db-example dev deployment://HEAD --drop-workload banana --no-prompt --output -',
      asDeveloper(),
    );
    expect(dropped).toEqual({ apple });
    expect(await databases()).toBe(1);
    expect(await query(apple.SHARED_DB_CONN, 'select name from fruit')).toEqual([{ name: 'kept' }]);

    expect((await server.command(['delete', 'environment', 'db-example/dev'])).stderr).toMatch(
      /- postgres.default#shared.db\n.*Nothing was changed/s,
    );
    await succeeds('delete environment db-example/dev --no-prompt --no-queue');
    expect(await databases()).toBe(0);
    expect((await server.request('GET', '/environment/db-example%2Fdev')).status).toBe(404);
  });
});

describe.skipIf(lacksTerraform)('with Terraform', () => {
  test('a Score workload gets a bucket, and a key to it that nobody else sees', async () => {
    const score = `apiVersion: score.dev/v1b1
metadata:
  name: my-app
containers:
  main:
    image: minio/mc
    command: [/bin/sh, -c, 'test "$(cat "$BUCKET/.key")" = "$SECRET_KEY" && echo "$KEY_ID opens the bucket with $SECRET_KEY"']
    variables:
      KEY_ID: \${resources.bucket-key.access_key_id}
      SECRET_KEY: \${resources.bucket-key.secret_key}
      BUCKET: \${resources.bucket.bucket}
resources:
  bucket:
    type: s3
  bucket-key:
    type: s3-access-key
    params:
      for: ["\${resources.bucket.bucket}"]
`;
    const options = asDeveloper({ cwd: temporaryFolder({ 'score.yaml': score }) });
    const bucket = join(storage, 'development/workloads.my-app.bucket');
    await server.save('project', 'files');
    await server.save('environment', 'files/development', { type: 'development', values: { storage } });
    await server.save('rule', 'files', { module: 'score-on-worker', projectId: 'files' });

    expect((await succeeds('score deploy files development score.yaml', options)).stderr).toContain(
      '[score-workload my-app.score-workload] key-1 opens the bucket with ********',
    );
    expect(await tablesHolding(storeLocation(), readFileSync(join(bucket, '.key'), 'utf8'))).toEqual([]);
    const { resources } = (await json('get manifest files development -o json', options)).workloads['my-app'];
    expect(
      Object.values(resources)
        .map(({ type }) => type)
        .sort(),
    ).toEqual(['s3', 's3-access-key', 'score-workload']);
    expect((await succeeds('list active-resources -f environment=files/development', options)).stdout).toMatch(
      /s3.default#workloads.my-app.bucket +READY +folder-bucket/,
    );

    await succeeds('destroy files development --no-prompt', options);
    expect(existsSync(bucket)).toBe(false);
  });

  test('a deployment goes on after kill -9 in the middle of an apply, and makes nothing twice', async () => {
    const folder = temporaryFolder();
    const source = `variable "folder" {}
      resource "terraform_data" "first" {
        provisioner "local-exec" { command = "echo made >> '\${var.folder}/first'" }
      }
      resource "terraform_data" "second" {
        depends_on = [terraform_data.first]
        provisioner "local-exec" { command = "cd '\${var.folder}'; touch begun; until [ -e go ]; do sleep 0.1; done" }
      }
      output "id" { value = terraform_data.first.id }`;
    await server.save('project', 'crash');
    await server.save('environment', 'crash/dev', { type: 'development' });
    await server.save('resource_type', 'slow');
    await server.save('module', 'slow', {
      resourceType: 'slow',
      terraform: { source },
      inputs: { folder },
      roles: ['module-scripts'],
    });
    await server.save('rule', 'slow', { module: 'slow' });
    const manifest = {
      workloads: { app: { resources: { it: { type: 'slow' } }, outputs: { ID: `\${resources.it.outputs.id}` } } },
    };
    const first = await server.post('/environment/crash%2Fdev/deploy', { manifest });
    const queued = await server.post('/environment/crash%2Fdev/deploy', {});
    await expect.poll(() => existsSync(join(folder, 'begun'))).toBe(true);

    await server.kill();
    await server.launch();
    writeFileSync(join(folder, 'go'), '');

    expect(await server.ended(first.id)).toMatchObject({
      status: 'ENDED_SUCCESS',
      output: { outputs: { app: { ID: expect.stringMatching(/^[\w-]{36}$/) } } },
    });
    expect(await server.logs(first.id)).toContain('apply was cut off, and runs again');
    expect(readFileSync(join(folder, 'first'), 'utf8')).toBe('made\n');
    expect((await server.ended(queued.id)).output.summary).toMatchObject({ none: 2, create: 0, update: 0 });
  });
});

describe('Score and pipelines', () => {
  beforeAll(async () => {
    await server.save('project', 'shop');
    await server.save('environment_type', 'any');
    for (const name of ['dev', 'live']) await server.save('environment', `shop/${name}`, { type: 'any' });
    await server.save('rule', 'score', { module: 'score-workload', projectId: 'shop' });
  });

  const run = (line, cwd) => server.command(line.split(' '), { cwd });
  const printedBy = async (line, cwd) => (await succeeds(line, { cwd })).stdout;

  test('a Score file is written, checked, deployed with overrides, published for a pipeline and removed', async () => {
    const cluster = await serveCluster();
    await server.save('connector', 'kubernetes', {
      type: 'K8S',
      input: { url: cluster.url, token: 'cluster-token' },
    });
    const container = () =>
      cluster.objects.get('/apis/apps/v1/namespaces/shop-dev/deployments/my-cart')?.spec.template.spec.containers[0];
    const folder = temporaryFolder({
      'My Cart/conf.ini': 'a=1',
      'My Cart/bad.yaml': '\ncontainers: {main: {args: one}}',
    });
    const cwd = join(folder, 'My Cart');
    writeFiles(cwd, { 'more.yaml': 'containers: {main: {files: {/conf.ini: {source: conf.ini}}}}' });

    await printedBy('score init', cwd);
    expect((await run('score init', cwd)).stderr).toContain('Cannot write score.yaml: file already exists');
    expect(await printedBy('score validate', cwd)).toBe('The workload my-cart is valid\n');
    expect(await run('score validate --overrides bad.yaml', cwd)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('bad.yaml:2: containers.main.args'),
    });

    await printedBy(
      'score deploy shop dev --image cart:1 --overrides more.yaml --property containers.main.variables.N=1',
      cwd,
    );
    expect(container()).toMatchObject({
      image: 'cart:1',
      env: expect.arrayContaining([
        { name: 'WORKLOAD', value: 'my-cart' },
        { name: 'N', value: '1' },
      ]),
      volumeMounts: [{ mountPath: '/conf.ini' }],
    });

    const definition = `name: Roll out
on:
  artefact: {type: workload, include: cart}
jobs:
  roll:
    steps:
    - {id: new, uses: actions/stepwell/create-delta, with: {env_id: dev, workload_artefacts: '\${{ inputs.workload_artefacts }}'}}
    - {uses: actions/stepwell/deploy, with: {env_id: dev, delta_id: '\${{ steps.new.outputs.delta_id }}'}}
`;
    await server.save('pipeline', 'roll', { project: 'shop', definition });
    const published = await printedBy('pipeline publish shop cart:2 --score score.yaml --image cart:2', cwd);
    await server.ended(/Started roll as execution (\S+)/.exec(published)[1]);
    expect(container().image).toBe('cart:2');

    await printedBy('score deploy shop dev --remove --no-prompt', cwd);
    expect([...cluster.objects.values()].map(({ kind }) => kind)).toEqual(['Namespace']);
  });

  test("the manual's pipeline holds a deployment across a crash until somebody else approves, and the command follows it", async () => {
    const [, definition] = /```yaml\n(.*?)```/s.exec(
      readFileSync(join(import.meta.dirname, '../../docs/pipelines.md'), 'utf8'),
    );
    const cwd = temporaryFolder({
      'release.yaml': definition,
      'bad.yaml': definition.replace('inputs.comment', 'inputs comment'),
      'manifest.yaml': 'workloads: {web: {outputs: {A: b}}}',
    });
    expect((await run('check bad.yaml', cwd)).stderr).toContain('bad.yaml:12: ');
    expect((await run('check release.yaml', cwd)).stdout).toMatch(
      /^A valid pipeline of \d jobs?, on deployment_request/,
    );
    await printedBy('pipeline save release release.yaml --project shop --when env_id=live', cwd);
    const approver = await server.user([{ type: 'message' }]);

    const deploying = printedBy('deploy shop live manifest.yaml -m ${{inputs.env_id}} --output -', cwd);
    const open = async () => (await server.get('/message?status=OPEN')).items[0];
    await expect.poll(open).toMatchObject({ subject: 'Deploy to live? ${{inputs.env_id}}' });
    await server.restart();
    await approver.post(`/message/${(await open()).id}/respond`, {});
    expect(JSON.parse(await deploying)).toEqual({ web: { A: 'b' } });
    expect(await printedBy('pipeline runs release')).toMatch(/ENDED_SUCCESS .* admin/);
  });

  test('a call takes typed inputs, and a job that runs out of time fails', async () => {
    const definition = `name: Slow
on:
  pipeline_call: {inputs: {count: {type: integer, required: true}}}
jobs:
  wait:
    timeout-minutes: 0.02
    continue-on-error: true
    steps: [{uses: actions/stepwell/approve, with: {message: Anybody?}}]
  after:
    needs: wait
    steps: [{uses: actions/stepwell/log, with: {message: done}}]
    outputs: {count: '\${{ inputs.count }}'}
`;
    await server.save('pipeline', 'slow', { project: 'shop', definition });
    expect(JSON.parse(await printedBy('pipeline run slow --set count=3')).jobs).toMatchObject({
      wait: { status: 'failed', message: 'wait timed out after 1.2s' },
      after: { status: 'succeeded', outputs: { count: 3 } },
    });
  });

  test('the flows that only the server starts are not in the catalog', async () => {
    const { items } = await server.get('/catalog?type=flow&limit=200');
    const names = items.map(({ name }) => name);
    expect(names).toContain('run-on-worker');
    expect(names.filter((name) => /^(pipeline|score-workload|blueprints\/)/.test(name))).toEqual([]);
  });
});
