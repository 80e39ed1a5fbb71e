import { expect, test } from 'vitest';
import { initdb } from '../support/postgres.ts';
import { lacks } from '../support/system-packages.ts';
import { sharedTarget } from '../support/target.ts';
import { runFaults } from './fault-run.ts';
import { oneNode, twoNodes } from './topologies.ts';

const target = sharedTarget();
/** Each kind of fault strikes once. */
const SIZE = { seed: Number(process.env.STEPWELL_FAULT_SEED ?? 1), calls: 24, longestFaultMs: 1000 };
const TIMEOUT_MS = 8 * 60_000;

async function expectNoViolation(topology) {
  const { violations, summary } = await runFaults(topology, target, SIZE);
  expect(violations, JSON.stringify(summary)).toEqual([]);
  expect(summary.effects).toBeGreaterThan(SIZE.calls);
}

test('one node loses and repeats nothing under faults', async () => expectNoViolation(await oneNode()), TIMEOUT_MS);

test.skipIf(lacks(initdb, 'postgresql'))(
  'two nodes and a worker lose and repeat nothing under faults',
  async () => expectNoViolation(await twoNodes()),
  TIMEOUT_MS,
);
