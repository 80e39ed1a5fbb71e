import { startFlow } from '@stepwell/workspace';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { initdb, startPostgres } from '../../../../test/support/postgres.ts';
import { lacks } from '../../../../test/support/system-packages.ts';
import { changesIn, LOGIN, sharedGit } from '../../../git-sync/src/git-config/sync.fixture.ts';
import { openWorkspace } from '../../../git-sync/src/workspace.fixture.ts';
import { advanceDue } from './keep-objects.ts';
import { withTemplate } from './objects.fixture.ts';

const { gitServer } = await sharedGit();

const MINUTE = 60_000;
const pass = (milliseconds) => vi.setSystemTime(Date.now() + milliseconds);
afterEach(() => vi.useRealTimers());

test("an order runs onCreate with the template's roles, and what it returns becomes the outputs", async () => {
  const { ada, order, succeed } = await withTemplate();
  expect(await order('a')).toMatchObject({
    status: 'CREATING',
    owner: 'ada',
    attributes: { size: 1 },
    expiresAt: null,
  });

  const hook = await succeed({ url: 'a.example.com' });
  expect(hook.grants.map(({ name }) => name)).toEqual(['hooks']);
  expect(hook.input).toMatchObject({
    hook: 'onCreate',
    object: { name: 'a' },
    attributes: { size: 1 },
    previous: null,
  });
  expect(await ada.get('object', 'a')).toMatchObject({
    status: 'READY',
    outputs: { url: 'a.example.com' },
    version: 1,
  });
});

test('changes made while a hook runs become one onUpdate with the last of them', async () => {
  const { ada, order, succeed, active, status } = await withTemplate();
  await order('a');
  for (const size of [2, 3, 4]) await ada.save('object', 'a', { attributes: { size } });
  expect(await active()).toHaveLength(1);

  await succeed({ url: 'u' });
  expect(await status('a')).toBe('UPDATING');
  expect((await succeed({ more: 1 })).input).toMatchObject({ attributes: { size: 4 }, previous: { size: 1 } });
  await ada.save('object', 'a', { description: 'No attribute changes' });
  expect(await active()).toEqual([]);
  expect(await ada.get('object', 'a')).toMatchObject({ status: 'READY', outputs: { url: 'u', more: 1 } });
});

test('a failed hook shows and waits; a retry reuses its steps unless it is from the start', async () => {
  const { admin, ada, order, fail, succeed, active, status } = await withTemplate();
  await order('a');
  const first = await fail();
  const failure = { hook: 'onCreate', executionId: first.id, message: 'Error: No room' };
  expect(await ada.get('object', 'a')).toMatchObject({ status: 'FAILED', failure });
  await expect(admin.act('execution', first.id, 'retry')).rejects.toThrow(/Retry its object/);
  expect(await active()).toEqual([]);

  expect(await ada.act('object', 'a', 'retry')).toMatchObject({ status: 'CREATING', failure: null });
  expect((await fail()).details.retry).toEqual({ of: first.id });
  await ada.act('object', 'a', 'retry', { fromStart: true });
  expect((await succeed()).details.retry).toBeUndefined();
  expect(await status('a')).toBe('READY');
  await expect(ada.act('object', 'a', 'retry')).rejects.toThrow('No hook of "a" has failed');
});

test('after a failed update, going back to the old attributes runs onUpdate too', async () => {
  const { ada, order, fail, succeed, status } = await withTemplate();
  await order('a');
  await succeed();
  await ada.save('object', 'a', { attributes: { size: 9 } });
  await ada.save('object', 'a', { attributes: { size: 1 } });
  await fail();

  expect((await succeed()).input).toMatchObject({ hook: 'onUpdate', attributes: { size: 1 }, attempted: { size: 9 } });
  expect(await status('a')).toBe('READY');
});

test('a hook that cannot start fails the object with the reason', async () => {
  const { ada, order } = await withTemplate({ roles: [] });
  expect((await order('a')).failure.message).toMatch(/cannot start: .* lacks the permission read on flow/);
  // Nothing was made, so there is nothing for onDelete to do.
  expect(await ada.remove('object', 'a')).toBeUndefined();
});

