import { expect, onTestFinished, test, vi } from 'vitest';
import { withPeople } from '../guardrails/guardrails.fixture.ts';
import { serveCall } from './serve-call.ts';

test.each([
  ['resume', { value: { name: 'late' } }, ['early', 'late']],
  ['cancel', { deferred: true }, ['early']],
])('a write that is sent as a pause lands waits for the %s', async (action, answer, settings) => {
  const { admin, workspace, start, call } = await withPeople();
  const run = await start(admin);
  const save = (name) => call(run, 'record.save', { type: 'setting', name, fields: {} });
  await save('early');
  await admin.act('execution', run.id, 'pause');
  const watch = vi.spyOn(workspace.store.feed, 'watch');
  onTestFinished(() => watch.mockRestore());

  const saving = save('late');
  await expect.poll(() => watch.mock.calls.length).toBe(1);
  expect(await admin.names('setting')).toEqual(['early']);
  await admin.act('execution', run.id, action);

  expect(await saving).toMatchObject(answer);
  expect(await admin.names('setting')).toEqual(settings);
});

test.each([
  ['message.ask', { subject: 'Go on?' }, 'message'],
  ['flow.start', { flow: 'job', options: {} }, 'execution'],
  ['task.start', { type: 'REST', input: { url: 'https://example.com' }, options: {} }, 'execution'],
])('so does %s', async (op, args, type) => {
  const { admin, workspace, start, call } = await withPeople();
  const count = () =>
    workspace.read(admin.actor, async (scope) => (await workspace.resource(type).list(scope, {})).items.length);
  const run = await start(admin);
  const before = await count();
  await admin.act('execution', run.id, 'pause');
  const watch = vi.spyOn(workspace.store.feed, 'watch');
  onTestFinished(() => watch.mockRestore());

  const calling = call(run, op, args);
  await expect.poll(() => watch.mock.calls.length).toBe(1);
  expect(await count()).toBe(before);
  await admin.act('execution', run.id, 'resume');

  expect(await calling).not.toHaveProperty('error');
  expect(await count()).toBe(before + 1);
});

test('a child that is asked for as a pause lands starts paused, whichever call starts it', async () => {
  const { admin, workspace, start } = await withPeople();
  const { id } = await start(admin);
  await admin.act('execution', id, 'pause');
  const parent = await workspace.store.read.executions.head(id);

  const lineage = { id: crypto.randomUUID(), position: 0, parent, detached: false, options: {} };
  const child = await start(admin, { lineage });

  expect(await admin.get('execution', child.id)).toMatchObject({ status: 'PAUSED' });
});

test('a shutdown does not wait for such a write, and leaves it to the next server', async () => {
  const { admin, workspace, start } = await withPeople();
  const run = await start(admin);
  await admin.act('execution', run.id, 'pause');
  const command = { op: 'record.save', args: { type: 'setting', name: 'late', fields: {} } };
  const stopping = new AbortController();

  const saving = serveCall(workspace, run, { id: crypto.randomUUID(), position: 0, command }, false, stopping.signal);
  stopping.abort(new Error('Stopping'));

  await expect(saving).rejects.toThrow('Stopping');
  expect(await admin.names('setting')).toEqual([]);
});
