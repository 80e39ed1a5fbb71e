/**
 * Latency and throughput through real webhooks, beside hand-written workflows on the same Temporal server:
 * tsx test/bench/speed.ts [--seconds 10] [--only echo,steps3] [--alone]
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { FLOWS, installFlows, Load } from './speed/load.ts';
import { memoryOf, startScript, startStepwell, sum } from './speed/processes.ts';

const options = { seconds: { type: 'string', default: '10' }, only: { type: 'string' }, alone: { type: 'boolean' } };
const { values } = parseArgs({ options });
const seconds = Number(values.seconds);
const flows = values.only?.split(',') ?? Object.keys(FLOWS);

const mock = await startScript('mock.ts');
const server = await startStepwell();
let plain;
try {
  const ours = new Load((flow) => `${server.url}/webhook/${flow}/call`, mock.url);
  await installFlows(server);
  await server.stop();
  const restartedAt = performance.now();
  await server.launch();
  await ours.once('echo');
  console.log(`Restart to first reply: ${Math.round(performance.now() - restartedAt)} ms`);
  await sleep(4000 * seconds);
  const memory = memoryOf(server.pid);
  console.log(`Idle memory: ${Math.round(sum(memory))} MiB, of which Stepwell itself ${Math.round(memory[0])}`);

  plain = values.alone ? undefined : await startScript('plain-temporal.ts', /Temporal: (\S+)/.exec(server.greeting)[1]);
  const theirs = plain && new Load((flow) => `${plain.url}/${flow}`, mock.url);
  const compare = async (label, measure) => {
    const [own, other] = [await measure(ours), theirs && (await measure(theirs))];
    const beside = other ? `   hand-written ${other.toFixed(1).padStart(7)}   ratio ${(own / other).toFixed(2)}` : '';
    console.log(`${label.padEnd(22)} Stepwell ${own.toFixed(1).padStart(7)}${beside}`);
  };
  for (const flow of flows) await compare(`${flow} ms`, (load) => load.latency(flow, seconds));
  for (const flow of flows.filter((name) => /^(echo|steps3)/.test(name))) {
    await compare(`${flow} runs/s`, (load) => load.runsPerSecond(flow, seconds));
  }
} finally {
  await Promise.all([mock.stop(), plain?.stop()]);
  await server.dispose();
}
