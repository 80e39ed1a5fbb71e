import { ACTIVE_STATUSES, durationSchema, parseDuration } from '@stepwell/model';
import type { ExecutionHead } from '@stepwell/store';
import { z } from 'zod';
import { nameSchema } from '../records/names.ts';
import type { Scope } from '../scope.ts';
import { readableProjects, summarize } from './tree.ts';

const FAILING_FLOWS = 10;
const RECENT_RUNS = 12;

export const overviewQuery = z.strictObject({
  step: durationSchema()
    .refine((step) => /^\d+[mhd]$/.test(step) && parseDuration(step) > 0, 'must be whole minutes, hours or days')
    .refine((step) => !/^\d{5}/.test(step), 'is too long')
    .default('1h')
    .describe('The length of one period'),
  periods: z.coerce.number().int().min(1).max(100).default(24).describe('How many periods, up to the present one'),
  utcOffset: z.coerce.number().int().min(-900).max(900).default(0).describe('In minutes. Periods start by this clock'),
});

export const recentQuery = z.strictObject({
  flow: z.preprocess((given) => [given ?? []].flat(), z.array(nameSchema).min(1).max(100)).describe('Up to 100 names'),
});

/** Runs over time by outcome, those that have not ended, and the flows that failed. */
export async function overviewOf(scope: Scope, { step, periods: count, utcOffset }: z.output<typeof overviewQuery>) {
  const { runs } = scope.tables;
  const projects = readableProjects(scope);
  const length = parseDuration(step);
  const now = Date.now();
  const first = now - ((now + utcOffset * 60_000) % length) - (count - 1) * length;

  const periods = [];
  for (let start = first; start <= now; start += length) {
    periods.push({
      start: new Date(start).toISOString(),
      succeeded: await runs.countEnded(projects, 'ENDED_SUCCESS', start, start + length),
      failed: await runs.countEnded(projects, 'ENDED_ERROR', start, start + length),
      cancelled: await runs.countEnded(projects, 'ENDED_CANCELLED', start, start + length),
    });
  }
  const active: Record<string, number> = {};
  for (const status of ACTIVE_STATUSES) active[status] = await runs.countActive(projects, status);

  const failing = [];
  for (const { flow, failures, last } of await runs.failures(projects, first, FAILING_FLOWS)) {
    const execution = await runs.bySeq(last);
    if (!execution) continue;
    const since = flow === '' ? [] : await runs.latestOf(projects, flow, RECENT_RUNS);
    failing.push({ flow: flow || null, failures, last: summarize(execution), hasRecovered: hasRecovered(since) });
  }
  return { periods, active, failing };
}

/** The latest executions of each flow, newest first. */
export async function recentRunsOf(scope: Scope, { flow: flows }: z.output<typeof recentQuery>) {
  const items = [];
  for (const flow of flows) {
    const latest = await scope.tables.runs.latestOf(readableProjects(scope), flow, RECENT_RUNS);
    items.push({ flow, executions: latest.map(summarize) });
  }
  return { items };
}

function hasRecovered(newestFirst: ExecutionHead[]): boolean {
  const decided = newestFirst.find(({ status }) => status === 'ENDED_SUCCESS' || status === 'ENDED_ERROR');
  return decided?.status === 'ENDED_SUCCESS';
}
