import { join } from 'node:path';
import { Store } from '@stepwell/store';
import { expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../../../../test/support/command.ts';
import { silentLogger as logger } from '../../../../test/support/silent-logger.ts';
import { SYSTEM } from '../access/actor.ts';
import { KeyRing } from '../secrets/key-ring.ts';
import { newKeyEntry, parseKeys } from '../secrets/key-text.ts';
import { setUp } from '../sign-in/administrator.ts';
import { Workspace } from '../workspace.ts';
import { applyDocuments, issuesOf, removeRecords } from './apply.ts';
import { readResources } from './read-resources.ts';

const flow = (name, more = '') =>
  `- { kind: flow, name: ${name}, project: p, spec: { script: export default () => 1${more} } }\n`;

async function open() {
  const store = await Store.open({ file: join(temporaryFolder(), 'store.db') }, logger);
  onTestFinished(() => store.close());
  const keys = parseKeys(newKeyEntry(1), 'the test');
  const workspace = new Workspace({ store, logger, keys: new KeyRing(() => keys), taskTypes: [], secretProviders: {} });
  await setUp(workspace);
  const write = (work) => workspace.write(SYSTEM, work);
  const apply = (text, keeper) =>
    write((scope) => applyDocuments(scope, readResources(Buffer.from(text), 'a.yaml'), keeper));
  return { apply, write, records: store.read.records };
}

test('records are made in the order of need and removed in the reverse, whatever the order given', async () => {
  const { apply, write, records } = await open();
  const text = `${flow('a', ', onFailure: b')}${flow('b')}- { kind: project, name: p, spec: { onFailure: b } }`;

  expect((await apply(text)).map(({ result }) => result)).toEqual(['created', 'created', 'created']);
  expect((await apply(text)).map(({ result }) => result)).toEqual(['unchanged', 'unchanged', 'unchanged']);

  const [{ changes }] = await apply('{ kind: project, name: p }');
  expect(changes).toEqual([{ field: 'onFailure', from: 'b', to: null }]);
  const all = await records.list({ projects: ['p'], descending: true });
  expect(await write((scope) => removeRecords(scope, all))).toEqual([]);
  expect(await records.list({ projects: ['p'] })).toEqual([]);
});

test('one that is refused stops no other, and is told with the line of its field', async () => {
  const { apply } = await open();
  const applied = await apply(
    'kind: role\nname: a\nspec:\n  permisions: []\n---\n[{ kind: role, name: b },\n{ kind: role, name: b }]',
  );

  expect(applied.map(({ result }) => result)).toEqual(['failed', 'created', 'failed']);
  expect(applied.flatMap(issuesOf)).toMatchObject([
    { file: 'a.yaml', line: 4, path: 'permisions' },
    { file: 'a.yaml', line: 7, message: 'The role "b" is also defined in a.yaml' },
  ]);
});

test('a new source alone makes no new version', async () => {
  const { apply, records } = await open();
  const source = { owner: { type: 'folder', id: 'f', name: 'f' }, path: 'a.yaml' };
  await apply('{ kind: setting, name: s }');

  expect(await apply('{ kind: setting, name: s }', () => ({ bundle: null, source }))).toMatchObject([
    { result: 'unchanged' },
  ]);
  expect(await records.list({ sourceId: 'f' })).toMatchObject([{ name: 's', version: 1, source }]);
});
