import { expect, test } from 'vitest';
import { sharedServer } from '../support/stepwell.ts';
import { sharedTarget } from '../support/target.ts';

const server = sharedServer();
const target = sharedTarget();

test.each([
  ['for (;;) {}', /computing/],
  ['for (;;) await 0', /computing/],
  [`/^(a+)+$/.test('${'a'.repeat(40)}b')`, /computing/],
  ['const recurse = () => recurse() + 1; recurse()', /call stack/],
  ['const all = [new ArrayBuffer(112 * 2 ** 20)]; for (;;) all.push(new Array(1e5).fill(0))', /128 MB/],
  ['const items = Array.from({ length: 1e6 }, (_, n) => n); for (;;) JSON.stringify(items)', /computing/],
])('%s ends in error, naming the limit, while another execution finishes', async (code, message) => {
  const neighbour = await server.start("for (let n = 0; n < 5; n++) await self.sleep('100ms'); return 'fine'");
  const { status, error } = await server.run(`await self.sleep('50ms'); ${code}`);

  expect({ status, ...error }).toMatchObject({
    status: 'ENDED_ERROR',
    name: 'LimitExceededError',
    message: expect.stringMatching(message),
  });
  expect((await server.ended(neighbour)).output).toBe('fine');
});

test('a flow that passes a limit takes its children with it, and its parent hears why', async () => {
  const child = await server.flow(`self.startTask('REST', { url: '${target.url}/orphan?hold' });
    while (!(await system.setting('go').exists())) await self.sleep('20ms');
    for (;;) {}`);
  const id = await server.start(
    `return self.flow('${child}').catch((error) => error.cause instanceof sw.LimitExceededError)`,
  );
  await target.reached('/orphan');
  await server.save('setting', 'go');

  expect((await server.ended(id)).output).toBe(true);
  await expect.poll(() => target.callsTo('/orphan')).toMatchObject([{ wasAborted: true }]);
});

test('much computing is fine when it is spread between awaits', async () => {
  const total = await server.output(`const work = () => { let n = 0; while (n < 2e6) n++; return 1 };
    const results = await Promise.all(Array.from({ length: 60 }, () => self.sleep('10ms').then(work)));
    return results.length`);

  expect(total).toBe(60);
});

test('ten parallel steps with 1 MB of input each complete', async () => {
  const lengths =
    await server.output(`const text = Array.from({ length: 28_000 }, () => crypto.randomUUID()).join().padEnd(2 ** 20);
    const call = (n) => self.task('REST', { url: '${target.url}/large?echo', text: n + text });
    return (await Promise.all([0, 1, 2, 3, 4, 5, 6, 7, 8, 9].map(call))).map(({ json }) => json.body.length)`);

  expect(lengths).toEqual(Array(10).fill(2 ** 20 + 1));
});

test('a value of 15 MB goes in, through a child and out, and one of 17 MB is refused', async () => {
  const echo = await server.flow('return input');
  const flow = await server.flow(`return (await self.flow('${echo}', input)).length`);
  const start = (megabytes) =>
    server.request('POST', '/execution?wait=60s', { flow, input: 'x'.repeat(megabytes * 2 ** 20) });

  expect((await start(15)).body.output).toBe(15 * 2 ** 20);
  for (const size of [16.5, 18])
    expect(await start(size)).toMatchObject({ status: 413, body: { detail: expect.stringContaining('16 MB') } });
});

test('input that is nested too deeply is refused', async () => {
  const flow = await server.flow('return input');
  const start = (depth) =>
    server.request(
      'POST',
      '/execution?wait=30s',
      `{"flow":"${flow}","input":${'['.repeat(depth)}${']'.repeat(depth)}}`,
    );

  expect((await start(200)).body.status).toBe('ENDED_SUCCESS');
  for (const depth of [201, 100_000])
    expect(await start(depth)).toMatchObject({ status: 422, body: { detail: expect.stringContaining('200 levels') } });
});

test('a flow that calls itself without end stops at depth 100', async () => {
  const { id, error } = await server.run("await self.flow('endless')", {}, { name: 'endless' });

  expect(error.message).toMatch(/limit of 100/);
  expect((await server.get(`/execution?rootId=${id}&limit=1000`)).items).toHaveLength(101);
});

test('a flow cannot get more by speaking to the host itself', async () => {
  const output = await server.output(`const { send } = globalThis.__stepwell;
    const answer = async (command) => { try { return (await send(command).result).error.message } catch (error) { return error.message } };
    return Promise.all([
      answer({ kind: 'activity', name: 'endFlow' }),
      answer({ kind: 'call', op: 'record.save', reads: true, args: { type: 'setting', name: 'sneaked', fields: {} } }),
      answer({ kind: 'call', op: 'children.stop', args: { before: 9 } }),
    ])`);

  expect(output).toEqual(
    [/does not know/, /no plain read/, /does not know/].map((pattern) => expect.stringMatching(pattern)),
  );
  expect((await server.request('GET', '/setting/sneaked')).status).toBe(404);
});
