// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are the formats' own placeholders
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { serveCluster } from '../../packages/connectors/src/k8s/cluster.fixture.ts';
import { temporaryFolder, writeFiles } from '../support/command.ts';
import { sharedServer } from '../support/stepwell.ts';

const server = sharedServer();

beforeAll(async () => {
  await server.save('project', 'shop');
  await server.save('environment_type', 'any');
  for (const name of ['dev', 'live']) await server.save('environment', `shop/${name}`, { type: 'any' });
  await server.save('rule', 'score', { module: 'score-workload' });
});

const run = (line, cwd) => server.command(line.split(' '), { cwd });
async function succeeds(line, cwd) {
  const result = await run(line, cwd);
  if (result.code !== 0) throw new Error(`${line} ended with ${result.code}: ${result.stderr}`);
  return result.stdout;
}

test('a Score file is written, checked, deployed with overrides, published for a pipeline and removed', async () => {
  const cluster = await serveCluster();
  await server.save('connector', 'kubernetes', { type: 'K8S', input: { server: cluster.url, token: 'cluster-token' } });
  const container = () =>
    cluster.objects.get('/apis/apps/v1/namespaces/shop-dev/deployments/my-cart')?.spec.template.spec.containers[0];
  const folder = temporaryFolder({
    'My Cart/conf.ini': 'a=1',
    'My Cart/bad.yaml': '\ncontainers: {main: {args: one}}',
  });
  const cwd = join(folder, 'My Cart');
  writeFiles(cwd, { 'more.yaml': 'containers: {main: {files: {/conf.ini: {source: conf.ini}}}}' });

  await succeeds('score init', cwd);
  expect((await run('score init', cwd)).stderr).toContain('Cannot write score.yaml: file already exists');
  expect(await succeeds('score validate', cwd)).toBe('The workload my-cart is valid\n');
  expect(await run('score validate --overrides bad.yaml', cwd)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('bad.yaml:2: containers.main.args'),
  });

  await succeeds(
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
  const published = await succeeds('pipeline publish shop cart:2 --score score.yaml --image cart:2', cwd);
  await server.ended(/Started roll as execution (\S+)/.exec(published)[1]);
  expect(container().image).toBe('cart:2');

  await succeeds('score deploy shop dev --remove --no-prompt', cwd);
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
  expect((await run('pipeline validate bad.yaml', cwd)).stderr).toContain('bad.yaml:12: ');
  await succeeds('pipeline save release release.yaml --project shop --when env_id=live', cwd);
  const approver = await server.user([{ type: 'message' }]);

  const deploying = succeeds('deploy shop live manifest.yaml -m ${{inputs.env_id}} --output -', cwd);
  const open = async () => (await server.get('/message?status=OPEN')).items[0];
  await expect.poll(open).toMatchObject({ subject: 'Deploy to live? ${{inputs.env_id}}' });
  await server.restart();
  await approver.post(`/message/${(await open()).id}/respond`, {});
  expect(JSON.parse(await deploying)).toEqual({ web: { A: 'b' } });
  expect(await succeeds('pipeline runs release')).toMatch(/ENDED_SUCCESS .* admin/);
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
  expect(JSON.parse(await succeeds('pipeline run slow --set count=3')).jobs).toMatchObject({
    wait: { status: 'failed', message: 'wait timed out after 1.2s' },
    after: { status: 'succeeded', outputs: { count: 3 } },
  });
});
