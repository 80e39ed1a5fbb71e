import { describe, expect, test, vi } from 'vitest';
import { uniqueName } from '../support/api.ts';
import { commonServer } from '../support/common-server.ts';
import { startSmtp } from '../support/smtp.ts';
import { sharedTarget } from '../support/target.ts';

const server = commonServer();
const target = sharedTarget();

const openMessage = (id, api = server) =>
  vi.waitUntil(async () => (await api.get(`/message?executionId=${id}&status=OPEN`)).items[0], { timeout: 45_000 });
const answer = (api, { id }, response) => api.request('POST', `/message/${id}/respond`, { response });
const waitsFor = async (id) => (await server.reaches(id, 'WAITING')).statusMessage;

describe('messages', () => {
  test('go to named users, who need no permission; answers are validated, and the first wins', async () => {
    const [alice, bob, stranger] = [await server.user([]), await server.user([]), await server.user([])];
    const id = await server.start(`return self.message({
      subject: 'How many?', body: '**Careful**', to: ['${alice.name}', '${bob.name}'],
      schema: sw.z.object({ count: sw.z.int().max(5), note: sw.z.string().default('none') }),
    })`);
    const message = await openMessage(id, alice);

    expect(message).toMatchObject({
      subject: 'How many?',
      body: '**Careful**',
      mayAnswer: true,
      schema: { required: ['count'] },
    });
    expect(await waitsFor(id)).toBe('Waiting for an answer to "How many?"');
    expect((await stranger.get('/message')).items).toEqual([]);
    expect((await answer(stranger, message, { count: 1 })).status).toBe(403);
    expect((await answer(server, message, { count: 1 })).status).toBe(403);
    expect(await answer(alice, message, { count: 9 })).toMatchObject({
      status: 422,
      body: { issues: [{ path: 'count' }] },
    });
    expect((await server.request('PATCH', `/message/${message.id}`, { status: 'ANSWERED' })).status).toBe(405);

    const replies = await Promise.all([answer(alice, message, { count: 1 }), answer(bob, message, { count: 2 })]);
    const winner = replies.findIndex(({ status }) => status === 200);
    expect(replies[1 - winner].status).toBe(409);
    expect((await server.ended(id)).output).toMatchObject({
      response: { count: winner + 1, note: 'none' },
      by: [alice, bob][winner].name,
    });
  });

  test('can need several people of a role, and not the one who started the run', async () => {
    const role = uniqueName();
    await server.save('role', role, { permissions: [{ type: 'flow' }, { type: 'execution' }] });
    const [starter, first, second] = await Promise.all([1, 2, 3].map(() => server.user([], { roles: [role] })));
    const id = await starter.start(`const { responses } = await self.message({
      subject: 'Go?', to: { roles: ['${role}'] }, approvers: 2, excludeStarter: true });
      return responses.map(({ by }) => by)`);
    const message = await openMessage(id, first);

    const statuses = [];
    for (const api of [starter, first, first, second]) statuses.push((await answer(api, message)).status);
    expect(statuses).toEqual([403, 200, 409, 200]);
    expect((await server.ended(id)).output).toEqual([first.name, second.name]);
  });

  test('a flow cannot answer its own', async () => {
    const refusal = await server.output(`self.message({ subject: 'Me?' });
      const { items } = await system.list('message', { executionId: self.id });
      return system.message(items[0].id).action('respond').catch((error) => error.message)`);

    expect(refusal).toBe('Only a user can answer a message');
  });

  test('end by a rejection, a time-out or a cancel, and then take no answer', async () => {
    const ask = (more) =>
      server.start(`return self.message({ subject: 'Well?', ${more} }).catch((error) => [error.name, error.message])`);
    const ids = [await ask(''), await ask("timeout: '300ms'"), await ask('')];
    await server.post(`/message/${(await openMessage(ids[0])).id}/reject`, { comment: 'too late' });
    await openMessage(ids[2]);
    await server.post(`/execution/${ids[2]}/cancel`, { force: true });

    expect((await server.ended(ids[0])).output).toEqual(['MessageRejectedError', 'admin rejected "Well?": too late']);
    expect((await server.ended(ids[1])).output[0]).toBe('MessageResponseTimeoutError');
    const closed = await Promise.all(ids.map(async (id) => (await server.get(`/message?executionId=${id}`)).items[0]));
    expect(closed.map(({ status }) => status)).toEqual(['REJECTED', 'EXPIRED', 'CANCELLED']);
    for (const message of closed) expect((await answer(server, message)).status).toBe(409);
  });

  test.each([
    ["to: 'nobody'", /no user or role named "nobody"/],
    ['to: []', /names nobody/],
    ["to: 'admin', excludeStarter: true", /only 0 of those/],
  ])('one that nobody could answer (%s) is refused', async (options, refusal) => {
    expect((await server.run(`await self.message({ subject: 'x', ${options} })`)).error.message).toMatch(refusal);
  });

  test('are mailed if mail is set up, though the flow may not use that connector', async ({ onTestFinished }) => {
    const smtp = await startSmtp();
    await server.save('connector', 'mail', { type: 'SMTP', input: { ...smtp.address, from: 'stepwell@example.test' } });
    onTestFinished(() => Promise.all([smtp.stop(), server.delete('/connector/mail')]));
    const author = await server.user([{ type: 'flow' }, { type: 'execution' }], { email: 'author@example.test' });
    const message = await openMessage(
      await author.start(`await self.message({ subject: 'Mailed', to: '${author.name}' })`),
    );

    await expect.poll(() => smtp.mails).toHaveLength(1);
    expect(JSON.stringify(smtp.mails)).toContain('author@example.test');
    expect(JSON.stringify(smtp.mails)).toContain(`${server.url}/inbox/${message.id}`);
  });

  test("give the mail connector's keeper no files, and no questions of other projects", async ({ onTestFinished }) => {
    const smtp = await startSmtp();
    await server.save('project', 'aside');
    await server.save('file', 'payroll', { text: 'not for the keeper' });
    const input = { ...smtp.address, from: 'stepwell@example.test', attachments: [{ file: 'payroll' }] };
    await server.save('connector', 'mail', { type: 'SMTP', project: 'aside', input });
    onTestFinished(() => Promise.all([smtp.stop(), server.delete('/connector/mail')]));
    const { name } = await server.user([], { email: 'asked@example.test' });
    const ask = (project) => server.start(`await self.message({ subject: 'Well?', to: '${name}' })`, {}, { project });
    const [foreign, own] = [await ask('default'), await ask('aside')];
    await openMessage(foreign);

    expect(await server.children(foreign)).toEqual([]);
    await openMessage(own);
    await expect.poll(() => smtp.mails).toHaveLength(1);
    expect(JSON.stringify(smtp.mails)).not.toContain('payroll');
  });

  test('are closed to a starter who had a flow of theirs retry the run', async () => {
    const user = await server.user([{ type: 'flow' }, { type: 'execution' }, { type: 'message' }]);
    const failed = await server.run(`if (!(await self.load('retryOf'))) self.fail('not yet');
      await self.message({ subject: 'Four eyes', excludeStarter: true })`);
    const id = await user.output(`return (await system.execution('${failed.id}').action('retry')).id`);

    expect((await answer(user, await openMessage(id))).status).toBe(403);
  });
});

