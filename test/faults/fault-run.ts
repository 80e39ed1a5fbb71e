import { setTimeout as sleep } from 'node:timers/promises';
import { vi } from 'vitest';
import { violationsIn } from './judge.ts';
import { KINDS, LOCKS, planRounds } from './plan.ts';
import { deliver, installWorkload } from './workload.ts';

/** What has not ended counts as stuck once no effect has arrived for this long. */
const STUCK_AFTER_MS = 120_000;
const ACTIVE = 'status=QUEUED&status=RUNNING&status=WAITING&status=PAUSED&status=CANCELLING';
const ROOTS = [...KINDS, 'tick'].map((flow) => `flow=${flow}`).join('&');

/** Drives the workload through a seeded series of faults. Gives the `violations`, and a `summary` of what happened. */
export async function runFaults({ servers, workers, faults }, target, size, progress = () => {}) {
  const [server] = servers;
  const began = Date.now();
  const earlierEffects = target.count('/effect');
  await installWorkload(server, target.url, workers[0]?.group);

  const replies = {};
  const onReply = (status) => Object.assign(replies, { [status]: (replies[status] ?? 0) + 1 });
  const accepted = [];
  const rounds = planRounds(size, Object.keys(faults));
  for (const [index, { fault, calls }] of rounds.entries()) {
    const send = async (call) => accepted.push(await sleep(call.atMs).then(() => deliver(call, servers, onReply)));
    async function strike() {
      // Not before work is moving again, which on a slow machine takes a while after the last fault.
      await target.reached('/effect', target.count('/effect') + 1, STUCK_AFTER_MS);
      await sleep(fault.atMs);
      await faults[fault.name](fault);
    }
    await Promise.all([strike(), ...calls.map(send)]);
    await Promise.all([...servers, ...workers].map((member) => becomesReady(member, fault)));
    progress(`${index + 1}/${rounds.length} ${fault.name}: ${target.count('/effect') - earlierEffects} effects so far`);
  }

  // The schedule must have outlived the faults.
  const ticks = async () => (await server.get('/schedule/ticking')).state.runs;
  const ticksBefore = await vi.waitFor(ticks, { timeout: 30_000, interval: 500 });
  if (!(await comesToHold(async () => (await ticks()) > ticksBefore, target)))
    throw new Error('The schedule has stopped');
  await server.patch('/schedule/ticking', { enabled: false });
  await comesToHold(async () => (await server.get(`/execution?${ACTIVE}&limit=1`)).items.length === 0, target);

  const ledger = target
    .callsTo('/effect')
    .slice(earlierEffects)
    .map(({ url }) => Object.fromEntries(new URL(url, target.url).searchParams));
  const executions = [...(await listAll(server, ROOTS)), ...(await listAll(server, `type=TASK&${ACTIVE}`))];
  const counters = {};
  for (let lock = 0; lock < LOCKS; lock++) counters[`lock-${lock}`] = (await server.get(`/setting/lock-${lock}`)).value;
  const fates = executions.flatMap(({ output }) => Object.values(output?.steps ?? {}));
  return {
    violations: violationsIn({ accepted, executions, ledger, replies, counters }),
    summary: {
      ...{ seed: size.seed, faults: rounds.length, accepted: accepted.length, effects: ledger.length, replies },
      ticks: executions.filter(({ flow }) => flow === 'tick').length,
      interrupted: fates.filter((fate) => fate === 'interrupted').length,
      seconds: Math.round((Date.now() - began) / 1000),
    },
  };
}

function becomesReady(member, fault) {
  const check = async () => {
    const reply = await fetch(`${member.url}/readyz`).catch(() => undefined);
    if (!reply?.ok)
      throw new Error(`Not ready after "${fault.name}". Its log ends: ${member.printed.stderr.slice(-3000)}`);
  };
  return vi.waitFor(check, { timeout: 120_000, interval: 200 });
}

/** Says whether it came to hold. However slow the machine is, this waits for as long as effects keep arriving. */
async function comesToHold(condition, target) {
  const since = Date.now();
  while (!(await condition())) {
    if (Date.now() - Math.max(since, target.callsTo('/effect').at(-1)?.time ?? 0) > STUCK_AFTER_MS) return false;
    await sleep(500);
  }
  return true;
}

async function listAll(server, filter) {
  const executions = [];
  let after = '';
  do {
    const { items, next } = await server.get(`/execution?${filter}&limit=500${after}`);
    executions.push(...items);
    after = next && `&after=${encodeURIComponent(next)}`;
  } while (after);
  return executions;
}
