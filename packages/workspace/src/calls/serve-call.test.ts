import { expect, onTestFinished, test, vi } from 'vitest';
import { withPeople } from '../guardrails/guardrails.fixture.ts';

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
