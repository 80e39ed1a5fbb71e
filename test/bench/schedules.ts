/**
 * What 1,000 idle schedules cost, and how late a tick starts beside them: tsx test/bench/schedules.ts
 * It reads CPU time from /proc, so it needs Linux, and a build in dist/.
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startStepwell } from './speed/processes.ts';

const IDLE_SCHEDULES = 1000;
const SETTLE_MS = 60_000;
const IDLE_MS = 60_000;
const TICKS = 30;

const server = await startStepwell();
const { call, data } = server;

async function until(path, isDone) {
  for (;;) {
    const reply = await call('GET', path);
    if (isDone(reply)) return reply;
    await sleep(1000);
  }
}

/** Of the server and its embedded Temporal. /proc counts in hundredths of a second. */
function cpuMilliseconds() {
  const temporal = Number.parseInt(readFileSync(join(data, 'temporal', 'temporal.pid'), 'utf8'), 10);
  return [server.pid, temporal].map((pid) => {
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1).split(' ');
    return (Number(fields[11]) + Number(fields[12])) * 10;
  });
}

async function printIdleCost(label) {
  await sleep(SETTLE_MS);
  const before = cpuMilliseconds();
  await sleep(IDLE_MS);
  const [own, temporal] = cpuMilliseconds().map((now, index) => ((now - before[index]) / IDLE_MS) * 100);
  const parts = `Stepwell ${own.toFixed(1)}%, Temporal ${temporal.toFixed(1)}%`;
  console.log(`${label}: ${(own + temporal).toFixed(1)}% of a core (${parts})`);
}

try {
  await call('PUT', '/flow/nothing', { script: 'export default async function () {}' });
  await printIdleCost('No schedules');

  const began = Date.now();
  await call('PUT', '/setting/idle', { value: { interval: '1d' } });
  for (let number = 0; number < IDLE_SCHEDULES; number++)
    await call('PUT', `/schedule/idle-${number}`, { flow: 'nothing', scheduler: 'recurring', setting: 'idle' });
  await until('/execution?type=SCHEDULER&status=WAITING&limit=1000', ({ items }) => items.length === IDLE_SCHEDULES);
  console.log(`${IDLE_SCHEDULES} schedules saved and waiting after ${((Date.now() - began) / 1000).toFixed(1)} s`);
  await printIdleCost(`${IDLE_SCHEDULES} idle schedules`);

  await call('PUT', '/setting/busy', { value: { interval: '1s', catchUp: 'all', maxIterations: TICKS } });
  await call('PUT', '/schedule/busy', { flow: 'nothing', scheduler: 'recurring', setting: 'busy' });
  const { items } = await until('/execution?flow=nothing&status=ENDED_SUCCESS', (page) => page.items.length === TICKS);
  const late = items.map(({ startedAt, trigger }) => Date.parse(startedAt) - Date.parse(trigger.scheduledAt));
  late.sort((a, b) => a - b);
  console.log(`From a tick's time to its run's start: median ${late[TICKS / 2]} ms, worst ${late.at(-1)} ms`);
} finally {
  await server.dispose();
}
