import { createHmac, randomBytes } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Api, uniqueName } from '../support/api.ts';
import { commonServer } from '../support/common-server.ts';
import { SIGNED_EXAMPLES } from '../support/signed-examples.ts';
import { sharedTarget } from '../support/target.ts';

const server = commonServer();
const target = sharedTarget();
const MB = 1024 * 1024;

async function webhook(script = 'return input', fields = {}) {
  const flow = await server.flow(script);
  const record = await server.save('webhook', flow, { flow, auth: { type: 'none' }, ...fields });
  const stranger = new Api(server.url);
  return {
    ...record,
    call: (body, headers, rest = '', method = 'POST') => stranger.request(method, record.path + rest, body, headers),
    runs: async () => (await server.get(`/execution?flow=${flow}`)).items,
    deliveries: async (query = '') => (await server.get(`/webhook/${flow}/deliveries${query}`)).items,
  };
}

async function secret(token) {
  return (await server.save('secret', uniqueName('secret'), { kind: 'token', values: { token } })).name;
}

test('any method and path reach the flow, at the root and below the API, without credentials', async () => {
  const hook = await webhook(undefined, { name: `team/${uniqueName()}` });
  const headers = { cookie: 'a=b', authorization: 'Bearer c', 'x-auth-token': 'd', 'x-mine': 'kept' };
  const { status, body } = await hook.call(
    '{"n": 12345678901234567890}',
    headers,
    '/a%20b/c%2Fd?x=1&x=2&y=%C3%A9',
    'PUT',
  );
  expect([status, body]).toMatchObject([200, { method: 'PUT', path: '/a b/c%2Fd', query: { x: ['1', '2'], y: 'é' } }]);
  expect(Object.keys(headers).filter((name) => name in body.headers)).toEqual(['x-mine']);

  for (const root of ['', '/api/latest']) {
    const reply = await fetch(server.url + root + hook.path);
    expect(await reply.json()).toMatchObject({ method: 'GET', path: '/', query: {}, body: null, files: {} });
  }
  expect((await fetch(`${server.url}/webhook/missing/call`)).status).toBe(404);
  const misaddressed = await fetch(`${server.url}/webhooks/any`, { method: 'POST' });
  expect(await misaddressed.json()).toMatchObject({
    status: 404,
    detail: expect.stringContaining('/webhook/NAME/call'),
  });
});

test('a compressed body is signed as it was sent, and large integers are not rounded', async () => {
  const hook = await webhook(undefined, { auth: { type: 'github', secret: await secret('s') } });
  const text = '{"b": 1.0,  "a":12345678901234567890}';
  const bytes = gzipSync(text);
  const { body } = await hook.call(bytes, {
    'content-type': 'application/json',
    'content-encoding': 'gzip',
    'x-hub-signature-256': `sha256=${createHmac('sha256', 's').update(bytes).digest('hex')}`,
  });
  expect(body).toMatchObject({ body: { b: 1, a: '12345678901234567890' }, rawBody: text });
});

test('uploads arrive as files that the run can read with no permission', async () => {
  await server.save('role', 'starter', {
    permissions: [
      { type: 'flow', operation: 'read' },
      { type: 'execution', operation: 'create' },
    ],
  });
  const hook = await webhook(
    `const read = async ({ name, filename }) => [filename, [...await system.file(name).readBytes()]];
     return { note: input.body.note, front: await read(input.files.front), back: await read(input.files.back) }`,
    { roles: [{ name: 'starter', propagate: false }] },
  );
  const form = new FormData();
  form.append('note', 'é');
  form.append('front', new Blob([Uint8Array.of(0, 255, 13, 10)]), 'same.bin');
  form.append('back', new Blob([Uint8Array.of(128)]), 'same.bin');
  const reply = await fetch(server.url + hook.path, { method: 'POST', body: form });
  expect(await reply.json()).toEqual({ note: 'é', front: ['same.bin', [0, 255, 13, 10]], back: ['same.bin', [128]] });
  expect(await hook.runs()).toMatchObject([{ roles: [], trigger: { type: 'webhook', id: hook.id } }]);
});

