import { expect, test } from 'vitest';
import { commonServer } from '../support/common-server.ts';
import { ownServer } from '../support/stepwell.ts';
import { sharedTarget } from '../support/target.ts';

const server = commonServer();
const target = sharedTarget();
const cancel = (id, options) => server.post(`/execution/${id}/cancel`, options);

test('cancelling a parent while its child sleeps ends both, and only finally blocks run on', async () => {
  const guarded = (work, name) =>
    `try { await ${work}; await ${target.task('/went-on')} } catch { await ${target.task('/went-on')} }
     finally { await ${target.task(`/cleanup?who=${name}`)} }`;
  const child = await server.flow(guarded("self.sleep('1h')", 'child'));
  const id = await server.start(guarded(`self.flow('${child}')`, 'parent'));
  await expect.poll(() => server.children(id)).toMatchObject([{ status: 'WAITING' }]);

  expect(await cancel(id, { message: 'not now' })).toMatchObject({ status: 'CANCELLING' });
  expect(await server.ended(id)).toMatchObject({ status: 'ENDED_CANCELLED', statusMessage: 'not now', error: null });
  expect(await server.children(id)).toMatchObject([
    { status: 'ENDED_CANCELLED' },
    { type: 'TASK', status: 'ENDED_SUCCESS' },
  ]);
  expect(target.callsTo('/cleanup').map(({ url }) => url)).toEqual(['/cleanup?who=child', '/cleanup?who=parent']);
  expect(target.count('/went-on')).toBe(0);
});

test('a running task has stopped before finally begins, even in an endless retry loop', async () => {
  const id =
    await server.start(`try { for (;;) await Promise.allSettled([${target.task('/running?hold')}.catch(() => {})]) }
    finally { self.log(await system.list('execution', { parentId: self.id }).then(({ items }) => items[0].status)) }`);
  await target.reached('/running');
  await cancel(id);

  expect((await server.ended(id)).status).toBe('ENDED_CANCELLED');
  expect(await server.logs(id)).toEqual(['ENDED_CANCELLED']);
  expect(target.callsTo('/running')).toMatchObject([{ wasAborted: true }]);
});

test('a slow call does not hold up a cancel', async () => {
  await server.save('connector', 'silent', { type: 'REST', input: { url: `${target.url}/checked?hold` } });
  const id = await server.start(`const task = ${target.task('/beside-check?hold')};
    await system.connector('silent').action('check'); await task`);
  await Promise.all([target.reached('/checked'), target.reached('/beside-check')]);
  await cancel(id);

  expect((await server.ended(id)).status).toBe('ENDED_CANCELLED');
  expect(target.callsTo('/checked')).toMatchObject([{ wasAborted: false }]);
  target.release('/checked');
});

test('a task that waits to be tried again is cancelled at once', async () => {
  const id = await server.start(
    `await ${target.task('/backoff?fail=9', 'POST', "{ retry: { tries: 9, delay: '1h' } }")}`,
  );
  await expect.poll(() => server.children(id)).toMatchObject([{ status: 'WAITING' }]);
  await cancel(id);

  expect((await server.ended(id)).status).toBe('ENDED_CANCELLED');
  expect(await server.children(id)).toMatchObject([{ status: 'ENDED_CANCELLED', attempt: 1 }]);
});

test('cancelling only a task is a failure that its parent can handle', async () => {
  const id = await server.start(`return ${target.task('/only-task?hold')}.catch((error) => error.message)`);
  await target.reached('/only-task');
  await cancel((await server.children(id))[0].id);

  expect(await server.ended(id)).toMatchObject({ status: 'ENDED_SUCCESS', output: 'Task REST was cancelled' });
});

test('a task whose group has no worker says so, and can be cancelled', async () => {
  const id = await server.start(`await ${target.task('/nowhere', 'POST', "{ group: 'far-away' }")}`);
  const waiting = {
    status: 'QUEUED',
    statusMessage: 'Waiting for a worker of the group far-away, and none is running',
  };
  await expect.poll(() => server.children(id)).toMatchObject([waiting]);
  await cancel(id);

  expect((await server.ended(id)).status).toBe('ENDED_CANCELLED');
});

test('a forced cancel ends the whole tree at once, with no finally', async () => {
  const child = await server.flow(
    `try { await ${target.task('/forced?hold')} } finally { await ${target.task('/forced-cleanup')} }`,
  );
  const id = await server.start(`await self.flow('${child}')`);
  await target.reached('/forced');

  expect(await cancel(id, { force: true })).toMatchObject({ status: 'ENDED_CANCELLED' });
  expect((await server.get(`/execution?rootId=${id}`)).items.map(({ status }) => status)).toEqual(
    Array(3).fill('ENDED_CANCELLED'),
  );
  await expect.poll(() => target.callsTo('/forced')).toMatchObject([{ wasAborted: true }]);
  expect(target.count('/forced-cleanup')).toBe(0);
});

test('a finally block that does not finish is ended when the grace period runs out', async () => {
  const id = await server.start(
    `try { await self.sleep('1h') } finally { await ${target.task('/stuck-cleanup?hold')} }`,
  );
  await server.reaches(id, 'WAITING');
  await cancel(id);
  await target.reached('/stuck-cleanup');
  await cancel(id, { grace: '100ms' });

  expect(await server.ended(id)).toMatchObject({
    status: 'ENDED_CANCELLED',
    statusMessage: expect.stringContaining('grace period'),
  });
  await expect.poll(() => target.callsTo('/stuck-cleanup')).toMatchObject([{ wasAborted: true }]);
});

test("a grace period that is longer than the server's holds for children too", async () => {
  const hasty = await ownServer({ args: ['--cancel-grace', '100ms'] });
  const child = await hasty.flow(`try { await ${target.task('/graceful?hold')} }
    finally { await self.sleep('2s'); await ${target.task('/slow-cleanup')} }`);
  const id = await hasty.start(`await self.flow('${child}')`);
  await target.reached('/graceful');
  await hasty.post(`/execution/${id}/cancel`, { grace: '1h' });
  await hasty.ended(id);

  expect(target.count('/slow-cleanup')).toBe(1);
});

test('a cancel at any moment of the start ends it, with nothing left running', async () => {
  const flow = await server.flow(`await Promise.all([${target.task('/early?hold')}, self.sleep('1h')])`);
  const ids = await Promise.all(
    Array.from({ length: 12 }, async () => {
      const { id } = await server.post('/execution', { flow });
      await cancel(id);
      return id;
    }),
  );

  for (const id of ids) expect((await server.ended(id)).status).toBe('ENDED_CANCELLED');
  await expect.poll(() => target.callsTo('/early').filter(({ wasAborted }) => !wasAborted)).toEqual([]);
});

test('a detached child outlives a cancel, and cancelling what has ended changes nothing', async () => {
  const child = await server.flow("await self.sleep('1h')");
  const id = await server.start(`await self.startFlow('${child}', {}, { detached: true }).wait()`);
  await expect.poll(() => server.children(id)).toMatchObject([{ status: 'WAITING' }]);
  await cancel(id);
  const ended = await server.ended(id);

  expect(await server.children(id)).toMatchObject([{ status: 'WAITING' }]);
  expect(await cancel(id, { force: true })).toEqual(ended);
});