describe('events', () => {
  test('are kept until the flow waits, and arrive in order', async () => {
    const id = await server.start(`await ${target.task('/before-events?hold')};
      return [await self.waitForEvent('tick'), await self.waitForEvent('tick'), await self.waitForEvent('tick')]`);
    const send = (name, payload) => server.post(`/execution/${id}/event`, { name, payload });
    await target.reached('/before-events');
    await send('tick', 1);
    await send('other', 0);
    await send('tick', 2);
    target.release('/before-events');

    expect(await waitsFor(id)).toBe('Waiting for the event "tick"');
    await send('tick', 3);
    expect((await server.ended(id)).output).toEqual([1, 2, 3]);
  });

  test('a wait that ran out takes no later event from the next', async () => {
    const output =
      await server.output(`const first = await self.waitForEvent('e', { timeout: '20ms' }).catch((error) => error.name);
      await system.execution(self.id).sendEvent('e', 'kept');
      return [first, await self.waitForEvent('e')]`);

    expect(output).toEqual(['TimeoutExceededError', 'kept']);
  });

  test('a callback URL works once, with no token, also before the wait', async () => {
    const id = await server.start(`const callback = await self.callback(); self.setOutput('url', callback.url);
      await ${target.task('/before-callback?hold')};
      return { got: await callback.wait() }`);
    await target.reached('/before-callback');
    const { url } = (await server.get(`/execution/${id}`)).output;
    const post = async (address) => (await fetch(address, { method: 'POST', body: '{"id":9007199254740993}' })).status;

    expect([await post(`${url.slice(0, -2)}xx`), await post(`${url}?ok=1`), await post(url)]).toEqual([404, 202, 409]);
    target.release('/before-callback');
    expect((await server.ended(id)).output.got).toEqual({ body: { id: '9007199254740993' }, query: { ok: '1' } });
  });
});