test('25 MB arrive intact, and one byte more is refused', async () => {
  const hook = await webhook('return input.files.body');
  const bytes = randomBytes(25 * MB + 1);
  const headers = { 'content-type': 'application/octet-stream' };
  const { body } = await hook.call(bytes.subarray(1), headers);
  const stored = await fetch(`${server.url}/api/v1/file/${encodeURIComponent(body.name)}/content`, {
    headers: { authorization: `Bearer ${server.token}` },
  });
  expect(Buffer.from(await stored.arrayBuffer()).equals(bytes.subarray(1))).toBe(true);

  expect((await hook.call(bytes, headers)).status).toBe(413);
  const chunked = { method: 'POST', body: new Blob([bytes]).stream(), duplex: 'half' };
  expect((await fetch(server.url + hook.path, chunked)).status).toBe(413);
  expect(await hook.deliveries('?result=refused')).toMatchObject(Array(2).fill({ status: 413, replayable: false }));
});

test('a generated key is the default, is shown once, and can be renewed', async () => {
  const { key, name, ...hook } = await webhook(undefined, { auth: undefined });
  expect(await hook.call({})).toMatchObject({ status: 401, body: { name: 'HttpError' } });
  expect((await hook.call({}, { 'x-api-key': `${key}x` })).status).toBe(401);
  expect((await hook.call({}, { authorization: `Bearer ${key}` })).status).toBe(200);
  expect((await hook.call({}, { referer: `http://127.0.0.1/?key=${key}` }, `?key=${key}`)).status).toBe(200);

  const edited = await server.save('webhook', name, { flow: name, description: 'edited' });
  const details = await Promise.all(
    (await hook.deliveries()).map(({ id }) => server.get(`/webhook/${name}/delivery?id=${id}`)),
  );
  expect(JSON.stringify([edited, await server.get(`/webhook/${name}`), await hook.runs(), details])).not.toContain(key);
  const copy = await server.post(`/webhook/${name}/clone`);
  expect((await fetch(`${server.url}${copy.path}?key=${key}`)).status).toBe(401);

  const renewed = await server.post(`/webhook/${name}/renew-key`);
  expect((await hook.call({}, { 'x-api-key': key })).status).toBe(401);
  expect((await hook.call({}, { 'x-api-key': renewed.key })).status).toBe(200);
});

test('basic authentication, and a token whose user may use the webhook', async () => {
  await server.save('secret', 'pair', { kind: 'usernamePassword', values: { username: 'ci', password: 'é:b\n' } });
  const basic = await webhook('', { auth: { type: 'basic', secret: 'pair' } });
  const as = (pair) => basic.call({}, { authorization: `Basic ${Buffer.from(pair).toString('base64')}` });
  expect([await as('ci:é:b'), await as('ci:é'), await as('cd:é:b')].map(({ status }) => status)).toEqual([
    200, 401, 401,
  ]);
  expect((await basic.call({})).headers.get('www-authenticate')).toMatch(/^Basic/);

  const hook = await webhook('', { auth: { type: 'token' } });
  const by = async ({ token }) =>
    (await hook.call({}, { authorization: `Bearer ${token}`, 'idempotency-key': '1' })).status;
  const [user, reader] = await Promise.all(
    ['use', 'read'].map((operation) => server.user([{ type: 'webhook', operation }])),
  );
  expect([await by(server), await by(user), await by(reader), await by({ token: 'x' })]).toEqual([200, 200, 403, 401]);
  expect(await hook.runs()).toHaveLength(2);
});

test.each(Object.entries(SIGNED_EXAMPLES))(
  "%s's example is accepted, and not with a byte changed",
  async (_, example) => {
    const auth = {
      ...example.auth,
      secret: await secret(example.secret),
      ...(example.time && { tolerance: '36000d' }),
    };
    const hook = await webhook(undefined, { auth });
    const accepted = await hook.call(example.body, example.headers);
    expect(accepted).toMatchObject({ status: 200, body: { body: example.body } });
    expect(Object.keys(accepted.body.headers).join()).not.toMatch(/signature|proof/);
    // With the id of the first, which must not be looked at.
    expect((await hook.call(example.body.replace(/.$/, '_'), example.headers)).status).toBe(401);
  },
);

test("Slack's check of the address is answered, and its event id starts one run", async () => {
  const hook = await webhook('', { auth: { type: 'slack', secret: await secret('s') } });
  function send(event) {
    const time = String(Math.floor(Date.now() / 1000));
    const signature = createHmac('sha256', 's')
      .update(`v0:${time}:${JSON.stringify(event)}`)
      .digest('hex');
    return hook.call(event, { 'x-slack-request-timestamp': time, 'x-slack-signature': `v0=${signature}` });
  }
  expect((await send({ type: 'url_verification', challenge: 'abc' })).body).toEqual({ challenge: 'abc' });
  for (const id of ['Ev1', 'Ev1', 'Ev2']) await send({ type: 'event_callback', event_id: id });
  expect(await hook.runs()).toHaveLength(2);
});

