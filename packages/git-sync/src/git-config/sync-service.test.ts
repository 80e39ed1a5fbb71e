import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { flow, openWorkspace } from '../workspace.fixture.ts';
import { LOGIN, sharedGit } from './sync.fixture.ts';
import { startSyncService } from './sync-service.ts';

const { configured, gitServer } = await sharedGit();

const serve = ({ workspace, settings }, intervalMs = Infinity) =>
  onTestFinished(startSyncService(workspace, settings, intervalMs));

const scriptOf = ({ get }) =>
  expect.poll(() =>
    get('flow', 'a').then(
      ({ script }) => script,
      () => undefined,
    ),
  );

/** Holds each request for this repository until `release` is called. */
function holdRequests({ url }) {
  const held = { count: 0 };
  const released = new Promise((resolve) => {
    held.release = resolve;
  });
  gitServer.intercept = async (request) => {
    if (!request.url.startsWith(new URL(url).pathname)) return;
    held.count++;
    await released;
  };
  return held;
}

test('it syncs when a config is made and when it changes, and drops the repository of a deleted one', async () => {
  const server = await configured({ 'flows/a.ts': flow(1) });
  serve(server);
  await scriptOf(server).toBe(flow(1));

  server.repository.commit({ 'flows/a.ts': flow(2) });
  const { id } = await server.save('git_config', 'ops', { description: 'Changed' });
  await scriptOf(server).toBe(flow(2));

  const cached = join(server.settings.cacheFolder, 'git', id);
  expect(existsSync(cached)).toBe(true);
  await server.remove('git_config', 'ops');
  await expect.poll(() => existsSync(cached)).toBe(false);
});

test('it syncs again after the interval', async () => {
  const server = await configured({ 'flows/a.ts': flow(1) });
  serve(server, 200);
  await scriptOf(server).toBe(flow(1));
  server.repository.commit({ 'flows/a.ts': flow(2) });
  await scriptOf(server).toBe(flow(2));
});

test('two servers on one store fetch and compile a commit once', async () => {
  const first = await configured({ 'flows/a.ts': flow() });
  const second = await openWorkspace({ location: first.location });
  const stops = [first, second].map(({ workspace, settings }) => startSyncService(workspace, settings, Infinity));
  await scriptOf(first).toBe(flow());
  await Promise.all(stops.map((stop) => stop()));

  expect([first, second].filter(({ settings }) => existsSync(join(settings.cacheFolder, 'git')))).toHaveLength(1);
  expect(first.workspace.bundles.compilations + second.workspace.bundles.compilations).toBe(1);
});

test('a sync of a config that changes meanwhile is dropped, and done again as it now is', async () => {
  const server = await configured({ 'flows/a.ts': flow(), 'other/b.ts': flow() });
  const held = holdRequests(server.repository);
  const syncing = server.sync();
  await expect.poll(() => held.count).toBe(1);

  await server.save('git_config', 'ops', { pathMapping: { flow: 'other/' } });
  held.release();

  expect((await syncing).changes).toEqual([{ kind: 'flow', name: 'b', result: 'created' }]);
});

test('a config that lost a name gets it back by itself once it is free', async () => {
  const server = await configured({ 'flows/a.ts': flow('ops') });
  const rival = gitServer.createRepository({ 'flows/a.ts': flow('rival') });
  serve(server);
  await scriptOf(server).toBe(flow('ops'));
  await server.save('git_config', 'rival', { url: rival.url, ...LOGIN, priority: 1 });
  await expect.poll(async () => (await server.get('git_config', 'ops')).lastSync.counts.conflicts).toBe(1);

  await server.save('git_config', 'rival', { priority: 200 });

  await scriptOf(server).toBe(flow('ops'));
});