describe('locks', () => {
  const holder = (lock, options = '{}') =>
    server.flow(
      `await self.lock('${lock}', ${options}, () => ${target.task(`/${lock}?who=\${input.who}&\${input.hold}`)})`,
    );
  const start = async (flow, who, hold = '') => (await server.post('/execution', { flow, input: { who, hold } })).id;
  const order = (lock) => target.callsTo(`/${lock}`).map(({ url }) => /who=(\w+)/.exec(url)[1]);

  test('are granted first come, first served, and a cancelled waiter loses its place', async () => {
    const flow = await holder('fair');
    const ids = [await start(flow, 'a', 'hold')];
    await target.reached('/fair');
    for (const who of ['b', 'c', 'd', 'e']) {
      ids.push(await start(flow, who));
      expect(await waitsFor(ids.at(-1))).toBe('Waiting for the lock "fair"');
    }
    await server.post(`/execution/${ids[2]}/cancel`);
    await server.ended(ids[2]);

    expect((await server.get('/lock')).items.map(({ name, held }) => `${name} ${held}`)).toEqual([
      'fair true',
      ...Array(3).fill('fair false'),
    ]);
    target.release('/fair');
    await server.ended(ids.at(-1));
    expect(order('fair')).toEqual(['a', 'b', 'd', 'e']);
    expect((await server.get('/lock')).items).toEqual([]);
  });

  test('a semaphore lets so many in, and a forced cancel frees a place', async () => {
    const flow = await holder('two', '{ limit: 2 }');
    const [first] = [await start(flow, 'a', 'hold'), await start(flow, 'b', 'hold')];
    await target.reached('/two', 2);
    const third = await start(flow, 'c');
    await waitsFor(third);
    expect(order('two')).toHaveLength(2);

    await server.post(`/execution/${first}/cancel`, { force: true });
    expect((await server.ended(third)).status).toBe('ENDED_SUCCESS');
    target.release('/two');
  });

  test('exclude the branches of one flow, time out, and are released by an error', async () => {
    const output = await server.output(`let inside = 0, most = 0;
      const work = async () => { most = Math.max(most, ++inside); await self.sleep('10ms'); inside--; throw new Error() };
      await Promise.allSettled([1, 2, 3].map(() => self.lock('own', work)));
      const late = await self.lock('own', () => self.lock('own', { timeout: '20ms' }, work).catch((error) => error));
      return [most, late instanceof sw.LockTimeoutError, await self.lock('own', () => 'free')]`);

    expect(output).toEqual([1, true, 'free']);
  });

  test('a setting is a lock, which makes read-then-write safe and ends with its holder', async () => {
    await server.save('setting', 'counter', { value: 0 });
    const flow = await server.flow(`const counter = await system.setting('counter').acquire();
      await counter.save({ value: (await counter.load('value')) + 1 });
      if (input % 2) await counter.release();`);
    await Promise.all([0, 1, 2, 3, 4, 5].map((input) => server.post('/execution?wait=60s', { flow, input })));

    expect((await server.get('/setting/counter')).value).toBe(6);
  });
});

test('messages, events, locks and pauses all last through kill -9', async () => {
  const asking = await server.start(
    "return self.lock('lasting', async () => (await self.message({ subject: 'Still there?' })).response)",
  );
  const message = await openMessage(asking);
  const queued = await server.start("return self.lock('lasting', () => self.waitForEvent('go'))");
  await waitsFor(queued);
  await server.post(`/execution/${queued}/event`, { name: 'go', payload: 'went' });
  await server.post(`/execution/${queued}/pause`);

  await server.restart();
  await answer(server, message, 'yes');
  expect((await server.ended(asking)).output).toBe('yes');
  expect((await server.get(`/execution/${queued}`)).status).toBe('PAUSED');
  await server.post(`/execution/${queued}/resume`);
  expect((await server.ended(queued)).output).toBe('went');
});
