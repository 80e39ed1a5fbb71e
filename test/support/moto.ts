import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { vi } from 'vitest';
import { freePort } from './free-port.ts';
import { findProgram } from './system-packages.ts';

export const motoServer = process.env.STEPWELL_TEST_MOTO || findProgram('moto_server');

/** A stand-in for AWS of the test's own. It accepts any key; `endpoint`, `region` and `credentials` fit an AWS task. */
export async function startMoto(environment = {}) {
  // Should a test forget its keys, the SDK must not go looking for the machine's.
  process.env.AWS_EC2_METADATA_DISABLED = 'true';
  const port = await freePort();
  const server = spawn(motoServer, ['-H', '127.0.0.1', '-p', String(port)], {
    env: { ...process.env, MOTO_EC2_LOAD_DEFAULT_AMIS: 'false', ...environment },
    stdio: 'ignore',
  });
  await once(server, 'spawn');
  const exited = once(server, 'exit');
  const stop = async () => {
    server.kill('SIGKILL');
    await exited;
  };
  const endpoint = `http://127.0.0.1:${port}`;
  try {
    await vi.waitFor(() => fetch(`${endpoint}/moto-api/`, { method: 'HEAD' }), { timeout: 90_000, interval: 100 });
  } catch (cause) {
    await stop();
    throw new Error(`${motoServer} did not start`, { cause });
  }
  return { port, endpoint, region: 'us-east-1', credentials: { accessKey: 'testing', secretKey: 'testing' }, stop };
}
