import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { recordEnd } from '@stepwell/workspace';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { writeFiles } from '../../../../test/support/command.ts';
import { startRegistry } from '../../../../test/support/npm-registry.ts';
import { flow, openWorkspace } from '../workspace.fixture.ts';
import { changesIn, LOGIN, sharedGit } from './sync.fixture.ts';

const { configured, gitServer } = await sharedGit();

const importing = (path) => `import { word } from '${path}';\nexport default () => word;\n`;
const word = (text) => `export const word = '${text}';\n`;

describe('a sync', () => {
  test('reads the five default folders, and shows the commit on the config and on each record', async () => {
    const { sync, get, bytes, repository } = await configured({
      'flows/db/back up.ts': `/** Saves it all. */\n${flow()}`,
      'flows/db/back up.test.ts': "import 'vitest';",
      'flows/README.md': 'Flows',
      'schedulers/never.ts': flow(),
      'settings/site.yml': 'time: 08:15\ncountry: no\n',
      'files/img/dot.png': Buffer.from([0, 255, 13, 10]),
      'resources/web.yaml': 'kind: connector\nname: web\nspec: { type: REST, input: { url: "https://example.com" } }',
    });

    const report = await sync();

    const commit = repository.git('rev-parse', 'main');
    expect(changesIn(report)).toEqual([
      ...['created connector web', 'created file img/dot.png', 'created flow db/back up'],
      ...['created scheduler never', 'created setting site'],
    ]);
    expect((await get('git_config', 'ops')).lastSync).toMatchObject({ result: 'synced', commit, errors: [] });
    expect(await get('flow', 'db/back up')).toMatchObject({
      description: 'Saves it all.',
      source: { owner: { type: 'git_config', name: 'ops' }, path: 'flows/db/back up.ts', commit },
    });
    expect((await get('setting', 'site')).value).toEqual({ time: '08:15', country: 'no' });
    expect((await get('file', 'img/dot.png')).contentType).toBe('image/png');
    expect([...(await bytes('img/dot.png'))]).toEqual([0, 255, 13, 10]);
    expect(gitServer.requests.filter(({ url }) => url.includes('receive-pack'))).toEqual([]);
  });

  test('compiles only what a commit changes, and moves the others to the commit with no new version', async () => {
    const { sync, push, get, workspace } = await configured({
      ...{ 'flows/a.ts': importing('../lib/word'), 'flows/b.ts': flow(), 'flows/broken.ts': 'export default (' },
      'lib/word.js': word('one'),
    });
    await sync();
    const compiledBy = async (work) => {
      const before = workspace.bundles.compilations;
      await work();
      return workspace.bundles.compilations - before;
    };

    expect(await compiledBy(sync)).toBe(0);
    expect(await compiledBy(() => push({ 'lib/word.js': word('two') }))).toBe(1);
    const { commit } = (await get('git_config', 'ops')).lastSync;
    expect(await get('flow', 'a')).toMatchObject({ version: 2, modules: { 'lib/word.js': word('two') } });
    expect(await get('flow', 'b')).toMatchObject({ version: 1, source: { commit } });

    await push({ 'lib/word.ts': word('found first') });
    expect((await get('flow', 'a')).modules).toEqual({ 'lib/word.ts': word('found first') });
  });

  test('compiles nothing for an unchanged commit on a server that has just started', async () => {
    const { sync, location } = await configured({ 'flows/a.ts': flow() });
    await sync();
    const other = await openWorkspace({ location });

    expect((await other.act('git_config', 'ops', 'sync')).counts.unchanged).toBe(1);
    expect(other.workspace.bundles.compilations).toBe(0);
  });

  test('follows an amended commit that was pushed by force', async () => {
    const { sync, get, repository } = await configured({ 'flows/a.ts': flow('first') });
    await sync();
    writeFiles(repository.workPath, { 'flows/a.ts': flow('amended') });
    repository.work('commit', '--all', '--amend', '--no-edit');
    repository.work('push', '--force', 'origin', 'main');

    expect((await sync()).commit).toBe(repository.git('rev-parse', 'main'));
    expect((await get('flow', 'a')).script).toBe(flow('amended'));
  });

  test('takes a tag, a branch or a commit as its ref', async () => {
    const { sync, save, get, repository } = await configured({ 'flows/a.ts': flow('old') });
    const old = repository.git('rev-parse', 'main');
    repository.git('tag', '--annotate', '--message', 'One', 'v1');
    repository.commit({ 'flows/a.ts': flow('new') });

    for (const [ref, value] of [
      ['v1', 'old'],
      ['main', 'new'],
      [old, 'old'],
      [null, 'new'],
      [old.slice(0, 9), 'old'],
    ]) {
      await save('git_config', 'ops', { ref });
      await sync();
      expect((await get('flow', 'a')).script).toBe(flow(value));
    }
  });

  test('overwrites an edit and undoes a deletion made on the server, with no new commit', async () => {
    const { sync, save, remove, get } = await configured({ 'flows/a.ts': flow(), 'settings/s.json': '{"a": 1}' });
    const { commit } = await sync();

    expect((await save('flow', 'a', { script: flow('edited') })).source.commit).toBeUndefined();
    await remove('setting', 's');

    expect(changesIn(await sync())).toEqual(['created setting s', 'updated flow a']);
    expect(await get('flow', 'a')).toMatchObject({ script: flow(), source: { commit } });
  });

  test('follows what is removed, renamed and moved, and deletes nothing of anybody else', async () => {
    const role = 'kind: role\nname: r\n';
    const { sync, push, save, get, names } = await configured({
      ...{ 'flows/gone.ts': flow(), 'flows/old.ts': flow(), 'resources/a.yaml': role },
    });
    await save('flow', 'by hand', { script: flow() });
    await sync();

    const report = await push({
      ...{ 'flows/gone.ts': null, 'flows/old.ts': null, 'flows/sub/new.ts': flow() },
      ...{ 'resources/a.yaml': null, 'resources/b.yaml': role },
    });

    expect(changesIn(report)).toEqual(['created flow sub/new', 'deleted flow gone', 'deleted flow old']);
    expect(await names('flow')).toEqual(['by hand', 'sub/new']);
    expect(await get('role', 'r')).toMatchObject({ version: 1, source: { path: 'resources/b.yaml' } });
  });

  test('makes and removes the records of a metadata block', async () => {
    const { sync, push, get, names, save } = await configured({ 'schedulers/cron.ts': flow() });
    await save('project', 'ops');
    await sync();

    await push({ 'flows/a.ts': flow(1, 'project: ops', 'timeout: 5m', "schedule: '*\\/5 * * * *'", 'webhook: true') });
    expect(await get('flow', 'a')).toMatchObject({ project: 'ops', timeout: '5m' });
    expect(await get('schedule', 'a')).toMatchObject({ project: 'ops', flow: 'a', scheduler: 'cron' });
    expect((await get('setting', 'a.schedule')).value).toEqual({ cron: '*/5 * * * *' });

    await push({ 'flows/a.ts': `${flow(1, 'webhook: true')}(` });
    expect(await names('schedule')).toEqual(['a']);

    const report = await push({ 'flows/a.ts': flow(1, 'webhook: true') });
    expect(changesIn(report)).toEqual(['deleted schedule a', 'deleted setting a.schedule', 'updated flow a']);
    expect(changesIn(await push({ 'flows/a.ts': null }))).toEqual(['deleted flow a', 'deleted webhook a']);
  });

  test('saves both records of a schedule entry, or neither', async () => {
    const scheduled = (entry) => ({ 'flows/a.ts': flow(1, `schedule: { ${entry} }`) });
    const { sync, push, get, names } = await configured({
      'schedulers/own.ts': flow(),
      ...scheduled('scheduler: absent, n: 1'),
    });
    const refused = await sync();
    expect(refused.errors).toMatchObject([{ file: 'flows/a.ts', message: expect.stringContaining('"absent"') }]);
    expect(changesIn(refused)).toEqual(['created flow a', 'created scheduler own']);
    expect(await names('setting')).toEqual([]);

    await push(scheduled('scheduler: own, n: 1'));
    expect(changesIn(await push(scheduled('scheduler: absent, n: 2')))).toEqual(['updated flow a']);
    expect(await get('setting', 'a.schedule')).toMatchObject({ version: 1, value: { n: 1 } });
  });

  test('does not revive a schedule that has finished, until its config changes', async () => {
    const scheduled = (number, times) => ({ 'flows/a.ts': flow(number, `schedule: { scheduler: own, n: ${times} }`) });
    const { sync, push, get, workspace } = await configured({ 'schedulers/own.ts': flow(), ...scheduled(1, 1) });
    await sync();
    const { executionId: id } = (await get('schedule', 'a')).state;
    const outcome = { status: 'ENDED_SUCCESS', output: { finished: 'Done' } };
    await recordEnd(workspace, { id, rootId: id, startedAt: Date.now() }, outcome);

    await push(scheduled(2, 1));
    expect(await get('schedule', 'a')).toMatchObject({ enabled: false, state: { finished: 'Done' } });
    await push(scheduled(2, 2));
    expect(await get('schedule', 'a')).toMatchObject({ enabled: true, state: { finished: null } });
  });

  test('imports packages by the lock file, and follows a new one', async () => {
    const registry = await startRegistry();
    onTestFinished(() => registry.stop());
    for (const [name, value] of Object.entries(registry.env)) vi.stubEnv(name, value);
    const lock = async (version) => {
      const entry = await registry.publish({ name: 'word', version }, { 'index.js': word(version) });
      return { 'package-lock.json': JSON.stringify({ lockfileVersion: 3, packages: { 'node_modules/word': entry } }) };
    };
    const { sync, push, get } = await configured({ 'flows/a.ts': importing('word'), ...(await lock('1.0.0')) });

    expect((await sync()).errors).toEqual([]);
    expect((await sync()).compiled).toBe(0);
    await push(await lock('2.0.0'));
    expect((await get('flow', 'a')).modules['node_modules/word/index.js']).toBe(word('2.0.0'));
  });
});

