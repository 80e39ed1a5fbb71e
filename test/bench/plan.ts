/** How long a graph of 1,000 nodes takes to plan over HTTP, and with --deploy to deploy: tsx test/bench/plan.ts [--deploy] */
import { readFileSync } from 'node:fs';
import type { Deployment, Execution, Plan } from '@stepwell/model';
import { stringify } from 'yaml';
import { startStepwell } from './speed/processes.ts';

const [WORKLOADS, SHARED] = [198, 10];
const ENVIRONMENT = '/environment/default%2Fbench';

/** Five nodes for each workload: itself, two resources that it asks for, and two that their modules add. */
function manifestWith(size: number): string {
  const workload = (number: number) => ({
    resources: {
      db: { type: 'database', params: { size: number === 0 ? size : 1 } },
      app: {
        type: 'app',
        params: { db: 'db://${resources.db.outputs.host}', queue: `\${shared.q${number % SHARED}.outputs.host}` },
      },
    },
    outputs: { URL: 'https://${resources.app.outputs.host}' },
  });
  const named = <Value>(count: number, prefix: string, make: (number: number) => Value) =>
    Object.fromEntries(Array.from({ length: count }, (_, number) => [prefix + number, make(number)]));
  return stringify({
    workloads: named(WORKLOADS, 'w', workload),
    shared: named(SHARED, 'q', () => ({ type: 'queue' })),
  });
}

const MODULES = {
  volume: {},
  route: {},
  queue: {},
  database: { dependencies: { disk: { type: 'volume' } }, params: { properties: { size: { type: 'integer' } } } },
  app: { coprovisioned: [{ type: 'route', params: { to: '${self.outputs.host}' }, isDependentOnCurrent: true }] },
};

const server = await startStepwell();
const { call } = server;
/** Of the server's main thread, which on a busy machine says more than the clock does. Linux only. */
const cpuMs = () => Number.parseInt(readFileSync(`/proc/${server.pid}/schedstat`, 'utf8'), 10) / 1e6;
try {
  const resources = Object.entries(MODULES).flatMap(([name, module]) => [
    { kind: 'resource_type', name, spec: { outputSchema: { properties: { host: { type: 'string' } } } } },
    { kind: 'module', name, spec: { resourceType: name, outputs: { host: '${context.res_id}.example' }, ...module } },
    { kind: 'rule', name, spec: { module: name } },
  ]);
  await call('POST', '/apply', { resources });
  await call('PUT', '/environment_type/bench', {});
  await call('PUT', ENVIRONMENT, { type: 'bench' });

  async function plan(label: string, size: number): Promise<void> {
    const files = { 'manifest.yaml': manifestWith(size) };
    const times: number[] = [];
    const cpuBefore = cpuMs();
    let planned: Plan | undefined;
    for (let round = 0; round < 5; round++) {
      const start = performance.now();
      planned = (await call('POST', `${ENVIRONMENT}/plan`, { files })) as Plan;
      times.push(Math.round(performance.now() - start));
    }
    const median = times.toSorted((a, b) => a - b)[2];
    const cpu = Math.round((cpuMs() - cpuBefore) / times.length);
    console.log(
      `${label.padEnd(24)} first ${times[0]} ms, median ${median} ms, ${cpu} ms of CPU each  ${JSON.stringify(planned?.summary)}`,
    );
  }

  await plan('Plan, nothing live', 1);
  if (process.argv.includes('--deploy')) {
    const start = performance.now();
    const { id } = (await call('POST', `${ENVIRONMENT}/deploy`, {
      files: { 'manifest.yaml': manifestWith(1) },
    })) as Deployment;
    let execution: Execution;
    do execution = (await call('GET', `/execution/${id}?wait=60s`)) as Execution;
    while (!execution.endedAt);
    console.log(`${'Deploy'.padEnd(24)} ${Math.round(performance.now() - start)} ms  ${execution.status}`);
    await plan('Plan, all live', 2);
  }
} finally {
  await server.dispose();
}
