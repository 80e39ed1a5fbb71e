import { expect, vi } from 'vitest';
import { historiesOf, temporalOf } from '../support/temporal.ts';
import { eventually, post, succeeds } from './steps.ts';

/** Longer than it takes to save the folder, so what waits this long is overdue whenever the folder is opened. */
const SOON = '40s';
const ENVIRONMENT = `/environment/${encodeURIComponent('default/example')}`;

/** Starts work of each kind that can be in progress, and gives the steps that bring it to its end. */
export async function leaveRunning(server) {
  const kinds = [failed, asking, rolledOver, held, approval, object, deployment, pipeline, asleep, backingOff];
  const steps = [];
  for (const kind of kinds) steps.push(...(await kind(server)));
  return steps;
}

async function waiting(server, body, fields) {
  return (await server.reaches(await server.start(body, {}, fields), 'WAITING')).id;
}

async function answer(server, subject, response) {
  const find = async () => (await server.get('/message')).items.find((message) => message.subject.includes(subject));
  return post(`/message/${(await vi.waitUntil(find, 45_000)).id}/respond`, { response });
}

async function failed(server) {
  await server.save('setting', 'mended', { value: false });
  await server.flow('return crypto.randomUUID()', { name: 'draw' });
  const { id, output } = await server.run(`self.setOutput('drawn', await self.flow('draw'));
    self.log('Drawn');
    if (!(await system.setting('mended').load('value'))) throw new Error('Not yet');`);
  return [
    { path: `/execution/${id}/logs`, gives: { items: [{ message: 'Drawn' }] } },
    { method: 'PATCH', path: '/setting/mended', body: { value: true } },
    post(`/execution/${id}/retry`, { version: 'original' }),
    eventually(
      `/execution?sort=-createdAt&status=ENDED_SUCCESS&limit=1&flow=${(await server.get(`/execution/${id}`)).flow}`,
      {
        items: [{ retryOf: id, output }],
      },
    ),
  ];
}

/** It holds a lock, and a reference to a secret that was signed before the upgrade. */
async function asking(server) {
  const id = await waiting(
    server,
    `const authorization = 'Bearer ' + sw.secret('old-key');
    return self.lock('one', async () => {
      const { response, by } = await self.message({ subject: 'Where to?', schema: sw.z.object({ url: sw.z.url() }) });
      const { json } = await self.task('REST', { url: response.url + '/?echo', method: 'POST', headers: { authorization } });
      return { by, sent: json.headers.authorization };
    });`,
  );
  const next = await waiting(server, "return self.lock('one', () => 'next')");
  const answered = await answer(server, 'Where to?', { url: 'TARGET' });
  return [answered, succeeds(id, { by: 'admin', sent: 'Bearer ********' }), succeeds(next, 'next')];
}

async function rolledOver(server) {
  const id = await server.start(`const kept = new Map([['url', new URL('https://example.com/é')]]);
    const callback = await self.callback();
    self.setOutput('callback', callback.url);
    const child = self.startFlow('draw');
    let sum = 0;
    for (let n = 1; n <= 30; n++) sum += (await system.setting('counter').save({ value: n })).get('value');
    const [event, { body }] = await Promise.all([self.waitForEvent('go'), callback.wait()]);
    return { sum, event, body, path: kept.get('url').pathname, drawn: (await child.wait()).length };`);
  const { output } = await server.reaches(id, 'WAITING');
  expect((await historiesOf(await temporalOf(server), id)).length).toBeGreaterThan(1);
  return [
    post(`/execution/${id}/event`, { name: 'go', payload: 7 }),
    { ...post(output.callback.replace(/^.*\/api\/v1/, ''), { done: true }), token: null },
    succeeds(id, { sum: 465, event: 7, body: { done: true }, path: '/%C3%A9', drawn: 36 }),
  ];
}

/** One is paused, one queues behind it, and one is cancelled and cleans up. */
async function held(server) {
  const body =
    "try { return await self.waitForEvent('go') } finally { self.setOutput('cleaned', await self.flow('edited', { body: 1 })) }";
  const paused = await waiting(server, body, { name: 'one-at-a-time', concurrency: 1 });
  await server.post(`/execution/${paused}/pause`);
  const { id: queued } = await server.post('/execution', { flow: 'one-at-a-time' });
  return [
    post(`/execution/${paused}/event`, { name: 'go', payload: { first: true } }),
    post(`/execution/${paused}/resume`),
    succeeds(paused, { first: true }),
    eventually(`/execution/${queued}`, { status: 'WAITING' }),
    post(`/execution/${queued}/cancel`),
    eventually(`/execution/${queued}`, { status: 'ENDED_CANCELLED', output: { cleaned: { edited: 1 } } }),
  ];
}

async function approval(server) {
  const policy = { types: ['setting'], rule: "record.name != 'asked'", message: 'Ask first' };
  await server.save('policy', 'asking', { ...policy, approval: { timeout: '36500d' } });
  const user = await server.user([{ type: 'setting' }], { name: 'grace' });
  const [id] = (await user.request('PUT', '/setting/asked', { value: 'approved' })).body.approvals;
  return [post(`/approval/${id}/approve`), eventually('/setting/asked', { value: 'approved' })];
}

