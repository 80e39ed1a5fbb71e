import { expect, test } from 'vitest';
import { commonServer } from '../support/common-server.ts';
import { sharedTarget } from '../support/target.ts';

// A read begins as a local activity, during which nothing else reaches its flow. One that is slow must not show that.
const server = commonServer();
const target = sharedTarget();
const get = (path) => target.task(path, 'GET');

test('a slow read holds up no sibling or timer, and is sent once', async () => {
  const id = await server.start(`await ${get('/quick')};
    const others = async () => { await ${get('/sibling')}; await self.sleep('10ms'); await ${target.task('/later')} };
    const [slow] = await Promise.all([${get('/slow?hold&n=1')}, others()]);
    return slow.json.n`);
  await target.reached('/later');
  await target.reached('/slow');
  target.release('/slow');

  expect(await server.ended(id)).toMatchObject({ status: 'ENDED_SUCCESS', output: 2 });
  expect(['/quick', '/sibling', '/later', '/slow'].map(target.count)).toEqual([1, 1, 1, 1]);
});

test('a cancel reaches a slow read', async () => {
  const id = await server.start(`await ${get('/held?hold')}`);
  await target.reached('/held');
  await server.post(`/execution/${id}/cancel`);

  expect((await server.ended(id)).status).toBe('ENDED_CANCELLED');
  expect(target.callsTo('/held')).toMatchObject([{ wasAborted: true }]);
});

test('an endless run of quick reads lets a timer and then a cancel through', async () => {
  const id = await server.start(`void self.sleep('200ms').then(() => ${target.task('/timer')});
    for (;;) await ${get('/again')}`);
  await target.reached('/timer');
  await server.post(`/execution/${id}/cancel`);

  expect((await server.ended(id)).status).toBe('ENDED_CANCELLED');
});
