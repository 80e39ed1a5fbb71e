import { execFileSync, spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../support/command.ts';
import { Stepwell } from '../support/stepwell.ts';
import { findProgram, lacks } from '../support/system-packages.ts';
import { sharedTarget } from '../support/target.ts';

const target = sharedTarget();

/** Where this user may mount one. */
function smallDisk(folder) {
  if (spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=64m', 'tmpfs', folder]).status !== 0) return undefined;
  onTestFinished(() => void execFileSync('umount', ['--lazy', folder]));
  const filler = join(folder, 'filler');
  return {
    fill: () => expect(() => writeFileSync(filler, Buffer.alloc(64 * 1024 * 1024))).toThrow('ENOSPC'),
    free: () => rmSync(filler),
  };
}

/** Elsewhere, a limit on the size of files makes the writes of both processes fail. */
function sizeLimit(server) {
  const limit = (size) => {
    for (const pid of [server.pid, server.temporalPid]) execFileSync('prlimit', [`--pid=${pid}`, `--fsize=${size}:`]);
  };
  return { fill: () => limit(0), free: () => limit('unlimited') };
}

describe.skipIf(process.platform !== 'linux' || lacks(findProgram('prlimit'), 'util-linux'))('a full disk', () => {
  test('gives 503, and when there is room again all that was accepted ends, with no restart', async () => {
    const folder = temporaryFolder();
    const server = Object.assign(new Stepwell({ onPostgres: false }), { data: join(folder, 'data') });
    const disk = smallDisk(folder) ?? sizeLimit(server);
    onTestFinished(() => server.dispose());
    await server.launch();
    const flow = await server.flow('return 1');
    await server.save('webhook', flow, { flow, auth: 'none', wait: '0s' });
    const running = await server.start(`await ${target.task('/before?hold')}; await ${target.task('/after')}`);
    await target.reached('/before');

    disk.fill();
    // Pages that the journal has already may take a few more writes.
    const replies = [];
    while (replies.length < 200 && replies.at(-1)?.status !== 503)
      replies.push(await server.request('POST', `/webhook/${flow}/call`, { padding: 'x'.repeat(100_000) }));
    target.release('/before');
    const refused = replies.pop();
    expect([refused.status, refused.headers.get('retry-after')]).toEqual([503, '2']);
    expect((await server.request('PUT', '/setting/large', { value: 'x'.repeat(500_000) })).status).toBe(503);
    expect((await server.get(`/execution/${running}`)).endedAt).toBe(null);

    disk.free();
    const accepted = [running, ...replies.map(({ body }) => body.id), await server.start('return 1')];
    for (const id of accepted) expect((await server.ended(id)).status).toBe('ENDED_SUCCESS');
    expect([target.count('/before'), target.count('/after')]).toEqual([1, 1]);
    expect((await server.get(`/execution?flow=${flow}&limit=1000`)).items).toHaveLength(replies.length);
  }, 180_000);
});
