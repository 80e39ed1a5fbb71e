import { expect, test } from 'vitest';
import { runFaults } from '../faults/fault-run.ts';
import { twoNodes } from '../faults/topologies.ts';
import { sharedTarget } from '../support/target.ts';
import { startProductionTemporal } from './temporal.fixture.ts';

const target = sharedTarget();

test('two servers and a worker on the production Temporal server lose and repeat nothing under faults', async () => {
  const size = { seed: 1, calls: 40, longestFaultMs: 2000 };
  const { violations, summary } = await runFaults(await twoNodes(startProductionTemporal), target, size);
  expect(violations, JSON.stringify(summary)).toEqual([]);
  expect(summary.effects).toBeGreaterThan(size.calls);
});
