/** How lists slow down as ended executions pile up, on SQLite: tsx test/bench/stored.ts [COUNT] */
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { median } from './speed/load.ts';
import { startStepwell } from './speed/processes.ts';

const [FEW, MANY] = [10_000, Number(process.argv[2] ?? 1_000_000)];
const SPAN_MS = 29 * 86_400_000;
const daysAgo = (days) => new Date(Date.now() - days * 86_400_000).toISOString();

const QUERIES = [
  'runs=true',
  'runs=true&status=ENDED_ERROR',
  'parentId=null',
  'parentId=null&status=ENDED_ERROR',
  'status=RUNNING,WAITING',
  'status=ENDED_ERROR,ENDED_SUCCESS',
  'parentId=null&flow=flow-7',
  'parentId=null&flow=flow-7&status=ENDED_CANCELLED',
  'parentId=null&project=project-3',
  'parentId=null&project=default&status=ENDED_ERROR',
  'parentId=null&project=empty',
  'parentId=null&triggerType=schedule',
  `parentId=null&createdAfter=${daysAgo(20)}&createdBefore=${daysAgo(19)}`,
  `parentId=null&createdAfter=${daysAgo(28)}`,
  'name=absent',
  'taskType=SSH',
  'rootId=run-5000',
];
/** The console's four ranges. */
const OVERVIEWS = ['2m&periods=30', '30m&periods=48', '4h&periods=42', '1d&periods=30'];
const PATHS = [
  ...QUERIES.map((query) => `/execution?limit=50&${query}`),
  ...OVERVIEWS.map((range) => `/overview?step=${range}`),
];

/** Copies one real row: every fourth is a flow, and the others its tasks. One flow in 20 has failed. */
function fill(file, count) {
  const db = new Sqlite(file);
  const isFlow = 'n % 4 = 0';
  const time = `${Date.now() - SPAN_MS} + n * ${Math.floor(SPAN_MS / count)}`;
  const varied = {
    id: "'run-' || n",
    rootId: "'run-' || (n - n % 4)",
    parentId: `iif(${isFlow}, null, 'run-' || (n - n % 4))`,
    type: `iif(${isFlow}, 'FLOW', 'TASK')`,
    taskType: `iif(${isFlow}, null, 'REST')`,
    flow: `iif(${isFlow}, 'flow-' || (n / 4 % 41), null)`,
    name: `iif(${isFlow}, '"flow-' || (n / 4 % 41) || '"', '"REST"')`,
    project: "'project-' || (n / 4 % 41 % 7)",
    status: "iif(n % 80 = 0, 'ENDED_ERROR', 'ENDED_SUCCESS')",
    ...{ createdAt: time, startedAt: time, endedAt: `${time} + 1` },
  };
  const columns = db
    .pragma('table_info(execution)')
    .map(({ name }) => name)
    .filter((name) => name !== 'seq');
  db.exec(`pragma cache_size = -500000; pragma synchronous = off;
    with recursive numbers(n) as (select 0 union all select n + 1 from numbers where n < ${count - 1})
    insert into execution (${columns.map((name) => `"${name}"`)})
    select ${columns.map((name) => varied[name] ?? `"${name}"`)} from (select * from execution limit 1) cross join numbers;
    delete from execution where seq = 1;
    delete from runCount;
    insert into runCount
    select status, createdAt - createdAt % 3600000, project, iif(status = 'ENDED_ERROR', flow, ''), count(*), max(seq)
    from execution where type = 'FLOW' group by 1, 2, 3, 4`);
  db.close();
}

async function startWith(count) {
  const server = await startStepwell();
  await server.call('POST', '/execution?wait=30s', { script: 'export default () => 1' });
  await server.stop();
  fill(join(server.data, 'stepwell.db'), count);
  return server.launch();
}

/** The two servers take turns, so that both meet the same noise. */
async function medians(servers, path) {
  const times = servers.map(() => []);
  for (const end = performance.now() + 2000; times[0].length < 51 && performance.now() < end; ) {
    for (const [index, server] of servers.entries()) {
      const start = performance.now();
      await server.call('GET', path);
      times[index].push(performance.now() - start);
    }
  }
  return times.map(median);
}

const servers = [await startWith(FEW), await startWith(MANY)];
try {
  for (const path of PATHS) await medians(servers, path);
  for (const path of PATHS) {
    const [few, many] = await medians(servers, path);
    const cells = [few, many, many / few].map((value) => value.toFixed(1).padStart(7));
    console.log(`${cells[0]} ms ${cells[1]} ms  ratio ${cells[2]}  ${path}`);
  }
} finally {
  await Promise.all(servers.map((server) => server.dispose()));
}
