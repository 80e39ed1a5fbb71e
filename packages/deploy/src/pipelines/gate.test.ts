// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are the pipeline's own expressions
import { expect, test } from 'vitest';
import { graphSource } from '../deploy.fixture.ts';
import { literal } from '../graph/expression.ts';
import { manifestOf, openPipelines, step } from './pipelines.fixture.ts';

const PRODUCTION = 'shop/production';
const onRequest = (...steps) => ({ on: { deployment_request: null }, jobs: { only: { steps } } });
const CLOSED = onRequest(step('fail', { message: 'closed' }));
const DEPLOY = step('deploy', { env_id: '${{ inputs.env_id }}', set_id: '${{ inputs.set_id }}' });

test('what a pipeline cannot take is for those who may change the environment', async () => {
  const platform = await openPipelines();
  await platform.offer('db', { body: 'return {};', operations: ['backup'] });
  await platform.save('flow', 'nothing', { script: 'export default async () => ({})' });
  const own = { operations: { drop: { kind: 'flow', flow: 'nothing', input: literal({}) } } };
  const nodes = [
    { type: 'db', class: 'default', id: 'db' },
    { type: 'own', class: 'default', id: 'own', module: own },
  ];
  await platform.deploy(graphSource({ nodes }), PRODUCTION);
  const blueprint = 'tosca_definitions_version: cloudify_dsl_1_3\nimports: [types.yaml]\nnode_templates:\n';
  const files = { 'blueprint.yaml': `${blueprint}  web: {type: cloudify.nodes.Root}\n` };
  await platform.deploy({ files }, 'shop/development');
  await platform.pipeline('gate', CLOSED, { criteria: [{}] });
  const developer = await platform.user('dev', ['deployer']);

  const refusal = /The pipeline "gate" stands before .* takes the right to update the environment/;
  await expect(developer.start({}, PRODUCTION, 'destroy')).rejects.toThrow(refusal);
  await expect(developer.start({ operation: 'drop' }, PRODUCTION, 'operate')).rejects.toThrow(refusal);
  await expect(developer.start({ workflow: 'uninstall' }, 'shop/development', 'workflow')).rejects.toThrow(refusal);
  expect((await developer.deploy({ operation: 'backup' }, PRODUCTION, 'operate')).status).toBe('ENDED_SUCCESS');

  const engineer = await platform.user('engineer', ['platform-engineer']);
  expect((await engineer.deploy({}, PRODUCTION, 'destroy')).status).toBe('ENDED_SUCCESS');
  expect(await platform.resources(PRODUCTION)).toEqual({});
});

test('only what the environment has had, with no change, is a re-deployment', async () => {
  const platform = await openPipelines();
  await platform.deploy(manifestOf('red'), PRODUCTION);
  await platform.pipeline('gate', CLOSED, { criteria: [{}] });
  await platform.pipeline('roll-back', CLOSED, { criteria: [{ deploymentType: 're-deploy' }] });
  const planned = await platform.deploy({ ...manifestOf('unapproved'), planOnly: true }, PRODUCTION);
  const from = 'deployment://HEAD';
  const requests = [
    { from },
    { from: '1', reapply: true },
    { from: `deployment://${planned.id}` },
    { from, delta: manifestOf('unapproved').manifest },
    { from, dropWorkloads: ['web'] },
    { from, replace: ['web'] },
  ];
  const chosen = [];
  for (const request of requests) chosen.push((await platform.start(request, PRODUCTION)).pipeline);
  expect(chosen).toEqual(['roll-back', 'roll-back', 'gate', 'gate', 'gate', 'gate']);
});

test('a request keeps its options through a pipeline, and what that let through can be resumed', async () => {
  const platform = await openPipelines();
  await platform.offer('stuck', { body: "if (input.action === 'destroy') self.fail('It will not go');" });
  await platform.deploy({ manifest: { shared: { it: { type: 'stuck' } } } }, PRODUCTION);
  await platform.pipeline('open', onRequest(DEPLOY), { criteria: [{}] });
  const developer = await platform.user('dev', ['deployer']);
  const empty = async (options) =>
    (await platform.ended((await developer.start({ manifest: {}, ...options }, PRODUCTION)).executionId)).status;

  expect(await empty()).toBe('ENDED_ERROR');
  expect((await developer.deploy({}, PRODUCTION, 'resume')).statusMessage).toContain('It will not go');
  expect(await empty({ ignoreDestroyFailures: true })).toBe('ENDED_SUCCESS');
});

test("a workload's own outputs cannot send a run to a connector", async () => {
  const platform = await openPipelines();
  const rollout = { connector: 'other-cluster', namespace: 'other', kind: 'Deployment', name: 'other' };
  const wait = step('wait-for-readiness', { env_id: '${{ inputs.env_id }}' });
  await platform.pipeline('wait', onRequest(DEPLOY, wait), { criteria: [{}] });
  const { executionId } = await platform.start({ manifest: { workloads: { web: { outputs: { rollout } } } } });
  expect(await platform.ended(executionId)).toMatchObject({ status: 'ENDED_SUCCESS', statusMessage: null });
});
