import { expect, test } from 'vitest';
import { withPeople } from './guardrails.fixture.ts';

const EXCEEDED = { name: 'QuotaExceededError' };

test('a count per user covers what their flows make, and restoring, and is freed by a delete', async () => {
  const { admin, ada, bob, start, call, apply } = await withPeople();
  await admin.save('quota', 'two', { type: 'setting', per: 'user', limit: 2, message: 'Tidy up.' });
  const saveInFlow = async (name) => call(await start(ada), 'record.save', { type: 'setting', name, fields: {} });
  await ada.save('setting', 'a');
  await saveInFlow('b');

  const message = 'Tidy up. "ada" has 2 of the 2 that the quota "two" allows, and this needs 1 more';
  await expect(ada.save('setting', 'c')).rejects.toMatchObject({ ...EXCEEDED, message });
  expect(await saveInFlow('c')).toMatchObject({ error: EXCEEDED });
  await ada.save('setting', 'a', { value: 'A change adds nothing' });
  const applied = await apply(
    bob,
    ['x', 'y', 'z'].map((name) => ({ kind: 'setting', name, spec: {} })),
  );
  expect(applied.map(({ result }) => result)).toEqual(['created', 'created', 'failed']);

  await ada.remove('setting', 'a');
  await ada.save('setting', 'c');
  await expect(ada.act('setting', 'a', 'restore')).rejects.toMatchObject(EXCEEDED);
  await bob.remove('setting', 'x');
  expect((await admin.act('quota', 'two', 'usage')).items).toEqual([
    { name: 'ada', used: 2, limit: 2 },
    { name: 'bob', used: 1, limit: 2 },
  ]);
  const blind = await admin.user('blind', [{ type: 'quota' }]);
  expect((await blind.act('quota', 'two', 'usage')).items).toEqual([]);
});

test('a sum per project holds for growing and moving, and lets what is over it shrink', async () => {
  const { admin, ada, bob } = await withPeople();
  const disk = (as, name, size, more) => as.save('setting', `disk/${name}`, { value: { size }, ...more });
  await ada.save('setting', 'disk/older', { value: 'It has no size' });
  const sum = { where: "record.name.startsWith('disk/')", sum: 'record.value.size' };
  await admin.save('quota', 'disks', { type: 'setting', per: 'project', limit: 0.3, ...sum });
  await disk(ada, 'a', 0.1);
  await disk(bob, 'b', 0.2);
  await disk(bob, 'c', 0.3, { project: 'other' });
  await ada.save('setting', 'uncounted', { value: { size: 9 } });

  await expect(disk(ada, 'a', 0.2)).rejects.toThrow('The project "default" has 0.3 of the 0.3');
  await expect(ada.save('setting', 'disk/a', { project: 'other' })).rejects.toThrow('The project "other" has');
  await expect(ada.save('setting', 'uncounted', { name: 'disk/d' })).rejects.toMatchObject(EXCEEDED);
  for (const size of [-1, '1', undefined]) await expect(disk(ada, 'd', size)).rejects.toThrow('cannot be worked out');
  await admin.save('quota', 'disks', { limit: 0 });
  expect((await disk(bob, 'b', 0.1)).version).toBe(2);
});

test('simultaneous requests do not pass a quota together', async () => {
  const { admin, ada } = await withPeople();
  await admin.save('quota', 'three', { type: 'setting', per: 'workspace', limit: 3, projects: ['default'] });
  await ada.save('setting', 'elsewhere', { project: 'other' });
  const results = await Promise.allSettled(Array.from({ length: 12 }, (_, n) => ada.save('setting', `s${n}`)));
  expect(results.filter(({ status }) => status === 'fulfilled')).toHaveLength(3);
});

test('a quota on executions counts the runs that have not ended, and not their steps', async () => {
  const { admin, ada, bob, start, call } = await withPeople();
  await admin.save('quota', 'one', { type: 'execution', per: 'user', limit: 1 });
  const run = await start(ada);
  await start(bob);
  await expect(start(ada)).rejects.toMatchObject(EXCEEDED);
  expect(await call(run, 'flow.run', { flow: 'job', options: {} })).toEqual({ deferred: true });
  expect(await call(run, 'flow.start', { flow: 'job', options: {} })).toMatchObject({ error: EXCEEDED });
  // As a pipeline with roles of its own starts a run for her.
  const adjust = (row) => ({ ...row, createdBy: run.createdBy });
  await expect(start(admin, { adjust })).rejects.toThrow('"ada" has 1');
  await ada.act('execution', run.id, 'cancel', { force: true });
  await start(ada);
});

test('nobody is asked to approve what a quota refuses, and a quota that cannot be right is not saved', async () => {
  const { admin, ada } = await withPeople();
  const none = { type: 'setting', per: 'user', limit: 0 };
  await admin.save('quota', 'none', none);
  await admin.save('policy', 'ask', { types: ['setting'], rule: 'false', message: 'Ask', approval: {} });
  await expect(ada.save('setting', 's')).rejects.toMatchObject(EXCEEDED);
  expect(await admin.names('approval')).toEqual([]);

  for (const [fields, message] of [
    [{ type: 'message' }, 'only the server makes a message'],
    [{ sum: "'big'" }, 'sum: must give int or double'],
    [{ where: "identity.name == 'ada'" }, 'where: Unknown variable: identity'],
  ])
    await expect(admin.save('quota', 'q', { ...none, ...fields })).rejects.toThrow(message);
});
