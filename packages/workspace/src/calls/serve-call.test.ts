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
