// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are the pipeline's own expressions
import { describe, expect, test } from 'vitest';
import { addCluster, scoreOf, scoreSource } from '../bundles.fixture.ts';
import { fits } from './artefact-type.ts';
import { bestMatch } from './criteria.ts';
import { manifestOf, openPipelines, step } from './pipelines.fixture.ts';

const ON_CALL = { on: { pipeline_call: { inputs: { who: { default: 'all' } } } } };
const ON_REQUEST = { on: { deployment_request: null } };
const REQUESTED = {
  env_id: '${{ inputs.env_id }}',
  set_id: '${{ inputs.set_id }}',
  delta_id: '${{ inputs.delta_id }}',
};
const only = (...steps) => ({ jobs: { only: { steps } } });
const statusesOf = ({ output }) =>
  Object.fromEntries(Object.entries(output.jobs).map(([id, { status }]) => [id, status]));

test('jobs go by their needs, conditions and failures, and hand on outputs', async () => {
  const platform = await openPipelines();
  const log = (needs, more) => ({ needs, steps: [step('log', { message: 'ran' })], ...more });
  await platform.pipeline('graph', {
    ...ON_CALL,
    jobs: {
      report: {
        needs: ['greet', 'shaky'],
        steps: [step('log', { message: '${{ needs.greet.outputs.text }}, ${{ needs.shaky.status }}' })],
      },
      greet: log([], { outputs: { text: 'hello ${{ inputs.who }}' } }),
      shaky: { 'continue-on-error': true, steps: [step('fail', {})] },
      broken: { steps: [step('fail', { message: 'no luck' })] },
      blocked: log(['broken']),
      unwanted: log([], { if: "inputs.who == 'nobody'" }),
      later: log(['unwanted']),
    },
  });
  const run = await platform.ended((await platform.act('pipeline', 'graph', 'run')).id);
  expect(statusesOf(run)).toEqual({
    ...{ greet: 'succeeded', report: 'succeeded', shaky: 'failed', broken: 'failed' },
    ...{ blocked: 'skipped', unwanted: 'skipped', later: 'skipped' },
  });
  expect(run).toMatchObject({
    project: 'shop',
    statusMessage: expect.stringMatching(/^The job broken failed: no luck \(step "fail", line \d+\)$/),
  });
  expect(await platform.logs(run.id)).toContain('hello all, failed');
});

test('runs of one group take turns, and a run that takes too long fails', async () => {
  const platform = await openPipelines();
  const ask = only(step('approve', { message: '${{ inputs.who }}' }));
  await platform.pipeline('ask', { ...ON_CALL, ...ask, concurrency: { group: '${{ inputs.who }}' } });
  const start = (who) => platform.act('pipeline', 'ask', 'run', { inputs: { who } });
  const first = await start('a\n');
  const { id } = await platform.question();
  const [second] = [await start('a\n'), await start('b')];
  await expect
    .poll(async () => (await platform.get('execution', second.id)).statusMessage)
    .toContain('Waiting for the lock');
  await expect.poll(async () => (await platform.list('message')).length).toBe(2);
  await platform.act('message', id, 'reject', { comment: 'not today' });
  expect((await platform.ended(first.id)).statusMessage).toContain('not today');
  await expect.poll(async () => (await platform.list('message')).length).toBe(3);

  await platform.pipeline('ask', { ...ON_CALL, ...ask, 'timeout-minutes': 0.001 });
  expect((await platform.ended((await start('c')).id)).statusMessage).toBe(
    'The run took longer than its limit of 0.001 minutes',
  );
});