test('async, or a wait that runs out, gives 202 and the address of the stored execution', async () => {
  const hook = await webhook("await self.sleep('1h')", { wait: '200ms' });
  for (const query of ['?async=1', '']) {
    const { status, headers, body } = await hook.call({}, {}, query);
    expect([status, headers.get('location')]).toEqual([202, `/api/v1/execution/${body.id}`]);
    expect((await server.get(`/execution/${body.id}`)).input.query).toEqual({});
  }
});

test('a failure gives the id and nothing of the error', async () => {
  const { status, body } = await (await webhook("throw new Error('internal detail')")).call({});
  expect([status, JSON.stringify(body).includes('internal detail')]).toEqual([500, false]);
  expect((await server.get(`/execution/${body.executionId}`)).error.message).toBe('internal detail');
});

test('respond answers while the flow runs on, and its HTML is sandboxed', async () => {
  const hook = await webhook(`
    const headers = { 'Content-Type': 'text/html', 'Content-Security-Policy': 'sandbox allow-same-origin', 'X-N': 1 };
    headers['X-None'] = undefined;
    const cookie = await self.respond({ headers: { 'Set-Cookie': 'a=b' } }).catch((error) => error.message);
    const first = await self.respond({ status: 201, headers, body: '<p>é</p>' });
    await ${target.task('/after-reply?hold')};
    return [cookie, first, await self.respond({ body: 'again' })]`);
  const { status, headers, body } = await hook.call({});
  expect([status, body, headers.get('x-n'), headers.get('content-type')]).toEqual([201, '<p>é</p>', '1', 'text/html']);
  expect(headers.get('content-security-policy').split(', ')[0]).toMatch(/^sandbox (?!.*allow-same-origin)/);
  expect(headers.has('x-none')).toBe(false);
  await target.reached('/after-reply');
  target.release('/after-reply');
  const { output } = await server.ended(headers.get('stepwell-execution-id'));
  expect(output).toEqual(['A flow may not set the header set-cookie', true, false]);
});

test('respond sends bytes and JSON, and does nothing in a run by hand', async () => {
  const hook = await webhook("return self.respond({ body: input.path === '/' ? { a: 1 } : Uint8Array.of(0, 255) })");
  expect((await hook.call({})).body).toEqual({ a: 1 });
  expect([...new Uint8Array(await (await fetch(`${server.url}${hook.path}/x`)).arrayBuffer())]).toEqual([0, 255]);
  expect((await server.post('/execution?wait=30s', { flow: hook.flow })).output).toBe(false);
});

test('a delivery id starts one run, however nearly together it comes; equal bodies without one do not', async () => {
  const hook = await webhook('return self.id', { deliveryIdHeader: 'X-Order' });
  for (const name of ['idempotency-key', 'x-github-delivery', 'x-order']) {
    const send = () => hook.call({}, { [name]: name });
    const replies = [...(await Promise.all(Array.from({ length: 6 }, send))), await send()];
    expect(replies.map(({ status, body }) => [status, body])).toEqual(Array(7).fill([200, replies[0].body]));
  }
  await Promise.all([hook.call({}), hook.call({})]);
  expect(await hook.runs()).toHaveLength(5);
  expect(await hook.deliveries('?result=duplicate')).toHaveLength(18);
});

test('the rate limit counts only new runs, and can be switched off', async () => {
  const hook = await webhook('', { auth: 'key', rateLimit: { limit: 3, per: '1h' }, wait: '0s' });
  const send = (headers) => hook.call({}, { 'x-api-key': hook.key, ...headers });
  for (let tries = 0; tries < 4; tries++) await hook.call({});
  expect((await send({ 'idempotency-key': 'a' })).status).toBe(202);
  const replies = await Promise.all(Array.from({ length: 5 }, () => send()));
  expect(replies.map(({ status }) => status).sort()).toEqual([202, 202, 429, 429, 429]);
  expect(Number(replies.find(({ status }) => status === 429).headers.get('retry-after'))).toBeGreaterThan(3500);
  expect((await send({ 'idempotency-key': 'a' })).status).toBe(202);
  expect(await hook.runs()).toHaveLength(3);

  for (const rateLimit of [null, { limit: 1, per: '1ms' }]) {
    await server.patch(`/webhook/${hook.name}`, { rateLimit });
    expect((await send()).status).toBe(202);
  }
});

