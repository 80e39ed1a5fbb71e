import { expect, test } from 'vitest';
import { manifestOf, openPipelines, step } from '../pipelines/pipelines.fixture.ts';

const PRODUCTION = 'shop/production';
const deploying = (color, environment = PRODUCTION) =>
  `await self.deploy('${environment}', ${JSON.stringify(manifestOf(color))})`;

test("a policy on an environment's actions holds for a request, a flow, a pipeline and a resumption", async () => {
  const platform = await openPipelines();
  const { save, start, deploy, run, act, ended } = platform;
  await deploy(manifestOf('red'), PRODUCTION);
  const piped = { env_id: 'production', set_id: (await act('environment', PRODUCTION, 'manifest')).name };
  await platform.pipeline('ship', { on: { pipeline_call: null }, jobs: { only: { steps: [step('deploy', piped)] } } });
  await platform.offer('broken', { body: "self.fail('No room')" });
  await deploy({ manifest: { shared: { it: { type: 'broken' } } } }, PRODUCTION);
  await save('policy', 'frozen', {
    ...{ types: ['environment'], operations: ['deploy', 'destroy', 'operate'], message: 'It is frozen' },
    ...{ when: "record.type == 'production'", rule: "input.comment == 'hotfix'" },
  });
  const frozen = expect.stringContaining('It is frozen');

  await expect(start(manifestOf('blue'), PRODUCTION)).rejects.toThrow('It is frozen');
  await expect(start({}, PRODUCTION, 'destroy')).rejects.toThrow('It is frozen');
  await expect.soft(start({}, PRODUCTION, 'resume')).rejects.toThrow('It is frozen');
  const { output } = await run(`const refusal = (work) => work.then(() => 'It passed', (error) => error.message);
    ${deploying('blue', 'shop/development')};
    return [
      await refusal((async () => ${deploying('blue')})()),
      await refusal(self.operate('${PRODUCTION}', { flow: 'broken' })),
    ];`);
  expect.soft(output).toEqual([frozen, frozen]);
  expect.soft((await ended((await act('pipeline', 'ship', 'run')).id)).statusMessage).toEqual(frozen);
  expect(await platform.list('deployment', { environment: PRODUCTION })).toHaveLength(2);

  await run(`await self.deploy('${PRODUCTION}', ${JSON.stringify({ ...manifestOf('green'), comment: 'hotfix' })})`);
  expect(await platform.get('deployment', `${PRODUCTION}/3`)).toMatchObject({ comment: 'hotfix' });
});

test('a deployment is approved once, not by whoever ran its pipeline, and to destroy does not delete unjudged', async () => {
  const platform = await openPipelines();
  const { save, start, act, ended, list } = platform;
  const cleo = await platform.user('cleo', []);
  const asking = { types: ['environment'], rule: 'false', message: 'Ask' };
  await save('policy', 'ask', { ...asking, operations: ['deploy'], approval: { users: ['cleo', 'admin'] } });
  const { approvals } = await start(manifestOf('red'), PRODUCTION).catch((error) => error);
  expect(await cleo.act('approval', approvals[0], 'approve')).toMatchObject({ status: 'DONE', statusMessage: null });
  const [{ id, set }] = await list('deployment');
  await ended(id);

  const steps = [step('deploy', { env_id: 'production', set_id: set })];
  await platform.pipeline('ship', { on: { pipeline_call: null }, jobs: { only: { steps } } });
  await save('policy', 'kept', { ...asking, operations: ['delete'], message: 'It stays' });
  await expect.soft(start({ delete: true }, 'shop/development', 'destroy')).rejects.toThrow('It stays');
  const held = await ended((await act('pipeline', 'ship', 'run')).id);
  expect(held.statusMessage).toMatch('waits for approval');
  const [open] = await list('approval', { status: 'OPEN' });
  await expect(act('approval', open.id, 'approve')).rejects.toThrow('their own request');
  await cleo.act('approval', open.id, 'approve');
  expect((await ended((await act('execution', held.id, 'retry')).id)).status).toBe('ENDED_SUCCESS');
});
