import { afterEach, expect, test, vi } from 'vitest';
import { exportProject } from '../../../git-sync/src/export/export-project.ts';
import { withTemplate } from './objects.fixture.ts';

const DENIED = { name: 'PermissionDeniedError' };
afterEach(() => vi.useRealTimers());

test('a template that could not work is refused, with the field at fault', async () => {
  const { admin } = await withTemplate();
  for (const [fields, message] of [
    [{ attributes: { size: { type: 'integer' } } }, 'the attributes go under `properties`'],
    [{ attributes: { type: 'string' } }, 'must be the schema of an object'],
    [{ attributes: { properties: { size: { type: 'whole' } } } }, 'is not a valid JSON Schema'],
    [{ attributes: { properties: { pin: { format: 'password' } } } }, 'would be stored as plain text'],
    [{ unique: ['hots'] }, /unique: "hots" is not an attribute/],
    [{ references: { host: { type: 'conector' } } }, /no type "conector".*connector/],
    [{ lifetime: '2d', maxLifetime: '1d' }, 'must not be longer than maxLifetime'],
    [{ observeEvery: '5ms' }, 'observeEvery: must be at least 1s'],
    [{ observe: 'absent' }, 'needs the flow "absent"'],
  ])
    await expect(admin.save('object_template', 'box', fields)).rejects.toThrow(message);
});

test('attributes are held to the schema, which is closed', async () => {
  const attributes = { $defs: { whole: { type: 'integer' } }, properties: { size: { $ref: '#/$defs/whole' } } };
  const { order } = await withTemplate({ attributes });
  await expect(order('a', { size: 'big' })).rejects.toMatchObject({ issues: [{ path: 'attributes.size' }] });
  await expect(order('a', { sql: 'x' })).rejects.toThrow('attributes.sql: is not a known field');
  expect((await order(undefined, { size: 2 })).name).toMatch(/^box-[\da-f]{6}$/);
});

test('only those whom a template names, or who may use it, order from it, and only into its project', async () => {
  const { admin, ada, order } = await withTemplate();
  await admin.save('project', 'other');
  const reader = await admin.user('reader', [{ operation: 'read' }, { type: 'object' }]);
  const user = await admin.user('user', [{ type: 'object_template', operation: 'use' }]);
  await order('a');

  await expect(order('b', {}, reader)).rejects.toThrow('may not order from the object_template "box"');
  await expect(reader.save('object', 'b', { template: 'box' })).rejects.toMatchObject(DENIED);
  await expect(reader.act('object', 'a', 'clone')).rejects.toMatchObject(DENIED);
  await expect(reader.save('object', 'a', { attributes: { size: 2 } })).rejects.toThrow('may not order');
  await expect(order('b', {}, ada, { project: 'other' })).rejects.toThrow('create on object in project "other"');
  await expect(ada.save('object', 'a', { project: 'other' })).rejects.toMatchObject(DENIED);
  expect((await user.save('object', 'b', { template: 'box' })).owner).toBe('user');
});

test("nobody directs a template's roles by editing it, unless they hold them, and it inherits none", async () => {
  const { admin } = await withTemplate();
  const editor = await admin.user('editor', [{ type: 'object_template' }]);
  for (const fields of [{ orderableBy: { users: ['editor'] } }, { attributes: {} }, { observe: 'hook' }])
    await expect(editor.save('object_template', 'box', fields)).rejects.toMatchObject(DENIED);
  await expect(editor.act('object_template', 'box', 'clone')).rejects.toMatchObject(DENIED);
  expect((await admin.save('object_template', 'bare', { onCreate: 'hook' })).roles).toEqual([]);
});

