/** Whether ten times the steps take ten times as long, in flat memory: tsx test/bench/long-runs.ts */
import { memoryOf, startScript, startStepwell } from './speed/processes.ts';

const step = "(await self.task('REST', { url: input.mock + '/inc?n=' + n })).json.n";
const RUNS = {
  loop: { sizes: [2000, 20_000], body: `let n = 0; while (n < input.size) n = ${step}; return n;` },
  'Promise.all': {
    sizes: [500, 5000],
    body: `return Math.max(...(await Promise.all(Array.from({ length: input.size }, async (_, n) => ${step}))));`,
  },
};

const mock = await startScript('mock.ts');
const server = await startStepwell();

async function run(body, size) {
  const script = `export default async function ({ self, input }) { ${body} }`;
  const start = performance.now();
  let execution = await server.call('POST', '/execution', { script, input: { mock: mock.url, size } });
  let peak = 0;
  while (!execution.endedAt) {
    execution = await server.call('GET', `/execution/${execution.id}?wait=500ms`);
    peak = Math.max(peak, memoryOf(server.pid)[0]);
  }
  if (execution.output !== size) throw new Error(`It ended ${execution.status}: ${execution.statusMessage}`);
  return { seconds: (performance.now() - start) / 1000, peak };
}

try {
  for (const [name, { sizes, body }] of Object.entries(RUNS)) {
    await run(body, 300);
    const [small, large] = [await run(body, sizes[0]), await run(body, sizes[1])];
    const show = ({ seconds, peak }, size) => `${size} steps ${seconds.toFixed(1)} s, peak ${Math.round(peak)} MiB`;
    console.log(
      `${name}: ${show(small, sizes[0])}; ${show(large, sizes[1])}; ratio ${(large.seconds / small.seconds).toFixed(1)}`,
    );
  }
} finally {
  await mock.stop();
  await server.dispose();
}
