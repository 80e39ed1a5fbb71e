import { vi } from 'vitest';

/** Waits until a server that was just spawned prints `text`, and gives a function for all that it has printed. */
export async function untilPrinted(server, text, { name, timeout }) {
  let log = '';
  for (const stream of [server.stdout, server.stderr]) {
    stream?.on('data', (chunk) => {
      log += chunk;
    });
  }
  await vi.waitUntil(() => log.includes(text) || server.exitCode !== null, { timeout });
  if (server.exitCode !== null) throw new Error(`${name} did not start: ${log}`);
  return () => log;
}