test("an object is its owner's alone, who cannot pass it on or forge its status", async () => {
  const { admin, ada, bob, order, workspace } = await withTemplate();
  await order('a');
  const listOf = ({ actor }, query) =>
    workspace.read(actor, (scope) => workspace.resource('object').list(scope, query));
  expect((await listOf(ada, { status: 'CREATING', owner: 'ada' })).items).toHaveLength(1);
  expect([(await listOf(ada, { status: 'READY' })).items, (await listOf(bob, {})).items]).toEqual([[], []]);
  for (const attempt of [
    () => bob.get('object', 'a'),
    () => bob.save('object', 'a', { attributes: {} }),
    () => bob.remove('object', 'a'),
    () => bob.act('object', 'a', 'reveal'),
    () => bob.save('object', 'b', { template: 'box', owner: 'ada' }),
    () => ada.save('object', 'a', { owner: 'bob' }),
    () => ada.save('object', 'a', { owner: null }),
  ])
    await expect(attempt()).rejects.toMatchObject(DENIED);
  expect(await ada.save('object', 'a', { status: 'READY', outputs: { x: 1 } })).toMatchObject({ status: 'CREATING' });
  await expect(ada.save('object', 'a', { name: 'b' })).rejects.toThrow('cannot be renamed');

  await admin.save('object', 'a', { owner: 'bob' });
  expect((await bob.get('object', 'a')).isOwn).toBe(true);
  await expect(ada.get('object', 'a')).rejects.toMatchObject(DENIED);
});

test('a unique value is taken until the hooks have let go of it', async () => {
  const { ada, bob, order, succeed } = await withTemplate({ unique: ['host'] });
  const taken = () =>
    expect(order('b', { host: 'x' }, bob)).rejects.toThrow('attributes.host: another box has this value');
  await order('a', { host: 'x' });
  await taken();
  await succeed();
  await ada.save('object', 'a', { attributes: { host: 'y' } });
  await taken();
  await succeed();
  expect((await order('b', { host: 'x' }, bob)).status).toBe('CREATING');
});

test('immutable attributes stay, and all do without onUpdate', async () => {
  const { admin, ada, order, succeed } = await withTemplate({ immutable: ['host'] });
  await order('a', { host: 'x' });
  await succeed();
  await expect(ada.save('object', 'a', { attributes: { host: 'y' } })).rejects.toThrow(
    'attributes.host: cannot change',
  );
  await admin.save('object_template', 'box', { onUpdate: null });
  await expect(ada.save('object', 'a', { attributes: { host: 'x', size: 2 } })).rejects.toThrow('has no onUpdate');
});

test('an attribute names only a record that the orderer may use, which then cannot go', async () => {
  const { admin, order } = await withTemplate({ references: { host: { type: 'secret' } } });
  const { id } = await admin.save('secret', 'key', { kind: 'token', values: { token: 'a-token' } });
  const reader = await admin.user('reader', [{ operation: 'read' }, { type: 'object_template' }, { type: 'object' }]);

  await expect(order('a', { host: 'key' }, reader)).rejects.toThrow('may not use the secret "key"');
  for (const host of ['absent', id])
    await expect(order('a', { host }, admin)).rejects.toThrow('there is no secret named');
  await expect(order('a', { host: '{{secret:key}}' })).rejects.toThrow('attributes.host: cannot hold');
  await order('a', { host: 'key' }, admin);
  await expect(reader.save('object', 'a', { attributes: { host: 'key', size: 2 } })).rejects.toMatchObject(DENIED);
  await admin.save('object', 'a', { attributes: {} });
  await expect(admin.remove('secret', 'key')).rejects.toThrow('needed by the object "a"');
});

