import { expect, test } from 'vitest';
import { violationsIn } from './judge.ts';
import { planRounds } from './plan.ts';

function soundRun() {
  const keys = ['a', 'b'];
  const output = () => ({ steps: { enter: 'done', leave: 'done' }, lock: 'lock' });
  return {
    accepted: keys,
    executions: keys.map((key) => ({ id: key, status: 'ENDED_SUCCESS', input: { key }, output: output() })),
    ledger: keys.flatMap((key) => ['enter', 'leave'].map((step) => ({ key, step, lock: 'lock' }))),
    replies: { 202: 2, 503: 1 },
    counters: { lock: 2 },
  };
}

test('a sound run has no violations', () => {
  expect(violationsIn(soundRun())).toEqual([]);
});

test.each([
  ['b is lost', (run) => run.executions.pop()],
  ['a is WAITING: stuck', (run) => Object.assign(run.executions[0], { status: 'WAITING', statusMessage: 'stuck' })],
  ['a has two executions', (run) => run.executions.push({ ...run.executions[0], id: 'c' })],
  ['b leave happened twice', (run) => run.ledger.push(run.ledger.at(-1))],
  ['b leave did not happen', (run) => run.ledger.pop()],
  ['b shared lock with another', (run) => run.ledger.unshift(run.ledger.pop())],
  ['lock had 2 holders, who counted to 1', (run) => run.counters.lock--],
  ['A webhook answered 500', (run) => Object.assign(run.replies, { 500: 1 })],
])('the judge finds that %s', (violation, spoil) => {
  const run = soundRun();
  spoil(run);
  expect(violationsIn(run)).toContain(violation);
});

test('a seed fixes the plan, in which every fault takes its turn', () => {
  const plan = (seed) => planRounds({ seed, calls: 20, faults: 6, longestFaultMs: 1000 }, ['x', 'y', 'z']);
  expect(plan(1)).toEqual(plan(1));
  expect(plan(1)).not.toEqual(plan(2));
  expect(plan(1).flatMap(({ calls }) => calls)).toHaveLength(20);
  const names = plan(1).map(({ fault }) => fault.name);
  expect(names.sort().join('')).toBe('xxyyzz');
});