test('a refused call is listed with its reason and can be replayed; a flood displaces no accepted one', async () => {
  const hook = await webhook('return input.body', { auth: 'key' });
  await hook.call({ n: 0 }, { 'x-api-key': hook.key });
  await hook.call({ n: 1 }, { 'x-api-key': 'wrong' });
  const [refused] = await hook.deliveries();
  expect(refused).toMatchObject({ result: 'refused', status: 401, reason: 'The key is wrong', executionId: null });

  const editor = await server.user([{ type: 'webhook' }, { type: 'execution' }]);
  expect((await editor.request('POST', `/webhook/${hook.name}/replay`, { id: refused.id })).status).toBe(403);
  const replayed = await server.post(`/webhook/${hook.name}/replay`, { id: refused.id });
  expect((await server.ended(replayed.executionId)).output).toEqual({ n: 1 });

  await Promise.all(Array.from({ length: 70 }, () => hook.call({})));
  expect(await hook.deliveries('?result=refused')).toHaveLength(50);
  expect(await hook.deliveries('?result=accepted')).toMatchObject([{ replayOf: refused.id }, { replayOf: null }]);
});

test('a webhook that passes the body is an API with schemas, which its readers find in the OpenAPI document', async () => {
  const hook = await webhook(
    `import { z } from 'stepwell/flow';
     export const inputSchema = z.object({ n: z.number() });
     export const outputSchema = z.object({ twice: z.number() });
     export default async ({ input }) => ({ twice: input.n * 2 });`,
    { input: 'body' },
  );
  expect((await hook.call({ n: 2 })).body).toEqual({ twice: 4 });
  expect(await hook.call({ n: 'two' })).toMatchObject({ status: 422, body: { issues: [{ path: 'n' }] } });

  const { post } = (await server.get('/openapi.json')).paths[hook.path];
  expect(post.requestBody.content['application/json'].schema.required).toEqual(['n']);
  expect(post.responses[200].content['application/json'].schema.required).toEqual(['twice']);
  expect((await new Api(server.url).get('/openapi.json')).paths).not.toHaveProperty([hook.path]);
});

test('nobody gains a right through a webhook', async () => {
  const hook = await webhook('', { auth: 'key' });
  const editor = await server.user([{ type: 'webhook' }, { type: 'flow' }, { type: 'secret', operation: 'read' }]);
  const edit = async (fields) => (await editor.request('PATCH', `/webhook/${hook.name}`, fields)).status;
  expect([await edit({ auth: 'none' }), await edit({ flow: await editor.flow('') })]).toEqual([403, 403]);
  expect((await editor.request('POST', `/webhook/${hook.name}/renew-key`)).status).toBe(403);
  const signed = { flow: hook.flow, auth: { type: 'github', secret: await secret('s') } };
  await expect(editor.save('webhook', uniqueName(), signed)).rejects.toThrow(/403.*use/);

  const own = await editor.save('webhook', uniqueName(), { flow: hook.flow, auth: 'none' });
  expect(own.roles).toEqual([{ name: editor.name, propagate: true }]);
  expect((await fetch(server.url + own.path)).status).toBe(403);

  expect(await edit({ enabled: false })).toBe(200);
  expect((await hook.call({}, { 'x-api-key': hook.key })).status).toBe(404);
});

test('the command line shows a new key, lists deliveries and replays one', async () => {
  const name = await server.flow('return input.query');
  const printed = async (...args) => (await server.command(args)).stdout.trim();
  const [key] = /swk_\S+/.exec(await printed('create', 'webhook', name, '--set', `flow=${name}`));
  const renewed = await printed('webhook', 'renew-key', name);
  const statusWith = async (given) => (await fetch(`${server.url}/webhook/${name}/call?a=1&key=${given}`)).status;
  expect([await statusWith(key), await statusWith(renewed)]).toEqual([401, 200]);

  const [, id] = /^(\S+) .* refused .*The key is wrong$/m.exec(await printed('webhook', 'deliveries', name));
  expect((await server.ended(await printed('webhook', 'replay', name, id))).output).toEqual({ a: '1' });
});
