import { InvalidInputError, type Untyped } from 'stepwell/flow';
import { asText } from './evaluate.ts';
import type { Action } from './step.ts';

const LONGEST_PAUSE_SECONDS = 30;
const retry = { tries: 5, delay: '5s', backoff: 2 };

/** Starts a workflow of GitHub Actions, and waits for its end. */
export const githubWorkflow: Action = async ({ self, given, name, app }) => {
  const repo = given.text('repo');
  if (!/^[\w-]+\/(?!\.\.?$)[\w.-]+$/.test(repo)) throw new InvalidInputError(`repo must be OWNER/NAME, not "${repo}"`);
  const api = given.optional('api_url') ?? (asText(app.values.GITHUB_API_URL) || 'https://api.github.com');
  const base = `${api.replace(/\/+$/, '')}/repos/${repo}/actions`;
  const workflow = `${base}/workflows/${encodeURIComponent(given.text('workflow').replace(/^.*\//, ''))}`;
  const access = {
    auth: { type: 'bearer', token: given.text('access_token') },
    headers: { Accept: 'application/vnd.github+json', 'X-GitHub-Api-Version': '2022-11-28' },
  } as const;
  const read = async (url: string, query = {}): Promise<Untyped> =>
    (await self.task('REST', { ...access, url, query }, { name: `Look at ${repo}`, retry })).json;

  const uidInput = given.optional('request_uid_input');
  const uid = crypto.randomUUID();
  const inputs = { ...given.texts('inputs'), ...(uidInput && { [uidInput]: uid }) };
  const json = { ref: given.text('ref'), inputs, return_run_details: true };
  const dispatched: Untyped = (await self.task('REST', { ...access, url: `${workflow}/dispatches`, json }, { name }))
    .json;

  let id = dispatched?.workflow_run_id;
  if (id === undefined && !uidInput)
    throw new Error('GitHub started the workflow and did not say which run it is. Give request_uid_input to find it');
  for (let pause = 1; ; pause = Math.min(2 * pause, LONGEST_PAUSE_SECONDS)) {
    // An older server names no run, so it is found by the id that the workflow puts into its run-name.
    id ??= (await read(`${workflow}/runs`, { event: 'workflow_dispatch', per_page: 100 })).workflow_runs.find(
      (run: Untyped) => `${run.name} ${run.display_title}`.includes(uid),
    )?.id;
    const run = id === undefined ? undefined : await read(`${base}/runs/${encodeURIComponent(id)}`);
    if (run?.status === 'completed') {
      if (run.conclusion !== 'success') throw new Error(`The workflow ended with ${run.conclusion}: ${run.html_url}`);
      return { run_id: id, url: run.html_url, conclusion: run.conclusion };
    }
    await self.sleep(`${pause}s`);
  }
};