test('a delete waits for the running hook, gets what was made, and keeps the object if it fails', async () => {
  const { admin, ada, order, fail, succeed, active, status } = await withTemplate();
  await order('a', { size: 2 });
  await ada.save('object', 'a', { attributes: { size: 3 } });
  expect(await ada.remove('object', 'a')).toEqual({ isDeferred: true });
  expect([await status('a'), (await active()).length]).toEqual(['DELETING', 1]);
  await expect(ada.save('object', 'a', { attributes: { size: 4 } })).rejects.toThrow('is being deleted');

  await succeed();
  expect((await fail()).input).toMatchObject({ hook: 'onDelete', attributes: { size: 2 } });
  expect(await status('a')).toBe('DELETE_FAILED');
  await expect(admin.remove('object_template', 'box')).rejects.toThrow('needed by the object "a"');
  await ada.act('object', 'a', 'retry');
  await succeed();
  expect(await admin.names('object')).toEqual([]);

  expect(await ada.act('object', 'a', 'restore')).toMatchObject({ status: 'CREATING', outputs: {}, deletion: null });
});

test('only whoever keeps the template can abandon an object, and a half-made one gets onDelete', async () => {
  const { admin, ada, order, fail } = await withTemplate();
  await order('a');
  await fail();
  await ada.remove('object', 'a');
  await expect(admin.act('object', 'a', 'abandon')).rejects.toThrow('Its onDelete is running');
  expect((await fail()).input).toMatchObject({ hook: 'onDelete', attributes: { size: 1 }, previous: null });

  await expect(ada.act('object', 'a', 'abandon')).rejects.toThrow('may not update the object_template');
  await admin.act('object', 'a', 'abandon');
  expect(await admin.names('object')).toEqual([]);
});

test('observe runs at its interval and reports drift, which a person can have repaired', async () => {
  const { ada, order, succeed, fail, active, due, status } = await withTemplate({
    observe: 'hook',
    observeEvery: '5m',
  });
  const observed = async (end) => {
    pass(5 * MINUTE);
    await due();
    expect((await end()).input.hook).toBe('observe');
    return ada.get('object', 'a');
  };
  await order('a');
  await succeed();
  pass(4 * MINUTE);
  await due();
  expect(await active()).toEqual([]);

  expect(await observed(() => succeed({ outputs: { load: 3 } }))).toMatchObject({
    status: 'READY',
    outputs: { load: 3 },
  });
  expect(await observed(fail)).toMatchObject({ status: 'READY', lastObservation: { error: 'Error: No room' } });
  expect((await observed(() => succeed({ drifted: true }))).lastObservation.error).toMatch(/must return .*drifted/);
  expect(await observed(() => succeed({ drift: 'Too small' }))).toMatchObject({
    status: 'DRIFTED',
    drift: { differences: ['Too small'] },
  });
  expect(await active()).toEqual([]);

  await ada.act('object', 'a', 'repair');
  expect(await status('a')).toBe('REPAIRING');
  expect((await succeed()).input).toMatchObject({ hook: 'onUpdate', drift: ['Too small'] });
  expect(await ada.get('object', 'a')).toMatchObject({ status: 'READY', lastRepair: { differences: ['Too small'] } });
});

test('with onDrift repair, what is missing is made again, and a failed repair is tried after the next look', async () => {
  const { ada, order, succeed, fail, active, due, status } = await withTemplate({ observe: 'hook', onDrift: 'repair' });
  await order('a');
  await succeed();
  await ada.act('object', 'a', 'observe');
  await succeed({ missing: true });
  expect((await fail()).input.hook).toBe('onCreate');
  expect([await status('a'), await active()]).toEqual(['FAILED', []]);

  pass(10 * MINUTE);
  await due();
  await succeed({ missing: true });
  expect((await succeed()).input.hook).toBe('onCreate');
  expect(await status('a')).toBe('READY');
});

test('a change during observe waits for it, and a new interval holds for the objects that exist', async () => {
  const { admin, ada, order, succeed, active, due } = await withTemplate({ observe: 'hook', observeEvery: '1d' });
  await order('a');
  await succeed();
  await admin.save('object_template', 'box', { observeEvery: '1m' });
  pass(MINUTE);
  await due();
  await ada.save('object', 'a', { attributes: { size: 2 } });

  expect(await active()).toHaveLength(1);
  expect((await succeed()).input).toMatchObject({ hook: 'observe', attributes: { size: 1 } });
  expect((await succeed()).input).toMatchObject({ hook: 'onUpdate', attributes: { size: 2 } });
});

