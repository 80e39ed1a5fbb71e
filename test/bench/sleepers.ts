/** What sleeping executions cost in memory, and new runs in time: tsx test/bench/sleepers.ts [COUNT] */
import { setTimeout as sleep } from 'node:timers/promises';
import { installFlows, Load } from './speed/load.ts';
import { memoryOf, startScript, startStepwell, sum } from './speed/processes.ts';

const COUNT = Number(process.argv[2] ?? 10_000);
const STAGES = [0.1, 0.5, 1].map((part) => part * COUNT);

const mock = await startScript('mock.ts');
const server = await startStepwell();
const load = new Load((flow) => `${server.url}/webhook/${flow}/call`, mock.url);

async function addSleepers(count) {
  for (let added = 0; added < count; added += 50) {
    await Promise.all(Array.from({ length: 50 }, () => server.call('POST', '/execution', { flow: 'sleeper' })));
    while ((await server.call('GET', '/execution?status=QUEUED&limit=26')).items.length > 25) await sleep(20);
  }
}

/** Each figure comes after the same work and the same rest, since V8 keeps the memory of a burst for a while. */
async function measure(sleepers) {
  await load.runsPerSecond('steps3', 5);
  const times = [await load.latency('echo', 5), await load.latency('steps3', 5)];
  await sleep(40_000);
  const [own, ...others] = memoryOf(server.pid);
  const memory = `Stepwell ${Math.round(own)} MiB, Temporal ${Math.round(sum(others))} MiB`;
  console.log(`${sleepers} asleep: ${memory}, echo ${times[0].toFixed(1)} ms, 3 steps ${times[1].toFixed(1)} ms`);
  return times;
}

try {
  await installFlows(server);
  await server.call('PUT', '/flow/sleeper', { script: "export default ({ self }) => self.sleep('30d')" });
  await load.runsPerSecond('steps3', 15);
  const before = await measure(0);
  let after;
  for (const [index, count] of STAGES.entries()) {
    await addSleepers(count - (STAGES[index - 1] ?? 0));
    after = await measure(count);
  }
  const ratios = after.map((time, index) => (time / before[index]).toFixed(2));
  console.log(`New runs take ${ratios.join(' and ')} times as long`);
} finally {
  await mock.stop();
  await server.dispose();
}