describe('a commit with faults', () => {
  test('goes live but for the broken flow, which keeps its last good version and that commit', async () => {
    const { sync, push, get } = await configured({ 'flows/good.ts': flow(1), 'flows/bad.ts': flow(1) });
    const first = await sync();

    const report = await push({ 'flows/good.ts': flow(2), 'flows/bad.ts': 'export default () => {\n  return (;\n};' });

    expect(report).toMatchObject({ result: 'partial', errors: [{ file: 'flows/bad.ts', line: 2 }] });
    expect(await get('flow', 'bad')).toMatchObject({ script: flow(1), source: { commit: first.commit } });
    expect(await get('flow', 'good')).toMatchObject({ script: flow(2), source: { commit: report.commit } });
    expect((await sync()).errors).toEqual(report.errors);

    expect((await push({ 'flows/bad.ts': flow(1) })).errors).toEqual([]);
    expect(await get('flow', 'bad')).toMatchObject({ version: 1, source: { commit: (await sync()).commit } });
  });

  test('loses nothing that may be in a file of records that cannot be read', async () => {
    const more = 'kind: flow\nname: a\nspec: { timeout: 5m }\n';
    const secret = 'kind: secret\nname: s\nspec: { kind: token }\n';
    const { sync, push, get, names } = await configured({
      ...{ 'flows/a.ts': flow(), 'resources/more.yaml': more, 'resources/old.yaml': secret },
    });
    await sync();

    const report = await push({ 'resources/old.yaml': null, 'resources/more.yaml': `${more}---\n${secret}\tx: 1` });

    expect(report).toMatchObject({ changes: [], errors: [{ file: 'resources/more.yaml', line: 8 }] });
    expect(await names('secret')).toEqual(['s']);
    expect((await get('flow', 'a')).timeout).toBe('5m');
  });

  test('is tried again once the server has what was missing', async () => {
    const { sync, save } = await configured({ 'flows/a.ts': flow(1, 'project: later') });
    expect((await sync()).errors).toMatchObject([{ file: 'flows/a.ts', message: 'There is no project named "later"' }]);
    await save('project', 'later');
    expect(await sync()).toMatchObject({ result: 'synced', compiled: 0, counts: { created: 1 } });
  });

  test('keeps a removed flow that a record of the server needs, and says so', async () => {
    const { sync, push, save } = await configured({ 'flows/a.ts': flow() });
    await sync();
    await save('webhook', 'mine', { flow: 'a' });
    expect((await push({ 'flows/a.ts': null })).errors[0].message).toContain('needed by the webhook "mine"');
  });

  test('follows links inside the repository, and none that leads out', async () => {
    const { push, repository, names, bytes } = await configured({
      ...{ 'shared/word.ts': word('in'), 'flows/in.ts': importing('../lib/word.ts') },
      ...{ 'flows/out.ts': importing('../up/word.ts'), 'flows/climbs.ts': importing('../../word.ts') },
    });
    mkdirSync(join(repository.workPath, 'files'));
    const links = {
      lib: 'shared',
      up: '..',
      'files/in': '../lib/word.ts',
      'files/out': repository.path,
      'files/loop': 'loop',
    };
    for (const [path, target] of Object.entries(links)) symlinkSync(target, join(repository.workPath, path));

    const { errors } = await push({});

    expect(errors.map(({ file }) => file).sort()).toEqual([
      'files/loop',
      'files/out',
      'flows/climbs.ts',
      'flows/out.ts',
    ]);
    expect(await names('flow')).toEqual(['in']);
    expect(String(await bytes('in'))).toBe(word('in'));
  });
});

describe('two configs', () => {
  test('the lower priority wins a name, whichever syncs first, and the other gets it when it is free', async () => {
    const { sync, save, get } = await configured({ 'flows/a.ts': flow('ops') }, { priority: 20 });
    const rival = gitServer.createRepository({ 'flows/a.ts': flow('rival') });
    await sync();
    await save('git_config', 'rival', { url: rival.url, ...LOGIN, priority: 10 });
    await sync('rival');

    const conflicts = [{ file: 'flows/a.ts', line: 1, message: 'The flow "a" belongs to the git_config "rival"' }];
    expect(await sync()).toMatchObject({ result: 'partial', conflicts });
    expect((await get('flow', 'a')).script).toBe(flow('rival'));

    rival.commit({ 'flows/a.ts': null });
    await sync('rival');
    await sync();
    expect((await get('flow', 'a')).script).toBe(flow('ops'));
  });

  test('a deleted config leaves its records to the server', async () => {
    const { sync, remove, get } = await configured({ 'flows/a.ts': flow() });
    await sync();
    await remove('git_config', 'ops');
    expect(await get('flow', 'a')).toMatchObject({ source: null, version: 1 });
  });
});
