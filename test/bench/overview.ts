// What the console's lists and counts cost with a million runs of the last 30 days, one in 20 failed, on SQLite.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Store } from '@stepwell/store';
import { overviewOf, recentRunsOf } from '@stepwell/workspace';
import Sqlite from 'better-sqlite3';
import { silentLogger } from '../support/silent-logger.ts';

const RUNS = 1_000_000;
const MONTH = 30 * 86_400_000;

const folder = mkdtempSync(join(tmpdir(), 'stepwell-bench-'));
const file = join(folder, 'stepwell.db');
const store = await Store.open({ file }, silentLogger);
const database = new Sqlite(file);
database.pragma('cache_size = -1000000');
database.exec(`
  with recursive counter(n) as (select 1 union all select n + 1 from counter where n < ${RUNS}),
    run as (select n, printf('%08d', n) as id, ${Date.now() - MONTH} + n * ${MONTH / RUNS} as time from counter)
  insert into execution (id, type, flow, project, "rootId", depth, detached, status, held, attempt, fence, "keyNumber",
    "triggerType", "triggerId", "createdAt", "startedAt", "endedAt", name, "statusMessage", "createdBy", grants, details,
    error, input, output)
  select id, 'FLOW', 'flow-' || (n % 199), 'project-' || (n % 7), id, 0, 0, iif(n % 20, 'ENDED_SUCCESS', 'ENDED_ERROR'),
    0, 0, 0, 1, 'user', 'u', time, time, time, '"run"', 'null', '{}', '[]', '{}', 'null', '{}', '{}' from run`);
database.close();

const scopeFor = (reach) => ({ tables: store.read, actor: { rights: { reach: () => reach } } });
const [all, one] = [scopeFor('all'), scopeFor({ projects: ['project-1'] })];
const day = { step: '30m', periods: 48, utcOffset: 0 };
const flow = Array.from({ length: 50 }, (_, number) => `flow-${number}`);
const questions = {
  'Overview of 24 hours': () => overviewOf(all, day),
  'Overview of 24 hours, one project': () => overviewOf(one, day),
  'Overview of 30 days': () => overviewOf(all, { step: '1d', periods: 30, utcOffset: 0 }),
  'Recent runs of 50 flows': () => recentRunsOf(all, { flow }),
  'A page of runs': () => store.read.executions.list({ onlyRuns: true, limit: 50 }),
  'A page of failed runs': () =>
    store.read.executions.list({ onlyRuns: true, where: { status: ['ENDED_ERROR'] }, limit: 50 }),
  'Runs in progress': () =>
    store.read.executions.list({ onlyRuns: true, where: { status: ['QUEUED', 'RUNNING', 'WAITING'] }, limit: 6 }),
  'Runs of one half hour, 20 days ago': () => {
    const createdAfter = Date.now() - 20 * 86_400_000;
    return store.read.executions.list({
      onlyRuns: true,
      createdAfter,
      createdBefore: createdAfter + 1_800_000,
      limit: 50,
    });
  },
};
for (const [name, ask] of Object.entries(questions)) {
  await ask();
  const [start, used] = [performance.now(), process.cpuUsage()];
  await ask();
  const { user, system } = process.cpuUsage(used);
  console.log(`${name}: ${Math.round(performance.now() - start)} ms (${Math.round((user + system) / 1000)} ms of CPU)`);
}
await store.close();
rmSync(folder, { recursive: true });
