import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { SYSTEM } from '@stepwell/workspace';
import { describe, expect, test } from 'vitest';
import { temporaryFolder, writeFiles } from '../../../../test/support/command.ts';
import { LOGIN, sharedGit } from '../git-config/sync.fixture.ts';
import { folderTree } from '../trees/folder-tree.ts';
import { flow, openWorkspace } from '../workspace.fixture.ts';
import { installBundle } from './install.ts';
import { installRequested, installSchema } from './install-request.ts';
import { findManifest } from './manifest.ts';
import { followShippedBundles, readShippedBundle } from './shipped.ts';

const { configured, gitServer } = await sharedGit();

const FILES = { 'bundle.yaml': 'name: kit\nrelease: 1.0.0', 'flows/a.ts': flow(1), 'settings/old.yaml': '1' };

const installer =
  ({ workspace, settings, actor: admin }, { url }, actor = admin) =>
  (more = {}) =>
    installRequested(workspace, actor, installSchema.parse({ git: { url, ...LOGIN, ...more } }), settings);

describe('a bundle from Git', () => {
  test('is read-only, and is upgraded and removed as a whole', async () => {
    const server = await openWorkspace();
    const { get, save, remove, names } = server;
    const repository = gitServer.createRepository(FILES);
    const install = installer(server, repository);

    expect(await install()).toMatchObject({ name: 'kit', release: '1.0.0', result: 'installed' });
    expect((await install()).result).toBe('unchanged');
    await expect(save('flow', 'a', { script: flow(9) })).rejects.toThrow('read-only bundle "kit"');
    await expect(remove('setting', 'old')).rejects.toThrow('read-only bundle "kit"');
    await expect(save('bundle', 'kit', { name: 'other' })).rejects.toThrow('cannot be renamed');

    const commit = repository.commit({ 'bundle.yaml': 'name: kit\nrelease: 2.0.0', 'settings/old.yaml': null });
    expect(await install()).toMatchObject({ result: 'upgraded', changes: [{ name: 'old', result: 'deleted' }] });
    expect(await get('flow', 'a')).toMatchObject({ bundle: 'kit', version: 1, source: { commit } });
    expect((await get('bundle', 'kit')).origin).toEqual({ type: 'git', url: repository.url, folder: '', commit });

    await save('webhook', 'mine', { flow: 'a' });
    await expect(remove('bundle', 'kit')).rejects.toThrow('needed by the webhook "mine"');
    await remove('webhook', 'mine');
    await remove('bundle', 'kit');
    expect(await names('flow')).toEqual([]);
    expect((await install()).changes).toEqual([{ kind: 'flow', name: 'a', result: 'created' }]);
  });

  test('with one fault, or a name that is taken, changes nothing', async () => {
    const server = await openWorkspace();
    const repository = gitServer.createRepository(FILES);
    const install = installer(server, repository);
    await server.save('setting', 'old', { value: 'mine' });
    await expect(install()).rejects.toThrow(
      /not installed:\n {2}settings\/old.yaml:1: The setting "old" exists already/,
    );
    expect([await server.names('bundle'), await server.names('flow')]).toEqual([[], []]);

    await server.remove('setting', 'old');
    await install({ folder: ' ./ ' });
    repository.commit({ 'flows/a.ts': flow(2), 'flows/b.ts': '\n(' });
    await expect(install()).rejects.toThrow(/not upgraded:\n {2}flows\/b.ts:2/);
    expect((await server.get('flow', 'a')).script).toBe(flow(1));
  });

  test('may lie in a folder of the repository, and is installed with the rights of the caller', async () => {
    const server = await openWorkspace();
    const repository = gitServer.createRepository({
      'kits/one/bundle.yaml': 'name: one',
      'kits/one/resources/role.yaml': 'kind: role\nname: all\nspec: { permissions: [{}] }',
    });
    const { actor } = await server.user('installer', [{ type: 'bundle' }, { type: 'role' }]);
    const install = installer(server, repository, actor);

    await expect(install()).rejects.toThrow('There is no bundle.yaml');
    await expect(install({ folder: 'kits/one/' })).rejects.toThrow('may not add a permission');
    await expect(install({ url: repository.path })).rejects.toThrow('a path on this machine');
    expect((await installer(server, repository)({ folder: 'kits/one/' })).result).toBe('installed');
  });

  test('keeps its names against a sync', async () => {
    const server = await configured({ 'flows/a.ts': flow('from a sync') });
    await installer(server, gitServer.createRepository(FILES))();
    expect((await server.sync()).conflicts).toMatchObject([{ message: 'The flow "a" belongs to the bundle "kit"' }]);
  });
});

