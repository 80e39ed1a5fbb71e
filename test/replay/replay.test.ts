import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { enableWasmFeatures } from '@stepwell/sandbox';
import { historyFromJSON } from '@temporalio/common/lib/proto-utils';
import { DefaultLogger, Runtime, Worker } from '@temporalio/worker';
import { expect, test } from 'vitest';
import { hashOfCode } from '../promises/facts/frozen-facts.ts';
import { ROOT } from '../support/command.ts';

const FOLDER = join(import.meta.dirname, 'histories');
const saved = readdirSync(FOLDER).map((name) => ({
  workflowId: name,
  history: historyFromJSON(JSON.parse(gunzipSync(readFileSync(join(FOLDER, name))).toString())),
}));

enableWasmFeatures();
Runtime.install({ logger: new DefaultLogger('ERROR', () => {}), telemetryOptions: { logging: { filter: 'off' } } });

async function failuresOf(histories) {
  const options = {
    workflowBundle: { codePath: join(ROOT, 'dist', 'workflows.js') },
    isolateExecutionTimeout: '1 day',
  };
  const failures = [];
  for await (const { workflowId, error } of Worker.runReplayHistories(options, histories))
    if (error) failures.push(`${workflowId}: ${error}`);
  return failures;
}

test('the saved histories replay on this build, from their own bundles and snapshots', async () => {
  expect(saved.length).toBeGreaterThanOrEqual(6);
  expect(await failuresOf(saved)).toEqual([]);
});

test('a history whose flow would now see other random numbers does not', async () => {
  const { history } = saved.find(({ workflowId }) => workflowId.includes('values'));
  const [start] = history.events[0].workflowExecutionStartedEventAttributes.input.payloads;
  start.data = Buffer.from(String(start.data).replace(/"key":"\w{8}/, '"key":"00000000'));

  expect(await failuresOf([{ workflowId: 'changed', history }])).toEqual([expect.stringMatching(/Nondeterminism/i)]);
});

// The histories do not take every path, so whoever edits a runtime has to say that running executions will bear it.
test('no released runtime has been edited unawares', async () => {
  const lines = ['engine', 'sandbox'].flatMap((name) =>
    readdirSync(join(ROOT, 'packages', name, 'src'), { recursive: true })
      .filter((path) => /^runtime-v\d+.*(?<!\.test|\.fixture)\.ts$/.test(path))
      .map((path) => `${name}/${path} ${hashOfCode(join(ROOT, 'packages', name, 'src', path))}\n`),
  );
  const advice = 'Read "Runtimes" in docs/architecture.md, and then run: npx vitest run test/replay/replay -u';
  await expect(lines.sort().join(''), advice).toMatchFileSnapshot('runtimes.txt');
});
