import { expect, test } from 'vitest';
import { sharedTarget } from '../support/target.ts';
import { runFaults } from './fault-run.ts';
import { oneNode, twoNodes } from './topologies.ts';

const target = sharedTarget();
const setting = (name, otherwise) => Number(process.env[`STEPWELL_FAULT_${name}`] ?? otherwise);
const SIZE = {
  seed: setting('SEED', 1),
  calls: setting('CALLS', 1000),
  faults: setting('COUNT', 50),
  // Longer than a lease and a heartbeat's time-out, so that some faults make others take over from a process that lives.
  longestFaultMs: 12_000,
};

test.each([
  ['one node', oneNode],
  ['two nodes', twoNodes],
])('%s', async (_, start) => {
  const { violations, summary } = await runFaults(await start(), target, SIZE, console.log);
  console.log(summary);
  expect(violations).toEqual([]);
  expect(summary.interrupted, 'No fault caught a step on its way').toBeGreaterThan(0);
});
