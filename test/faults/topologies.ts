import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { startCluster } from '../support/cluster.ts';
import { ownServer } from '../support/stepwell.ts';
import { startProxy } from '../support/tcp-proxy.ts';

/*
 * A topology has `servers`, `workers` and `faults`. A fault gets `{ choice, lastsMs }` from the plan, and resolves once
 * its cause is gone.
 */

async function takeDown(member, signal, lastsMs) {
  await member.kill(signal);
  await sleep(lastsMs);
  await member.launch();
}

const pick = (items, choice) => items[choice % items.length];

export async function oneNode() {
  const server = await ownServer({ onPostgres: false });
  const faults = {
    'kill the server': ({ lastsMs }) => takeDown(server, 'SIGKILL', lastsMs),
    'stop the server': ({ lastsMs }) => takeDown(server, 'SIGTERM', lastsMs),
    'kill Temporal': () => process.kill(server.temporalPid, 'SIGKILL'),
    async 'freeze Temporal'({ lastsMs }) {
      const pid = server.temporalPid;
      process.kill(pid, 'SIGSTOP');
      await sleep(lastsMs);
      process.kill(pid, 'SIGCONT');
    },
  };
  return { servers: [server], workers: [], faults };
}

/** Two servers and a worker, each of which reaches PostgreSQL and Temporal through proxies of its own. */
export async function twoNodes(provideTemporal) {
  const cluster = await startCluster(provideTemporal);
  const links = { postgres: [], temporal: [] };
  onTestFinished(async () => {
    await cluster.stop();
    for (const link of Object.values(links).flat()) link.stop();
  });
  async function linked() {
    const [postgres, temporal] = [await startProxy(cluster.postgres.port), await startProxy(cluster.temporal.port)];
    links.postgres.push(postgres);
    links.temporal.push(temporal);
    const url = Object.assign(new URL(cluster.env.STEPWELL_DATABASE_URL), { port: postgres.port });
    return { env: { STEPWELL_DATABASE_URL: url.href, STEPWELL_TEMPORAL_ADDRESS: `127.0.0.1:${temporal.port}` } };
  }
  const servers = [cluster.server(await linked()), cluster.server(await linked())];
  const workers = [cluster.worker('edge', await linked())];
  await Promise.all([...servers, ...workers].map((member) => member.launch()));

  const sever =
    (peer, how) =>
    async ({ choice, lastsMs }) => {
      const link = pick(links[peer], choice);
      link[how]();
      await sleep(lastsMs);
      link.mend();
    };
  const faults = {
    'kill a server': ({ choice, lastsMs }) => takeDown(pick(servers, choice), 'SIGKILL', lastsMs),
    'kill the worker': ({ lastsMs }) => takeDown(workers[0], 'SIGKILL', lastsMs),
    'kill Temporal': ({ lastsMs }) => cluster.temporal.crash(lastsMs),
    'kill PostgreSQL': ({ lastsMs }) => cluster.postgres.crash(lastsMs),
    'cut a link to PostgreSQL': sever('postgres', 'cut'),
    'cut a link to Temporal': sever('temporal', 'cut'),
    'stall a link to PostgreSQL': sever('postgres', 'stall'),
    'stall a link to Temporal': sever('temporal', 'stall'),
  };
  return { servers, workers, faults };
}