async function object(server) {
  const onCreate = await server.flow(
    "return (await self.message({ subject: 'Make it?', schema: { type: 'object' } })).response",
  );
  await server.save('object_template', 'slow', { onCreate, roles: ['flow-runner'], hookTimeout: '36500d' });
  await server.save('object', 'slow', { template: 'slow' });
  const answered = await answer(server, 'Make it?', { made: true });
  return [answered, eventually('/object/slow', { status: 'READY', outputs: { made: true } })];
}

/** One has ended, and made a password. The next is halfway through updating that resource. */
async function deployment(server) {
  const flow = await server.flow(`if (input.action === 'update') await self.message({ subject: 'Resize?' });
    return { size: input.params.size, password: input.secrets.password };`);
  await server.save('resource_type', 'disk');
  await server.save('module', 'disk', { resourceType: 'disk', flow, roles: ['flow-runner'], secrets: ['password'] });
  await server.save('rule', 'disk', { module: 'disk' });
  const outputs = { SIZE: '${resources.disk.outputs.size}', PASSWORD: '${resources.disk.outputs.password}' };
  const deploy = (size) =>
    server.post(`${ENVIRONMENT}/deploy`, {
      manifest: { workloads: { web: { resources: { disk: { type: 'disk', params: { size } } }, outputs } } },
    });
  const first = await server.ended((await deploy(1)).id);
  const revealed = await server.post(`/deployment/${first.id}/outputs`);
  const { id } = await deploy(2);
  const gives = JSON.parse(JSON.stringify(revealed).replace('"SIZE":1', '"SIZE":2'));
  expect(JSON.stringify(gives)).toMatch(/"SIZE":2.*"PASSWORD":"\w{32}"|"PASSWORD":"\w{32}".*"SIZE":2/);
  return [await answer(server, 'Resize?'), succeeds(id, {}), { ...post(`/deployment/${id}/outputs`), gives }];
}

/** It waits for its concurrency group, since any other wait of a pipeline runs out within a year. */
async function pipeline(server) {
  const holder = await waiting(
    server,
    "await self.lock('pipelines/default/one', () => self.waitForEvent('go')); return self.waitForEvent('early')",
  );
  await server.post(`/execution/${holder}/event`, { name: 'early', payload: 'kept' });
  const jobs = { tell: { steps: [{ uses: 'actions/stepwell/log', with: { message: 'Released' } }] } };
  const definition = JSON.stringify({ name: 'Tells', on: { pipeline_call: {} }, concurrency: { group: 'one' }, jobs });
  await server.save('pipeline', 'tells', { definition });
  const { id } = await server.reaches((await server.post('/pipeline/tells/run', {})).id, 'WAITING');
  return [post(`/execution/${holder}/event`, { name: 'go' }), succeeds(id, {}), succeeds(holder, 'kept')];
}

/** A child in its sleep, a start that is put off, and a schedule before its first tick. */
async function asleep(server) {
  await server.flow(`const before = Date.now(); await self.sleep('${SOON}'); return Date.now() > before`, {
    name: 'nap',
  });
  const id = await server.start("const kept = [1n, new Date(0)]; return { slept: await self.flow('nap'), kept }");
  await vi.waitUntil(async () => (await server.children(id))[0]?.status === 'WAITING', 45_000);
  const delayed = await server.post('/execution', { flow: 'edited', input: { body: 'late' }, delay: SOON });
  await server.flow('return "ticked"', { name: 'on-time' });
  await server.save('setting', 'on-time', { value: { interval: SOON } });
  await server.save('schedule', 'on-time', { flow: 'on-time', scheduler: 'recurring', setting: 'on-time' });
  await server.reaches((await server.get('/schedule/on-time')).state.executionId, 'WAITING');
  return [
    succeeds(id, { slept: true, kept: ['1', '1970-01-01T00:00:00.000Z'] }),
    succeeds(delayed.id, { edited: 'late' }),
    eventually('/execution?flow=on-time&sort=createdAt&limit=1', { items: [{ output: 'ticked' }] }),
  ];
}

/** Two tasks between their tries. The detached one has a workflow of its own. */
async function backingOff(server) {
  const id = await server.start(`const script = { script: 'echo "try $STEPWELL_ATTEMPT"; [ "$STEPWELL_ATTEMPT" = 2 ]' };
    const start = (detached) => self.startTask('SCRIPT', script, { detached, retry: { tries: 2, delay: '${SOON}' } }).wait();
    return (await Promise.all([start(false), start(true)])).map(({ stdout }) => stdout.trim());`);
  await expect.poll(() => server.children(id)).toMatchObject([{ status: 'WAITING' }, { status: 'WAITING' }]);
  return [succeeds(id, ['try 2', 'try 2'])];
}
