import { once } from 'node:events';
import { mkdir, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { quote } from '../fields/script.ts';
import { type CtxRequest, type CtxState, runCtxCommand } from './ctx-commands.ts';

/** The `ctx` program. It is written for each script, and runs on the worker's own Node. */
const CLIENT = `
const [command = 'help', ...words] = process.argv.slice(2);
const options = [];
while (/^--(json|stdin)?$/.test(words[0] ?? '')) {
  const option = words.shift();
  if (option === '--') break;
  options.push(option);
}
if (options.includes('--stdin')) words.push(require('node:fs').readFileSync(0, 'utf8'));
require('node:http')
  .request({ socketPath: __dirname + '/socket', method: 'POST', agent: false }, (reply) => {
    process.exitCode = reply.statusCode === 200 ? 0 : 1;
    reply.pipe(process.exitCode ? process.stderr : process.stdout);
  })
  .on('error', (error) => {
    console.error('ctx cannot reach its task: ' + error.message);
    process.exitCode = 1;
  })
  .end(JSON.stringify({ command, options, words, cwd: process.cwd() }));
`;

/** Puts `ctx` into `bin` below a private folder, and answers it there until `close`. */
export async function serveCtx(folder: string, state: CtxState): Promise<{ bin: string; close(): void }> {
  const bin = join(folder, 'bin');
  const client = join(folder, 'ctx.cjs');
  const launcher = `#!/bin/sh\nunset NODE_OPTIONS\nexec ${quote(process.execPath)} ${quote(client)} "$@"\n`;
  await mkdir(bin);
  await writeFile(client, CLIENT);
  await writeFile(join(bin, 'ctx'), launcher, { mode: 0o700 });

  const server = createServer(async (request, response) => {
    try {
      const answer = await runCtxCommand((await json(request)) as CtxRequest, state);
      response.end(answer === undefined ? '' : `${answer}\n`);
    } catch (error) {
      response.writeHead(400).end(`${(error as Error).message}\n`);
    }
  });
  await once(server.listen(join(folder, 'socket')), 'listening');
  return { bin, close: () => server.close().closeAllConnections() };
}