describe('the shipped bundles', () => {
  async function shipping(files) {
    const shippedFolder = temporaryFolder(files);
    const server = await openWorkspace({ shippedFolder });
    const start = async () => {
      const { workspace, settings, logged } = await openWorkspace({ location: server.location, shippedFolder });
      await followShippedBundles(workspace, settings);
      return { compiled: workspace.bundles.compilations, logged };
    };
    return { ...server, shippedFolder, start };
  }
  const kit = Object.fromEntries(Object.entries(FILES).map(([path, text]) => [`kit/${path}`, text]));

  test('install at the first start, compile nothing at the next, and follow an upgrade', async () => {
    const { start, shippedFolder, get, save, names } = await shipping(kit);
    expect((await start()).compiled).toBe(1);
    await save('bundle', 'kit', { readOnly: false });
    await save('flow', 'a', { script: flow('edited') });
    expect((await start()).compiled).toBe(0);
    expect((await get('flow', 'a')).script).toBe(flow('edited'));

    writeFiles(shippedFolder, { 'kit/flows/a.ts': flow(2) });
    rmSync(join(shippedFolder, 'kit/settings'), { recursive: true });
    await start();
    expect([(await get('flow', 'a')).script, await names('setting')]).toEqual([flow(2), []]);
  });

  test('wait to be asked for if they say so, and are upgraded from then on', async () => {
    const { start, shippedFolder, workspace, settings, get, names } = await shipping({
      ...kit,
      'kit/bundle.yaml': 'name: kit\nonRequest: true',
    });
    await start();
    expect(await names('bundle')).toEqual([]);

    await installBundle(workspace, SYSTEM, await readShippedBundle('kit', settings), settings);
    writeFiles(shippedFolder, { 'kit/flows/a.ts': flow(2) });
    await start();
    expect((await get('flow', 'a')).script).toBe(flow(2));
  });

  test('stay removed once they are', async () => {
    const { start, shippedFolder, remove, names } = await shipping(kit);
    await start();
    await remove('bundle', 'kit');
    writeFiles(shippedFolder, { 'kit/flows/a.ts': flow(2) });
    await start();
    expect(await names('bundle')).toEqual([]);
  });

  test('may need each other, and one at fault is logged and stops no other', async () => {
    const { start, names } = await shipping({
      ...kit,
      ...{ 'after/bundle.yaml': 'name: after', 'after/flows/b.ts': flow(1, 'onFailure: a') },
      'broken/bundle.yaml': 'name: broken\nrelease: 1.5',
    });
    const { logged } = await start();
    expect(await names('bundle')).toEqual(['after', 'kit']);
    expect(logged).toEqual([[{ bundle: 'broken' }, expect.stringMatching(/bundle.yaml:2: release: must be a text/)]]);
  });
});

test('a bundle.yaml reads the same from Windows, and a version is told its name', async () => {
  const manifestOf = (content) => findManifest(folderTree(temporaryFolder({ 'bundle.yaml': content })));
  const saved = Buffer.from('\uFEFFname: kit \r\nrelease: 1.2.0', 'utf16le');
  expect(await manifestOf(saved)).toEqual({ name: 'kit', description: '', release: '1.2.0' });
  await expect(manifestOf('name: kit\nversion: 1.2.0')).rejects.toThrow('bundle.yaml:2: version: is called release');
});

test("a scheduler's config with a number for a time is told what to write", async () => {
  const { workspace, actor, settings, act } = await openWorkspace();
  await installBundle(workspace, actor, await readShippedBundle('scheduling', settings), settings);
  const preview = (scheduler, config) => act('scheduler', scheduler, 'preview', { config });

  await expect(preview('daily', { time: 8.15 })).rejects.toThrow("time: must be a text such as '8:15'");
  await expect(preview('daily', { time: '8:15', daysOfWeek: [8] })).rejects.toThrow('"8" is not a day');
  await expect(preview('recurring', { interval: 60 })).rejects.toThrow('needs a unit');
  await expect(preview('daily', { time: '8:15', cron: 'x' })).rejects.toThrow('cron: is not a known field');
});