test('an object waits for one that it names, gets its outputs, and keeps it from expiring', async () => {
  const references = { host: { type: 'object', template: 'box' } };
  const { ada, bob, order, succeed, due, status } = await withTemplate({ references });
  await order('base', {}, ada, { lifetime: '1m' });
  await expect(order('theirs', { host: 'base' }, bob)).rejects.toThrow('may not use the object "base"');
  expect(await order('top', { host: 'base' })).toMatchObject({ status: 'PENDING', waitsFor: 'base' });
  await expect(ada.save('object', 'base', { attributes: { host: 'top' } })).rejects.toThrow('needs this object');

  await succeed({ url: 'u' });
  expect((await succeed()).input.references).toEqual({
    host: { name: 'base', attributes: { size: 1 }, outputs: { url: 'u' } },
  });
  await expect(ada.remove('object', 'base')).rejects.toThrow('needed by the object "top"');
  vi.setSystemTime(Date.now() + 60_000);
  await due();
  expect(await status('base')).toBe('READY');
  await ada.remove('object', 'top');
  await succeed();
  vi.setSystemTime(Date.now() + 30_000);
  await due();
  expect(await status('base')).toBe('DELETING');
});

test("an object's secret reaches its owner, stands in no plain column or export, and goes with it", async () => {
  const { admin, ada, order, succeed, workspace } = await withTemplate({ secrets: ['password'] });
  await order('a');
  const hook = await succeed();
  const { password } = (await ada.act('object', 'a', 'reveal')).values;
  expect(password).toMatch(/^[a-z\d]{32}$/i);
  expect((await admin.act('secret', hook.input.secrets.password, 'reveal')).values).toEqual({ password });

  const { records, audit } = workspace.store.read;
  const trail = await audit.list({ visibility: 'all', where: {}, limit: 1000 });
  expect(trail).toContainEqual(expect.objectContaining({ action: 'reveal', type: 'object', name: 'a' }));
  expect(JSON.stringify([hook, trail, await records.list({}), await ada.get('object', 'a')])).not.toContain(password);
  const { files } = await workspace.read(admin.actor, (scope) => exportProject(scope, 'default'));
  expect(files.map(({ path }) => path).filter((path) => /object|secret/.test(path))).toEqual([
    'resources/object_template.yaml',
  ]);

  await ada.remove('object', 'a');
  expect((await succeed()).input.secrets).toEqual(hook.input.secrets);
  expect([await admin.names('secret'), await records.list({ type: 'secret', inTrash: true })]).toEqual([[], []]);
});

test('nothing new can name an object that has expired, which would keep it for ever', async () => {
  const { ada, order, succeed } = await withTemplate({ references: { host: { type: 'object' } } });
  await order('base', {}, ada, { lifetime: '1m' });
  await succeed();
  await order('top', { host: 'base' });
  vi.setSystemTime(Date.now() + 60_000);

  await expect(order('next', { host: 'base' })).rejects.toThrow('"base" has expired');
  expect((await ada.save('object', 'top', { attributes: { host: 'base', size: 2 } })).version).toBe(2);
});

test('a policy on deleting holds for bringing the expiry forward', async () => {
  const { admin, ada, order } = await withTemplate();
  await admin.save('policy', 'kept', { types: ['object'], operations: ['delete'], rule: 'false', message: 'It stays' });
  await order('a', {}, ada, { lifetime: '1h' });

  const expiresAt = new Date(Date.now() + 60_000).toISOString();
  await expect(ada.save('object', 'a', { expiresAt })).rejects.toThrow('It stays');
  expect((await ada.act('object', 'a', 'extend', { by: '1h' })).version).toBe(2);
});

test('a quota counts what an object has, or may have, until a hook has made it smaller', async () => {
  const { admin, ada, order, succeed, fail } = await withTemplate();
  await admin.save('quota', 'space', { type: 'object', per: 'user', sum: 'record.attributes.size', limit: 10 });
  const resize = (size) => ada.save('object', 'a', { attributes: { size } });
  const isFull = () => expect(order('b', { size: 5 })).rejects.toThrow('"ada" has 10 of the 10');
  await order('a', { size: 10 });
  await resize(2);
  await isFull();
  await succeed();
  await fail('A disk cannot shrink');
  await isFull();

  await resize(3);
  await succeed();
  expect((await order('b', { size: 7 })).status).toBe('CREATING');
});
