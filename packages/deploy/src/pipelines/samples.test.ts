import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { answerJson, serve } from '../../../connectors/src/http/servers.fixture.ts';
import { addCluster, scoreOf, scoreSource } from '../bundles.fixture.ts';
import { SAMPLES, samplesIn } from '../samples.fixture.ts';
import { compilePipeline } from './compile.ts';
import { manifestOf, openPipelines } from './pipelines.fixture.ts';

const samples = samplesIn('pipelines');
const sample = (part) =>
  readFileSync(
    join(
      SAMPLES,
      samples.find((path) => path.includes(part)),
    ),
    'utf8',
  );
const IN_DEVELOPMENT = { criteria: [{ envTypeId: 'development' }] };
const ROLLOUT = '/apis/apps/v1/namespaces/shop-development/deployments/web';
const READY = { observedGeneration: 1, replicas: 1, updatedReplicas: 1, availableReplicas: 1 };

/** Stands for GitHub and Slack, through the values that the examples read. */
async function addServices(platform) {
  const services = await serve(answerJson({ workflow_run_id: 7, status: 'completed', conclusion: 'success' }));
  const secret = (name, token) => platform.save('secret', name, { project: 'shop', kind: 'token', values: { token } });
  await platform.save('setting', 'shop/GITHUB_API_URL', { project: 'shop', value: services.url });
  await secret('shop/github-token', 'token-of-github');
  await secret('SLACK_WEBHOOK', `${services.url}/slack`);
  return services;
}

describe.skipIf(samples.length === 0)('the public examples', () => {
  const request = async (platform, source, environment = 'development') =>
    (await platform.start(source, `shop/${environment}`)).executionId;
  const approve = async (platform) => {
    const question = await platform.question();
    expect(await platform.workloads('production')).toBeUndefined();
    await platform.act('message', question.id, 'respond');
    return question.subject;
  };

  test('all compile, but for the one with a malformed expression', () => {
    const refusals = samples.flatMap((path) => {
      try {
        return compilePipeline(sample(path), path) && [];
      } catch (error) {
        return error.issues;
      }
    });
    const line =
      sample('slack')
        .split('\n')
        .findIndex((text) => text.includes('inputs environment')) + 1;
    expect(refusals).toMatchObject([
      { file: expect.stringContaining('slack'), line, message: expect.stringContaining('found "environment"') },
    ]);
  });

  test('that one, once mended, tells of a deployment that failed', async () => {
    const platform = await openPipelines();
    const services = await addServices(platform);
    await platform.offer('broken', { body: "throw new Error('out of order');" });
    await platform.pipeline(
      'notify',
      sample('slack').replace('inputs environment', 'inputs.environment'),
      IN_DEVELOPMENT,
    );
    const run = await platform.ended(
      await request(platform, { manifest: { shared: { it: { type: 'broken' } } }, comment: 'a "try"' }),
    );
    expect(run.statusMessage).toContain('The job notify failed: Deployment failed.');
    expect(JSON.parse(services.requests[0].body).text).toContain(
      'Deployment to development failed.\nComment: a "try"\n',
    );
  });

  test('one keeps people from production, and another tests and then promotes past it', async () => {
    const platform = await openPipelines();
    const services = await addServices(platform);
    await platform.pipeline('closed', sample('prevent-direct'), { criteria: [{ envTypeId: 'production' }] });
    await platform.pipeline('promote', sample('api-triggered'));
    const refused = await platform.ended(await request(platform, manifestOf('red'), 'production'));
    expect(refused.statusMessage).toContain('Direct deployment to production is not allowed.');

    await platform.deploy(manifestOf('blue'), 'shop/development');
    expect((await platform.ended((await platform.act('pipeline', 'promote', 'run')).id)).statusMessage).toBeNull();
    expect(services.requests[0]).toMatchObject({
      url: '/repos/my-github-organization/my-github-repository/actions/workflows/push.yml/dispatches',
      headers: { authorization: 'Bearer token-of-github' },
    });
    expect(await platform.workloads('production')).toEqual(manifestOf('blue').manifest.workloads);
  });

  test('one promotes a deployment after an approval', async () => {
    const platform = await openPipelines();
    await platform.pipeline('promote', sample('deployment-pipelines/promote'), IN_DEVELOPMENT);
    const id = await request(platform, { delta: manifestOf('red').manifest });
    expect(await approve(platform)).toBe('Promotion of development to production');
    expect((await platform.ended(id)).statusMessage).toBeNull();
    expect(await platform.workloads('production')).toEqual(manifestOf('red').manifest.workloads);
  });

  test('one promotes an artefact after an approval', async () => {
    const platform = await openPipelines();
    await platform.pipeline('promote', sample('artefact-automation'));
    const [name, { workloads }] = ['myProject/myWorkloadArtefact:1.2.3', manifestOf('green').manifest];
    await platform.save('artefact', name, { project: 'shop', type: 'workload', ref: 'refs/heads/main', workloads });
    expect(await approve(platform)).toBe(`Promotion of ${name} to production`);
    await platform.ended((await platform.get('artefact', name)).runs[0].executionId);
    expect([await platform.workloads('development'), await platform.workloads('production')]).toEqual([
      workloads,
      workloads,
    ]);
  });

  test('one fails on a rollout that does, and another runs tests once it is ready', async () => {
    const platform = await openPipelines('score');
    const [cluster, services] = [await addCluster(platform), await addServices(platform)];
    await platform.pipeline('check', sample('wait-for-workloads'), IN_DEVELOPMENT);
    const stuck = { type: 'Progressing', status: 'False', reason: 'ProgressDeadlineExceeded' };
    cluster.put(ROLLOUT, { status: { observedGeneration: 1, conditions: [stuck] } });
    const failed = await platform.ended(await request(platform, scoreSource(scoreOf('web'))));
    expect(failed.statusMessage).toContain('Workloads readiness failed');

    await platform.pipeline('check', sample('run-automated-tests'), IN_DEVELOPMENT);
    cluster.put(ROLLOUT, { status: { conditions: [] } });
    const id = await request(platform, scoreSource(scoreOf('web', 'web:2')));
    await expect.poll(async () => (await platform.logs(id)).join('\n')).toMatch(/Deployment web.*0 of 1/);
    expect(services.requests).toEqual([]);
    cluster.put(ROLLOUT, { status: READY });
    expect((await platform.ended(id)).statusMessage).toBeNull();
    expect(JSON.parse(services.requests[0].body).inputs).toEqual({
      environment: 'development',
      request_uid: expect.any(String),
    });
  });
});
