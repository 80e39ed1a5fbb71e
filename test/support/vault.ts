import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Agent, fetch } from 'undici';
import { freePort } from './free-port.ts';
import { untilPrinted } from './server-output.ts';
import { findProgram } from './system-packages.ts';

export const vaultProgram = findProgram('vault');

/** A real Vault of the test's own: in memory, over TLS, with a KV version 2 engine at `secret`. `write` acts as root. */
export async function startVault() {
  const folder = mkdtempSync(join(tmpdir(), 'stepwell-vault-'));
  const address = `127.0.0.1:${await freePort()}`;
  const flags = ['-dev-tls', `-dev-tls-cert-dir=${folder}`, `-dev-listen-address=${address}`, '-dev-no-store-token'];
  // Its cluster port would be the next one up, which may be taken.
  writeFileSync(join(folder, 'vault.hcl'), 'disable_clustering = true');
  const server = spawn(vaultProgram, ['server', ...flags, '-config=vault.hcl'], {
    cwd: folder,
    env: { HOME: folder, VAULT_DEV_ROOT_TOKEN_ID: 'root' },
  });
  const exited = once(server, 'exit');
  const log = await untilPrinted(server, 'Root Token', { name: 'vault', timeout: 60_000 });
  const url = `https://${address}`;
  const ca = readFileSync(join(folder, 'vault-ca.pem'), 'utf8');
  const dispatcher = new Agent({ connect: { ca } });

  async function write(path, body = {}) {
    const request = { method: 'POST', headers: { 'x-vault-token': 'root' }, body: JSON.stringify(body), dispatcher };
    const reply = await fetch(`${url}/v1/${path}`, request);
    const text = await reply.text();
    if (!reply.ok) throw new Error(`Vault answered ${reply.status} to ${path}: ${text}`);
    return text && JSON.parse(text);
  }

  return {
    url,
    ca,
    write,
    unseal: () => write('sys/unseal', { key: /Unseal Key: (\S+)/.exec(log())[1] }),
    async stop() {
      await dispatcher.destroy();
      server.kill('SIGKILL');
      await exited;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
