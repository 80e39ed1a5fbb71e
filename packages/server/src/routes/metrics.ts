import { ACTIVE_STATUSES } from '@stepwell/model';
import type { Store } from '@stepwell/store';
import { Router } from 'express';
import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { ProbeContext } from '../server-context.ts';
import { dependencyStates } from './health.ts';

/** Anybody may scrape, so scrapes within this time share one look at the store and Temporal. */
const SAMPLE_MS = 2000;
const DURATION_BUCKETS = [0.05, 0.25, 1, 5, 30, 120, 600, 3600, 21_600, 86_400];

/** For Prometheus. It needs no token, so no label holds a name or an id, and each has a fixed set of values. */
export function metricsRoutes(context: ProbeContext): Router {
  const registry = new Registry();
  const registers = [registry];
  new Gauge({ name: 'stepwell_info', help: 'The release', labelNames: ['version'], registers }).set(
    { version: context.version },
    1,
  );
  countExecutions(context.workspace.store, registers);
  const sample = sampler(context, registers);
  const requests = new Counter({
    name: 'stepwell_http_responses_total',
    help: 'Responses that this process has sent',
    labelNames: ['status'],
    registers,
  });

  let sampling: { at: number; done: Promise<void> } | undefined;
  const router = Router();
  router.use((_, response, next) => {
    response.once('finish', () => requests.inc({ status: classOf(response.statusCode) }));
    next();
  });
  router.get('/metrics', async (_, response) => {
    // These keep timers running, which a server that nobody scrapes can do without.
    if (!sampling) collectDefaultMetrics({ register: registry });
    if (!sampling || Date.now() - sampling.at > SAMPLE_MS) sampling = { at: Date.now(), done: sample() };
    await sampling.done;
    response.set('Content-Type', registry.contentType).end(await registry.metrics());
  });
  return router;
}

/** The two that mean "try again" stand apart from their classes. */
function classOf(status: number): string {
  return status === 429 || status === 503 ? String(status) : `${Math.floor(status / 100)}xx`;
}

function countExecutions({ feed }: Store, registers: Registry[]): void {
  const created = new Counter({
    name: 'stepwell_executions_created_total',
    help: 'Executions that this process has stored',
    labelNames: ['type'],
    registers,
  });
  const ended = new Counter({
    name: 'stepwell_executions_ended_total',
    help: 'Executions that this process has ended',
    labelNames: ['type', 'status'],
    registers,
  });
  const durations = new Histogram({
    name: 'stepwell_execution_duration_seconds',
    help: 'From being stored to having ended',
    labelNames: ['type'],
    buckets: DURATION_BUCKETS,
    registers,
  });
  // A rate over a series that begins at 1 would miss the first failure.
  for (const type of ['FLOW', 'TASK', 'SCHEDULER']) {
    created.inc({ type }, 0);
    for (const status of ['ENDED_SUCCESS', 'ENDED_ERROR', 'ENDED_CANCELLED']) ended.inc({ type, status }, 0);
  }
  feed.subscribe((change, isRemote) => {
    if (isRemote || change.topic !== 'execution' || !change.milestone) return;
    const { type, durationMs } = change.milestone;
    if (change.action === 'created') created.inc({ type });
    if (durationMs === undefined) return;
    ended.inc({ type, status: change.status });
    durations.observe({ type }, durationMs / 1000);
  });
}

/** Gives the function that brings up to date the gauges that need a query. */
function sampler(context: ProbeContext, registers: Registry[]): () => Promise<void> {
  const gauge = (name: string, help: string, label: string) =>
    new Gauge({ name, help, labelNames: [label], registers });
  const up = gauge('stepwell_dependency_up', 'Whether it answers this process', 'dependency');
  const active = gauge('stepwell_executions_active', 'Executions that have not ended, on all servers', 'status');
  const processes = gauge('stepwell_processes', 'Live processes on this database', 'role');
  const { store } = context.workspace;

  async function readStore(): Promise<void> {
    const counts = await store.read.executions.countActive();
    for (const status of ACTIVE_STATUSES) active.set({ status }, counts[status] ?? 0);
    const all = await store.read.leases.held('group/');
    const servers = all.filter(({ name }) => name.startsWith('group/default/')).length;
    processes.set({ role: 'server' }, store.isShared ? servers : 1);
    processes.set({ role: 'worker' }, all.length - servers);
  }
  const forget = () => {
    active.reset();
    processes.reset();
  };
  return async () => {
    const states = await dependencyStates(context);
    for (const [dependency, state] of Object.entries(states)) up.set({ dependency }, Number(state === 'ok'));
    if (states.store === 'ok') await readStore().catch(forget);
    else forget();
  };
}
