/** How much longer a sibling, a timer and a cancel take beside a GET that hangs: tsx test/bench/slow-read.ts */
import { once } from 'node:events';
import { createServer } from 'node:http';
import { startStepwell } from './speed/processes.ts';

const RUNS = 10;

const target = createServer((request, response) => {
  target.emit(request.url);
  if (request.url !== '/slow') response.end();
}).listen(0, '127.0.0.1');
await once(target, 'listening');
const server = await startStepwell();

const task = (method, path) =>
  `self.task('REST', { url: 'http://127.0.0.1:${target.address().port}${path}', method: '${method}' })`;
const cancel = (id) => server.call('POST', `/execution/${id}/cancel`);
const ended = (id) => server.call('GET', `/execution/${id}?wait=30s`);

const OTHERS = {
  'a sibling': `await ${task('GET', '/quick')}; await ${task('POST', '/done')}`,
  'a timer': `await self.sleep('30ms'); await ${task('POST', '/done')}`,
  'a cancel': '',
};

/** From the slow request's arrival until the other thing has happened. A POST is never a local activity. */
async function milliseconds(method, other) {
  const script = `export default ({ self }) => Promise.all([${task(method, '/slow')}, (async () => { ${other} })()])`;
  const arrival = (path) => once(target, path).then(() => performance.now());
  const [slow, done] = [arrival('/slow'), other && arrival('/done')];
  const { id } = await server.call('POST', '/execution', { script });
  const from = await slow;
  await done;
  await cancel(id);
  await ended(id);
  return ((await done) || performance.now()) - from;
}

try {
  for (const [name, other] of Object.entries(OTHERS)) {
    const worst = { GET: 0, POST: 0 };
    for (let run = 0; run < RUNS; run++)
      for (const method of ['POST', 'GET']) worst[method] = Math.max(worst[method], await milliseconds(method, other));
    console.log(
      `${name}, worst of ${RUNS}: ${Math.round(worst.GET)} ms beside a GET, ${Math.round(worst.POST)} beside a POST`,
    );
  }
} finally {
  target.close().closeAllConnections();
  await server.dispose();
}
