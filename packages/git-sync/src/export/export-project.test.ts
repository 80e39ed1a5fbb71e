import { Readable } from 'node:stream';
import { writeFile } from '@stepwell/workspace';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../../../test/support/command.ts';
import { LOGIN, sharedGit } from '../git-config/sync.fixture.ts';
import { importRecords } from '../import-records.ts';
import { Layout } from '../reading/path-mapping.ts';
import { readWhole } from '../reading/read-whole.ts';
import { folderTree } from '../trees/folder-tree.ts';
import { flow, openWorkspace } from '../workspace.fixture.ts';
import { exportProject } from './export-project.ts';

const { gitServer } = await sharedGit();

async function exported({ workspace, get, bytes, actor: admin }, project, actor = admin) {
  const { files, warnings } = await workspace.read(actor, (scope) => exportProject(scope, project));
  const contents = {};
  for (const { path, text, fileId } of files) contents[path] = text ?? (await bytes((await get('file', fileId)).name));
  return { contents, warnings };
}

async function importFiles({ workspace, actor, settings }, files, options = {}) {
  const resources = await readWhole(folderTree(temporaryFolder(files)), new Layout(), settings);
  return importRecords(workspace, actor, {
    resources: JSON.parse(JSON.stringify(resources)),
    dryRun: false,
    ...options,
  });
}

/** Records of each type, and those that a folder can hold only with care. */
async function fill(server, project) {
  const save = (type, name, fields) => server.save(type, name, { ...fields, project });
  const importing = (name, word) => ({
    ...{ script: "export { default } from '../lib/a.ts';", path: `flows/${name}.ts` },
    modules: { 'lib/a.ts': flow(word) },
  });
  await server.save('project', project);
  await save('flow', 'plain', { script: `/** Words. */\n${flow()}` });
  await save('flow', 'db/tuned', { script: flow(1, 'timeout: 1m'), concurrency: 2, description: 'By hand' });
  await save('flow', 'imports', importing('imports', 'one'));
  await save('flow', 'imports-other', importing('imports-other', 'another'));
  await save('flow', 'windows', { script: flow().replace('\n', '\r\n') });
  await save('flow', 'unscheduled', { script: flow(1, 'schedule: 5m') });
  for (const name of ['smoke.test', 'a:b', '../up', 'Plain']) await save('flow', name, { script: flow() });
  await save('scheduler', 'recurring', { script: flow() });
  await save('setting', 'site', { value: { time: '08:15', country: 'no', text: ' a\r\n' } });
  await save('setting', 'empty', { description: 'Nothing yet' });
  await save('file', 'a', { text: 'text\r\n' });
  await save('file', 'a/b.bin', { base64: 'AP8=' });
  await save('file', '.env', { text: 'A=1' });
  await save('secret', 'token', { kind: 'token', values: { token: 'planted-value' }, allowedHosts: ['a.example'] });
  await save('connector', 'web', { type: 'REST', input: { headers: { authorization: 'Bearer {{secret:token}}' } } });
  await save('role', 'reader', { permissions: [{ type: 'flow', operation: 'read' }] });
  await save('webhook', 'hook', { flow: 'plain', roles: ['reader'], rateLimit: null });
  await importFiles(server, { 'flows/timed.ts': flow(1, 'schedule: 5m', 'webhook: true') }, { project });
  if (project !== 'default') await server.save('project', project, { onFailure: 'plain' });
}

test.each(['default', 'ops'])(
  'a sync reads an export of %s back with no change, and another server gets the same',
  async (project) => {
    const [server, other] = [await openWorkspace(), await openWorkspace()];
    await fill(server, project);
    const { contents, warnings } = await exported(server, project);

    expect(warnings).toEqual([]);
    expect(Object.keys(contents).filter((path) => !path.startsWith('resources/'))).toEqual([
      ...['files/a', 'flows/Plain.ts', 'flows/db/tuned.ts', 'flows/imports.ts', 'flows/timed.ts', 'lib/a.ts'],
      ...['schedulers/recurring.ts', 'settings/empty.yaml', 'settings/site.yaml'],
    ]);
    expect(Object.values(contents).join()).not.toMatch(/planted-value|\*{8}|[\da-f]{8}-[\da-f]{4}-/);

    await server.save('git_config', 'back', { url: gitServer.createRepository(contents).url, ...LOGIN });
    expect(await server.act('git_config', 'back', 'sync')).toMatchObject({ changes: [], errors: [], conflicts: [] });
    expect((await server.act('secret', 'token', 'reveal')).values).toEqual({ token: 'planted-value' });

    await importFiles(other, contents);
    expect((await exported(other, project)).contents).toEqual(contents);
    expect((await other.get('flow', 'db/tuned')).project).toBe(project);
  },
);

test('an export leaves out scratch files and what the caller may not read, and warns of a masked credential', async () => {
  const server = await openWorkspace();
  const owner = { type: 'execution', id: 'run', name: 'run' };
  await writeFile(server.workspace, server.actor, {
    selector: 'scratch',
    content: Readable.from([Buffer.from('a')]),
    owner,
  });
  await server.save('setting', 'hidden');
  await server.save('connector', 'db', { type: 'SSH', input: { host: 'db', password: 'planted-value' } });
  const { actor } = await server.user(
    'reader',
    ['project', 'connector', 'file'].map((type) => ({ type, operation: 'read' })),
  );

  const { contents, warnings } = await exported(server, 'default', actor);

  expect(contents).toEqual({ 'resources/connector.yaml': expect.stringContaining('********') });
  expect(warnings).toEqual([expect.stringContaining('The connector "db" has a credential')]);
});

test("an import changes all or nothing, and removes only what a flow's metadata block no longer makes", async () => {
  const server = await openWorkspace();
  const files = { 'flows/a.ts': flow(1, 'webhook: true'), 'settings/s.yaml': '1' };
  expect((await importFiles(server, files, { dryRun: true })).changes).toHaveLength(3);
  await expect(importFiles(server, { ...files, 'flows/b.ts': flow(1, 'timout: 1m') })).rejects.toThrow(
    /flows\/b.ts:3: timout: is not a known field/,
  );
  expect(await server.names('flow')).toEqual([]);

  await importFiles(server, files);
  const { changes } = await importFiles(server, { 'flows/a.ts': flow(1) });

  expect(changes.map(({ result, kind }) => `${result} ${kind}`)).toEqual(['updated flow', 'deleted webhook']);
  expect(await server.get('setting', 's')).toMatchObject({ value: 1, source: null });
});
