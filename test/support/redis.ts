import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createClient } from '@redis/client';
import { freePort } from './free-port.ts';
import { untilPrinted } from './server-output.ts';
import { findProgram } from './system-packages.ts';

export const redisServer = findProgram('redis-server');

/**
 * A real Redis server of the test's own. `query('GET', 'key')` asks it over a connection of the test's.
 * - `tls`, as `{ cert, key, ca }`, opens `tlsPort` too. With `ca` it insists on a client certificate there.
 * - `settings` are lines for redis.conf.
 */
export async function startRedis({ password = undefined, tls = undefined, settings = [] } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'stepwell-redis-'));
  const port = await freePort();
  const tlsPort = tls && (await freePort());
  const lines = ['bind 127.0.0.1', `port ${port}`, 'save ""', ...settings];
  if (password) lines.push(`requirepass ${JSON.stringify(password)}`);
  if (tls) {
    for (const [name, pem] of Object.entries(tls)) writeFileSync(join(folder, name), pem);
    lines.push(`tls-port ${tlsPort}`, 'tls-cert-file cert', 'tls-key-file key');
    lines.push(tls.ca ? 'tls-ca-cert-file ca' : 'tls-auth-clients no');
  }
  writeFileSync(join(folder, 'redis.conf'), lines.join('\n'));
  const server = spawn(redisServer, ['redis.conf'], { cwd: folder });
  const exited = once(server, 'exit');
  await untilPrinted(server, 'Ready to accept', { name: 'redis-server', timeout: 30_000 });
  const client = createClient({ socket: { host: '127.0.0.1', port }, password, RESP: 2 });
  await client.connect();

  return {
    port,
    tlsPort,
    url: `redis://${password ? `:${encodeURIComponent(password)}@` : ''}127.0.0.1:${port}`,
    query: (...command) => client.sendCommand(command.map(String)),
    async stop() {
      client.destroy();
      server.kill('SIGKILL');
      await exited;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