test('an object expires, and its owner can put that off only up to maxLifetime', async () => {
  const { admin, ada, order, succeed, due, status } = await withTemplate({ lifetime: '1h', maxLifetime: '3h' });
  const { expiresAt, createdAt } = await order('a');
  expect(Math.round((Date.parse(expiresAt) - Date.parse(createdAt)) / MINUTE)).toBe(60);
  await succeed();
  await expect(order('b', {}, ada, { lifetime: '4h' })).rejects.toThrow('must be at most 3h');
  await expect(ada.save('object', 'a', { expiresAt: null })).rejects.toThrow('3h after the order');
  await expect(ada.save('object', 'a', { expiresAt: '2001-01-01T00:00:00Z' })).rejects.toThrow('in the future');
  await ada.act('object', 'a', 'extend', { by: '1h' });
  await expect(ada.act('object', 'a', 'extend', { by: '90m' })).rejects.toThrow('3h after the order');
  // Applying its file again gives it no more time.
  await ada.save('object', 'a', { template: 'box' }, 'replace');

  pass(119 * MINUTE);
  await due();
  expect(await status('a')).toBe('READY');
  pass(MINUTE);
  await due();
  expect(await ada.get('object', 'a')).toMatchObject({ status: 'DELETING', deletion: { reason: 'expired' } });
  await succeed();
  expect([await admin.names('object'), await due()]).toEqual([[], Infinity]);
});

test('an object in Git is ordered, changed and deleted by its file, and its progress is no edit', async () => {
  const file = (size) => `kind: object\nname: a\nspec: { template: box, attributes: { size: ${size} } }\n`;
  const { admin, succeed, status } = await withTemplate();
  const repository = gitServer.createRepository({ 'resources/a.yaml': file(1), 'settings/s.json': '1' });
  await admin.save('git_config', 'ops', { url: repository.url, ...LOGIN });
  const sync = async () => changesIn(await admin.act('git_config', 'ops', 'sync'));
  await sync();
  await succeed();
  expect([await sync(), (await admin.get('object', 'a')).owner]).toEqual([[], null]);

  repository.commit({ 'resources/a.yaml': file(2) });
  expect([await sync(), await status('a')]).toEqual([['updated object a'], 'UPDATING']);
  repository.commit({ 'resources/a.yaml': null });
  await sync();
  await succeed();
  expect((await succeed()).input).toMatchObject({ hook: 'onDelete', attributes: { size: 2 } });
  expect([await sync(), await admin.names('object')]).toEqual([[], []]);
});

describe.skipIf(lacks(initdb, 'postgresql'))('with two servers on one PostgreSQL', () => {
  test('hooks stay one at a time and converge, and quotas and unique values hold', async () => {
    const postgres = await startPostgres();
    onTestFinished(() => postgres.stop());
    const location = { url: await postgres.createDatabase() };
    const { admin, succeed, active } = await withTemplate({ observe: 'hook', unique: ['host'] }, { location });
    const servers = [admin, await openWorkspace({ location })];
    const atOnce = async (work) => {
      const results = await Promise.allSettled([0, 1, 2, 3, 4, 5, 6, 7].map((n) => work(servers[n % 2], n)));
      return results.map(({ reason }) => reason?.name ?? 'ok').sort();
    };
    const order = (server, attributes) => server.act('object_template', 'box', 'order', { attributes });

    expect(await atOnce((server) => order(server, { host: 'x' }))).toEqual([...Array(7).fill('ConflictError'), 'ok']);
    const [name] = await admin.names('object');
    const changing = atOnce((server, size) => server.save('object', name, { attributes: { size } }));
    await Promise.all([changing, succeed(null, servers[1].workspace)]);
    let last;
    for (let hooks = await active(); hooks.length > 0; hooks = await active()) {
      expect(hooks).toHaveLength(1);
      last = await succeed();
    }
    expect(last.input.attributes).toEqual((await admin.get('object', name)).attributes);
    pass(10 * MINUTE);
    await atOnce((server) => advanceDue(server.workspace));
    expect(await active()).toHaveLength(1);

    await admin.save('quota', 'three', { type: 'object', per: 'user', limit: 3 });
    await admin.save('quota', 'runs', { type: 'execution', per: 'user', where: "record.name == 'mine'", limit: 2 });
    const other = servers[1].workspace;
    await expect.poll(async () => (await other.guardrails.inForce(other.store.read)).quotas).toHaveLength(2);
    const twoOfEight = [...Array(6).fill('QuotaExceededError'), 'ok', 'ok'];
    expect(await atOnce((server) => order(server, {}))).toEqual(twoOfEight);
    const start = ({ workspace, actor }) =>
      workspace.write(actor, (scope) => startFlow(scope, { flow: 'hook', name: 'mine' }));
    expect(await atOnce(start)).toEqual(twoOfEight);
  });
});
