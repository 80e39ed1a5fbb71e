/** Serves the hand-written workflows at /FLOW, with a worker tuned as Stepwell's: plain-temporal.ts TEMPORAL_ADDRESS */
import { randomUUID } from 'node:crypto';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { Client } from '@temporalio/client';
import { DefaultLogger, NativeConnection, Runtime, Worker } from '@temporalio/worker';
import { request } from 'undici';

Runtime.install({ logger: new DefaultLogger('ERROR') });
const connection = await NativeConnection.connect({ address: process.argv[2] });
const increment = async (mock, method, n) => (await (await request(`${mock}/inc?n=${n}`, { method })).body.json()).n;
const worker = await Worker.create({
  connection,
  taskQueue: 'plain',
  workflowsPath: join(import.meta.dirname, 'plain-workflows.ts'),
  activities: { increment },
  maxConcurrentActivityTaskExecutions: 2000,
  maxEagerActivityReservationsPerWorkflowTask: 200,
});
const client = new Client({ connection });

const server = createServer(async (call, response) => {
  const [, type, count, isPost] = /^\/([a-z]+)(\d*)(-post)?$/.exec(call.url);
  const args = [await json(call), isPost ? 'POST' : 'GET', Number(count)];
  const options = { args, taskQueue: 'plain', workflowId: randomUUID(), requestEagerStart: true };
  response.end(JSON.stringify(await client.workflow.execute(type, options)));
}).listen(0, '127.0.0.1', () => console.log(`listening on http://127.0.0.1:${server.address().port}`));
await worker.run();
process.exit();