describe('a deployment request', () => {
  test('goes to the criteria that weigh most', () => {
    const candidates = [
      {},
      { envTypeId: 'live' },
      { envId: 'eu', envTypeId: '*' },
      { envId: 'eu', envTypeId: 'live' },
      { deploymentType: 're-deploy' },
    ].map((criteria, index) => ({ index, project: 'shop', spec: { criteria: [criteria] } }));
    const chosen = (envTypeId, envId, deploymentType = 'deploy', projectId = 'shop') =>
      bestMatch(candidates, { projectId, envTypeId, envId, deploymentType })?.index;
    expect([
      chosen('test', 'us'),
      chosen('live', 'us'),
      chosen('test', 'eu'),
      chosen('live', 'eu'),
      chosen('live', 'eu', 're-deploy'),
    ]).toEqual([0, 1, 2, 3, 4]);
    expect(chosen('live', 'eu', 'deploy', 'other')).toBeUndefined();
  });

  test('cannot match two pipelines alike, and the default one cannot be changed', async () => {
    const platform = await openPipelines();
    const save = (name, criteria, on = ON_REQUEST) =>
      platform.pipeline(name, { ...on, ...only(step('fail', {})) }, { criteria });
    await save('one', [{ envTypeId: 'production' }]);
    await expect(save('two', [{ envTypeId: 'production', envId: '*', projectId: 'shop' }])).rejects.toThrow(
      'The pipeline "one" already has',
    );
    await expect(save('two', [{ projectId: 'other' }])).rejects.toThrow("the pipeline's own project");
    await expect(save('two', [{ projectId: '*', envTypeId: 'Production' }])).rejects.toThrow('"Production"');
    await expect(save('two', [{ envId: 'shop/production' }])).rejects.toThrow('criteria.0.envId: must be letters');
    await expect(save('two', [{}], ON_CALL)).rejects.toThrow('with the trigger deployment_request');
    await expect(platform.act('pipeline', 'one', 'run')).rejects.toThrow('not on pipeline_call');

    await platform.save('bundle', 'pipelines', { readOnly: false });
    for (const change of [{ enabled: false }, { name: 'renamed' }])
      await expect(platform.save('pipeline', 'default', change)).rejects.toThrow('cannot be changed');
    await expect(platform.remove('pipeline', 'default')).rejects.toThrow('cannot be changed');

    // A copy of it does what the server does without one.
    await platform.act('pipeline', 'default', 'clone', { name: 'copy', project: 'shop' });
    await platform.save('pipeline', 'copy', { criteria: [{ envId: 'development' }] });
    const deploy = (name) => `(await self.deploy('shop/${name}', ${JSON.stringify(manifestOf('red'))}))`;
    const [direct, piped] = (await platform.run(`return [${deploy('dev')}, ${deploy('development')}];`)).output;
    expect(direct).toMatchObject({ outputs: { web: { COLOR: 'red' } } });
    expect(piped).toMatchObject({
      ...direct,
      id: expect.any(String),
      name: 'shop/development/1',
      jobs: { deploy: { status: 'succeeded' } },
    });
  });

  test('is checked first, stays what was asked while it waits, and undoes nothing that came between', async () => {
    const platform = await openPipelines('score');
    await addCluster(platform);
    const gate = {
      ...ON_REQUEST,
      ...only(step('approve', { message: 'Go?', exclude_starter: true }), step('deploy', REQUESTED)),
    };
    await platform.pipeline('gate', gate, { criteria: [{ envTypeId: 'production' }] });
    const developer = await platform.user('dev', ['deployer'], [{ type: 'message' }]);
    const request = (text) => developer.start(scoreSource(text), 'shop/production');
    await expect(request(`${scoreOf('web')}resources: {db: {type: oracle}}`)).rejects.toThrow('score.yaml:7');

    const runs = [await request(scoreOf('web')), await request(scoreOf('worker'))];
    expect((await platform.question()).body.replaceAll('\\', '')).toMatch(/- create score-workload.default#workloads/);
    const [delta] = await platform.list('delta');
    await expect(developer.save('delta', delta.name, { workloads: {} })).rejects.toThrow('cannot be changed');
    await expect(developer.act('message', (await platform.question()).id, 'respond')).rejects.toThrow(
      'who started the run',
    );
    expect(await platform.workloads('production')).toBeUndefined();
    for (const _ of runs) await platform.act('message', (await platform.question()).id, 'respond');
    for (const { executionId } of runs) await platform.ended(executionId);
    expect(Object.keys(await platform.workloads('production')).sort()).toEqual(['web', 'worker']);
  });
});

describe('the rights of a run', () => {
  test("are its starter's, or else the pipeline's own, which nobody can give or direct without holding them", async () => {
    const platform = await openPipelines();
    const { name: set } = await platform.act('environment', 'shop/dev', 'create-set', manifestOf('red'));
    const promote = { ...ON_CALL, ...only(step('deploy', { env_id: 'production', set_id: set })) };
    const caller = await platform.user(
      'caller',
      [],
      [
        { project: 'shop', type: 'pipeline' },
        { project: 'shop', type: 'execution' },
      ],
    );
    const outcome = async (more, fields) => {
      await platform.pipeline('promote', { ...promote, ...more }, fields);
      const { status, statusMessage } = await platform.ended((await caller.act('pipeline', 'promote', 'run')).id);
      return statusMessage ?? status;
    };
    expect(await outcome()).toContain('may not use the environment');
    await expect(caller.save('pipeline', 'promote', { roles: ['deployer'] })).rejects.toThrow('may not grant');
    expect(await outcome({}, { roles: ['deployer'] })).toBe('ENDED_SUCCESS');
    await expect(
      caller.save('pipeline', 'promote', { definition: (await platform.get('pipeline', 'default')).definition }),
    ).rejects.toThrow('may not');
    expect(await outcome({ permissions: { 'run-as': 'inherit' } })).toContain('may not use the environment');
    expect(await outcome({ permissions: { 'env-types': { development: 'deployer' } } })).toContain(
      'do not name the type "production"',
    );
  });

  test('to pass other pipelines do not reach a flow that it runs, nor one that poses as a run', async () => {
    const platform = await openPipelines();
    await platform.pipeline(
      'closed',
      { ...ON_REQUEST, ...only(step('fail', { message: 'closed' })) },
      { criteria: [{}] },
    );
    expect((await platform.run("await self.deploy('shop/production', { manifest: {} });")).statusMessage).toContain(
      'closed',
    );
    await platform.pipeline('indirect', { ...ON_CALL, ...only(step('flow', { flow: 'caller' })) });
    const run = await platform.ended((await platform.act('pipeline', 'indirect', 'run')).id);
    expect(run.statusMessage).toContain('closed');
    const posing = await platform.run("await self.flow('pipeline', input);", run.input);
    expect(posing.statusMessage).toContain('Only a run of a pipeline starts jobs');
    expect(await platform.list('deployment')).toEqual([]);
  });
});

test('a retry keeps the jobs and approvals that were through, and may still deploy', async () => {
  const platform = await openPipelines();
  const jobs = {
    ask: { steps: [step('approve', { message: 'Go?' })] },
    ship: { needs: 'ask', steps: [step('flow', { flow: 'check' }), step('deploy', REQUESTED)] },
  };
  await platform.pipeline('gate', { ...ON_REQUEST, jobs }, { criteria: [{}] });
  const { executionId } = await platform.start(manifestOf('red'), 'shop/production');
  await platform.act('message', (await platform.question()).id, 'respond');
  expect((await platform.ended(executionId)).statusMessage).toContain('There is no flow named "check"');
  await platform.save('flow', 'check', { script: 'export default async () => {}' });
  const retried = await platform.ended((await platform.act('execution', executionId, 'retry')).id);
  expect(retried).toMatchObject({
    status: 'ENDED_SUCCESS',
    project: 'shop',
    output: { outputs: { web: { COLOR: 'red' } } },
  });
});

describe('an artefact', () => {
  test.for([
    ['shop/web', 'shop/web', true],
    ['shop/webs', 'shop/web', false],
    ['a.io/shop-web', 'a\\.io/shop-.*', true],
    ['axio/shop', 'a.io/*', false],
    ['aba', 'ab*ba', false],
    ['a/b/c', '*/b/*', true],
  ])('named %s, against the pattern %s: %s', ([name, pattern, isMatch]) => {
    expect(fits(name, pattern)).toBe(isMatch);
  });

  test('starts the pipelines that wait for it, once, and its image replaces the older one', async () => {
    const platform = await openPipelines('score');
    await addCluster(platform);
    await platform.deploy(
      scoreSource(`${scoreOf('web', 'hub:5000/web:1')}  side:\n    image: hub:5000/webs:1\n`),
      'shop/development',
    );
    await platform.pipeline('roll', {
      on: {
        artefact: { type: 'container', include: 'hub:5000/*', exclude: '*/tools', 'match-ref': 'refs/heads/main' },
      },
      ...only(
        step(
          'create-delta',
          { env_id: 'development', container_artefacts: '${{ inputs.container_artefacts }}' },
          { id: 'new' },
        ),
        step('deploy', { env_id: 'development', delta_id: '${{ steps.new.outputs.delta_id }}' }),
      ),
    });
    const publish = async (name, ref = 'refs/heads/main') => {
      await platform.save('artefact', `shop/${name}`, { project: 'shop', type: 'container', ref });
      return (await platform.get('artefact', `shop/${name}`)).runs;
    };
    expect([await publish('hub:5000/tools:2'), await publish('hub:5000/web:3', 'refs/heads/try')]).toEqual([[], []]);
    const runs = await publish('hub:5000/web:2');
    expect(await publish('hub:5000/web:2')).toEqual(runs);
    await expect(publish('hub:5000/web:2', 'refs/heads/try')).rejects.toThrow('cannot be changed');
    await platform.ended(runs[0].executionId);
    expect((await platform.workloads('development')).web.resources['score-workload'].params.containers).toEqual({
      main: { image: 'hub:5000/web:2' },
      side: { image: 'hub:5000/webs:1' },
    });
  });
});
