// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are the pipeline's own expressions
import { testFlow } from 'stepwell/testing';
import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { compilePipeline } from './compile.ts';
import { step } from './pipelines.fixture.ts';

const JOB_FLOW = new URL('../../../../bundles/pipelines/flows/pipeline-job.ts', import.meta.url);

/** Runs one job of these steps in the sandbox, with no server. */
function runJob(steps, { text = '', outputs, values = {}, ...scenario } = {}) {
  const definition = {
    name: 'Test',
    on: { pipeline_call: { inputs: { text: {} } } },
    jobs: { only: { steps, outputs } },
  };
  const [job] = compilePipeline(stringify(definition), 'p.yaml').program.jobs;
  const pipeline = { name: 'test', app: { id: 'shop' } };
  return testFlow(JOB_FLOW, { input: { job, pipeline, values, inputs: { text }, needs: {} }, ...scenario });
}

test('a flag that is neither true nor false is refused, and not taken for false', async () => {
  const { message } = await runJob([step('approve', { message: 'Go?', exclude_starter: 'yes' })]);
  expect(message).toContain('The input exclude_starter must be true or false');
});

test('steps run in order, by their conditions, and stop at the first failure that is not allowed', async () => {
  const { message, output } = await runJob([
    step('fail', { message: 'first' }, { id: 'try', 'continue-on-error': true }),
    step('log', { message: 'no' }, { id: 'no', if: "steps.try.status == 'succeeded'" }),
    step('fail', { message: '${{ steps.try.message }}, ${{ steps.no.status }}' }, { name: 'Give up' }),
    step('log', { message: 'never' }),
  ]);
  expect(output.steps.map(({ status }) => status)).toEqual(['failed', 'skipped', 'failed', 'waiting']);
  expect(message).toMatch(/^first, skipped \(step "Give up", line \d+\)$/);
});

test('a value is never evaluated again, nor taken for a secret or for Markdown', async () => {
  const text = '${{ app.values.TOKEN }} {{secret:token}} [click](https://example.com)';
  const sent = [];
  const REST = (request) => sent.push(request) && { status: 200, headers: {}, json: request.json };
  const post = (data, id) =>
    step('http', { url: 'https://example.com', data, headers: { 'x-key': '${{ app.values.TOKEN }}' } }, { id });
  const { output, calls } = await runJob(
    [
      post({ said: 'It is ${{ inputs.text }}' }, 'first'),
      post('${{ steps.first.outputs.body }}', 'second'),
      step('approve', { message: '${{ inputs.text }}' }, { id: 'ask' }),
    ],
    {
      ...{ text, tasks: { REST }, secrets: { token: 'hunter22' }, values: { TOKEN: { secret: 'token' } } },
      messages: { by: 'ada' },
      outputs: { echo: '${{ steps.second.outputs.body.said }}', by: '${{ steps.ask.outputs.approved_by }}' },
    },
  );
  expect(sent).toMatchObject(Array(2).fill({ json: { said: `It is ${text}` }, headers: { 'x-key': 'hunter22' } }));
  expect(output.outputs).toEqual({ echo: `It is ${text}`, by: 'ada' });
  expect(JSON.stringify(calls.find(({ op }) => op === 'message.ask'))).toContain(String.raw`\\[click\\]\\(https`);
});

test('a step runs any flow, whose output is its own', async () => {
  const { output } = await runJob([step('flow', { flow: 'double', input: { n: 21 } }, { id: 'sum' })], {
    flows: { double: ({ n }) => ({ n: 2 * n }) },
    outputs: { n: '${{ steps.sum.outputs.n }}' },
  });
  expect(output.outputs).toEqual({ n: 42 });
});

describe('a workflow on GitHub', () => {
  const given = { repo: 'acme/shop', ref: 'main', workflow: '.github/workflows/test.yml', access_token: 'token' };
  const BASE = 'https://api.github.com/repos/acme/shop/actions';

  function github({ namesRun, conclusion }) {
    const seen = [];
    function REST(request) {
      seen.push(request);
      const title = `Tests ${seen[0].json.inputs.uid}`;
      const runs = [{ id: 1, display_title: 'Another' }, ...(seen.length > 2 ? [{ id: 7, display_title: title }] : [])];
      const json = {
        [`${BASE}/workflows/test.yml/dispatches`]: namesRun ? { workflow_run_id: 7 } : undefined,
        [`${BASE}/workflows/test.yml/runs`]: { workflow_runs: runs },
        [`${BASE}/runs/7`]: { status: seen.length > 5 ? 'completed' : 'in_progress', conclusion, html_url: 'link' },
      }[request.url];
      return { json };
    }
    return { seen, tasks: { REST } };
  }

  test('is started once, and followed to its end', async () => {
    const { seen, tasks } = github({ namesRun: true, conclusion: 'success' });
    const { status } = await runJob([step('github-workflow', { ...given, inputs: { n: 1 } })], { tasks });
    expect(status).toBe('ENDED_SUCCESS');
    expect(seen[0].json).toEqual({ ref: 'main', inputs: { n: '1' }, return_run_details: true });
    expect(seen.slice(1).map(({ url }) => url)).toEqual(Array(5).fill(`${BASE}/runs/7`));
  });

  test('is found by an id in its name on a server that names no run, and fails the step if it fails', async () => {
    const { tasks } = github({ conclusion: 'failure' });
    const { message } = await runJob([step('github-workflow', { ...given, request_uid_input: 'uid' })], { tasks });
    expect(message).toContain('The workflow ended with failure: link');
  });

  test('takes no path for a repository', async () => {
    const { message } = await runJob([step('github-workflow', { ...given, repo: '${{ inputs.text }}' })], {
      text: 'acme/../user',
    });
    expect(message).toContain('repo must be OWNER/NAME');
  });
});
