import { createHash, randomBytes } from 'node:crypto';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Api, uniqueName } from '../support/api.ts';
import { commonServer } from '../support/common-server.ts';

const server = commonServer();
const statusOf = async (...request) => (await server.request(...request)).status;

/** Collects the events of a stream until the test ends. */
async function listen(api, path) {
  const abort = new AbortController();
  onTestFinished(() => abort.abort());
  const response = await fetch(`${api.url}/api/v1${path}`, {
    headers: { authorization: `Bearer ${api.token}` },
    signal: abort.signal,
  });
  const stream = {
    text: '',
    isOpen: true,
    events: () =>
      [...stream.text.matchAll(/event: (\w+)\ndata: (.*)\n/g)].map(([, event, data]) => ({
        event,
        ...JSON.parse(data),
      })),
  };
  (async () => {
    for await (const text of response.body.pipeThrough(new TextDecoderStream())) stream.text += text;
  })()
    .catch(() => {})
    .finally(() => {
      stream.isOpen = false;
    });
  return stream;
}

describe('records', () => {
  test('are created, read by name or id, replaced, patched, and can be put back as they were read', async () => {
    const created = await server.request('POST', '/setting', { name: 'a/b é', description: 'first', value: 1 });
    const path = '/setting/a%2Fb%20%C3%A9';

    expect(created.body).toMatchObject({ project: 'default', version: 1, createdBy: { name: 'admin' } });
    expect([created.status, created.headers.get('location')]).toEqual([201, `/api/v1${path}`]);
    expect(await server.get(`/setting/${created.body.id}`)).toEqual(await server.get('/setting/a%2Fb%20e%CC%81'));
    expect(await server.call('PUT', path, created.body)).toEqual(created.body);
    expect(await server.patch(path, { value: { x: 1 } })).toMatchObject({ description: 'first', version: 2 });
    expect(await server.call('PUT', path, { value: 3 })).toMatchObject({ description: '', value: 3 });
    expect(await statusOf('POST', '/setting', { name: 'a/b é' })).toBe(409);
    expect(
      (await fetch(`${server.url}/api/latest${path}`, { headers: { authorization: `Bearer ${server.token}` } })).status,
    ).toBe(200);
  });

  test.each([
    ['POST', '/setting', { name: '0199f3a2-7c1e-7d40-9a53-2f6b8c1d4e70' }, 422, /look like an id/],
    ['POST', '/setting', { name: 'a\0b' }, 422, /control characters/],
    ['POST', '/setting', { value: 1 }, 422, /name: is required/],
    ['POST', '/setting', [1], 422, /JSON object/],
    ['PUT', '/setting/x', { vaule: 1 }, 422, /did you mean "value"/],
    ['PUT', '/setting/x', { project: 'nowhere' }, 422, /needs the project "nowhere"/],
    ['PUT', '/setting/x', '{"value": hunter2}', 400, /^(?!.*hunter2).*not valid JSON/],
    ['PATCH', '/setting/absent', {}, 404, /no setting named/],
    ['GET', '/setting/%00', undefined, 404, /no setting/],
    ['GET', '/setting/%E0%A4%A', undefined, 400, /decode/],
    ['GET', '/execution/hello', undefined, 404, /given by its id, and "hello" is none/],
    ['GET', '/settings', undefined, 404, /did you mean "setting"/],
    ['GET', '/setting?limit=0', undefined, 422, /limit must be/],
    ['GET', '/setting?after=junk', undefined, 422, /earlier page/],
    ['GET', '/setting?projet=x', undefined, 422, /did you mean "project"/],
    ['GET', '/execution?status=DONE', undefined, 422, /status must be one of/],
    ['POST', '/execution?wait=30', { script: 'export default () => 1' }, 422, /needs a unit/],
    ['DELETE', '/project/default', undefined, 409, /cannot be deleted/],
    ['DELETE', '/execution/x', undefined, 405, /only through actions/],
  ])('%s %s %j is a problem that names the cause', async (method, path, body, status, detail) => {
    const reply = await server.request(method, path, body);

    expect(reply.headers.get('content-type')).toMatch(/^application\/problem\+json/);
    expect(reply.body).toMatchObject({ status, detail: expect.stringMatching(detail), title: expect.any(String) });
  });

  test('If-Match lets one of many simultaneous writers win', async () => {
    const etag = (await server.request('PUT', '/setting/guarded', {})).headers.get('etag');
    const write = (value) => statusOf('PATCH', '/setting/guarded', { value }, { 'if-match': etag });

    expect((await Promise.all([1, 2, 3, 4].map(write))).sort()).toEqual([200, 412, 412, 412]);
    expect(await statusOf('DELETE', '/setting/guarded', undefined, { 'if-match': etag })).toBe(412);
    expect(await statusOf('PUT', '/setting/guarded', {}, { 'if-none-match': '*' })).toBe(412);
    expect(await statusOf('PUT', '/setting/unborn', {}, { 'if-match': '*' })).toBe(412);
  });

  test('pages are full though most records are hidden from the caller, in any order', async () => {
    await server.save('project', 'mine');
    const resources = Array.from({ length: 30 }, (_, n) => ({
      kind: 'setting',
      name: `page/${String(n).padStart(2, '0')}`,
      project: n % 6 ? 'default' : 'mine',
    }));
    await server.post('/apply', { resources });
    const member = await server.user([{ project: 'mine' }]);
    const pages = [];
    for (let after = ''; after !== null; ) {
      const { items, next } = await member.get(`/setting?prefix=page/&sort=-name&limit=2&after=${after}`);
      pages.push(items.map(({ name }) => name.slice(5)));
      after = next;
    }

    expect(pages).toEqual([['24', '18'], ['12', '06'], ['00']]);
  });

  test('go to the trash, come back, and name what needs them', async () => {
    await server.save('project', 'temporary');
    const { id } = await server.save('setting', 'trashed', { project: 'temporary', value: 7 });

    expect((await server.request('DELETE', '/project/temporary')).body.detail).toMatch(
      /needed by the setting "trashed"/,
    );
    expect((await server.request('PATCH', '/project/temporary', { name: 'other' })).status).toBe(409);
    await server.delete('/setting/trashed');
    expect((await server.get('/setting?deleted=true&name=trashed')).items).toMatchObject([
      { id, deletedAt: expect.any(String) },
    ]);
    await server.save('setting', 'trashed');
    expect(await statusOf('POST', `/setting/${id}/restore`)).toBe(409);
    expect(await server.post(`/setting/${id}/restore`, { name: 'back' })).toMatchObject({ id, name: 'back', value: 7 });
    await server.delete('/setting/back?purge');
    expect(await statusOf('POST', `/setting/${id}/restore`)).toBe(404);
  });

  test('a flow keeps its earlier versions, and takes its description from its doc comment', async () => {
    for (const n of [1, 2, 2, 3])
      await server.save('flow', 'versioned', { script: `/** Gives ${n}. */\nexport default () => ${n}` });

    expect(
      (await server.get('/flow/versioned/versions')).items.map(
        ({ version, description }) => `${version} ${description}`,
      ),
    ).toEqual(['3 Gives 3.', '2 Gives 2.', '1 Gives 1.']);
  });

  test('apply changes all or nothing', async () => {
    const resources = [
      { kind: 'setting', name: 'first-of-two' },
      { kind: 'setting', name: 'second', project: 'absent', file: 'a.yaml', line: 7 },
    ];

    expect((await server.request('POST', '/apply', { resources })).body.detail).toMatch(
      /a.yaml:7: There is no project named "absent"/,
    );
    expect(await statusOf('GET', '/setting/first-of-two')).toBe(404);
  });
});

test('a file of 100 MB keeps its bytes, one byte more is refused, and stored HTML cannot run', async () => {
  const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');
  const bytes = Buffer.alloc(100 * 2 ** 20, randomBytes(4099));
  const url = `${server.url}/api/v1/file/big.html/content`;
  const headers = { authorization: `Bearer ${server.token}`, 'content-type': 'text/html' };

  expect(await server.call('PUT', '/file/big.html/content', bytes, headers)).toMatchObject({
    size: bytes.length,
    sha256: sha256(bytes),
  });
  const tooLarge = await fetch(url, { method: 'PUT', headers, duplex: 'half', body: new Blob([bytes, 'x']).stream() });
  expect(tooLarge.status).toBe(413);
  const download = await fetch(url, { headers });
  expect(sha256(Buffer.from(await download.arrayBuffer()))).toBe(sha256(bytes));
  expect(Object.fromEntries(download.headers)).toMatchObject({
    'content-security-policy': 'sandbox',
    'content-type': 'text/html',
  });
  expect((await server.run("await system.file('big.html').readBytes()")).error.name).toBe('LimitExceededError');
});

test('an Idempotency-Key starts one execution, however nearly together it comes', async () => {
  const flow = await server.flow('return input');
  const start = (input) => server.request('POST', '/execution', { flow, input }, { 'idempotency-key': 'once' });
  const replies = await Promise.all([1, 1, 1, 1, 1].map(start));

  expect(new Set(replies.map(({ body }) => body.id)).size).toBe(1);
  expect(replies.map(({ status }) => status).sort()).toEqual([200, 200, 200, 200, 201]);
  expect((await start(2)).status).toBe(409);
});

test('events show only what the caller may read, and end when the token is revoked', async () => {
  await server.save('project', 'watched');
  const watcher = await server.user([{ project: 'watched', operation: 'read' }]);
  const stream = await listen(watcher, '/events');
  await server.run("await system.setting('unseen').save()");
  const { id } = await server.run(
    "await system.setting('seen').save()",
    {},
    { project: 'watched', name: 'watched-flow' },
  );

  await expect.poll(() => stream.events().at(-1)).toMatchObject({ event: 'execution', id, status: 'ENDED_SUCCESS' });
  expect(new Set(stream.events().map(({ project }) => project))).toEqual(new Set(['watched']));
  expect(stream.events().flatMap(({ name }) => name ?? [])).toEqual(['watched-flow', 'seen']);

  await watcher.delete('/session');
  await server.save('setting', 'after-revoking', { project: 'watched' });
  await expect.poll(() => stream.isOpen).toBe(false);
  expect(stream.text).not.toContain('after-revoking');
});

test('a log streams while it is written, without the lines of children that the reader may not see', async () => {
  await server.save('project', 'open');
  const hidden = await server.flow("self.log('hidden')");
  const id = await server.start(
    `self.log('one'); await self.waitForEvent('go'); await self.flow('${hidden}'); self.log('two')`,
    {},
    { project: 'open' },
  );
  const stream = await listen(await server.user([{ project: 'open' }]), `/execution/${id}/logs?follow&children`);
  const shown = () =>
    stream
      .events()
      .filter(({ event }) => event !== 'status')
      .map(({ message, status }) => message ?? status);

  await expect.poll(shown).toEqual(['one']);
  await server.post(`/execution/${id}/event`, { name: 'go' });
  await expect.poll(shown).toEqual(['one', 'two', 'ENDED_SUCCESS']);
});

test('the OpenAPI document describes what the server sends', async () => {
  const document = await (await fetch(`${server.url}/openapi.json`)).json();
  const ajv = new Ajv2020({ strict: false, validateFormats: false });
  const faultsOf = (name, value) =>
    ajv.validate({ ...document.components.schemas[name], additionalProperties: false }, value) ? [] : ajv.errors;
  const ids = Object.values(document.paths).flatMap((methods) =>
    Object.values(methods).map(({ operationId }) => operationId),
  );
  const references = [...JSON.stringify(document).matchAll(/"\$ref":"([^"]+)"/g)].map(([, reference]) => reference);

  expect(document.openapi).toBe('3.1.0');
  expect(new Set(ids).size).toBe(ids.length);
  expect(
    references.filter((reference) => !document.components.schemas[reference.replace('#/components/schemas/', '')]),
  ).toEqual([]);
  expect(faultsOf('execution', await server.run('throw new Error()'))).toEqual([]);
  for (const { name } of document.tags) {
    for (const item of (await server.get(`/${name}?limit=3`)).items) expect(faultsOf(name, item), name).toEqual([]);
  }
});

describe('signing in', () => {
  const anonymous = () => new Api(server.url);
  const signIn = (name, password) => anonymous().request('POST', '/session', { name, password });

  test('gives a cookie that changes nothing without its CSRF token, and ends with a change of password', async () => {
    const { name } = await server.user([{ type: 'setting' }], { password: 'correct horse' });
    const { headers, body } = await signIn(name, 'correct horse');
    const cookie = headers.get('set-cookie').split(';')[0];
    const put = async (more) => (await anonymous().request('PUT', `/setting/${name}`, {}, { cookie, ...more })).status;

    expect(headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Lax/);
    expect([
      await put({}),
      await put({ 'x-csrf-token': 'guess' }),
      await put({ 'x-csrf-token': body.csrfToken }),
    ]).toEqual([403, 403, 201]);
    expect((await new Api(server.url, cookie.split('=')[1]).request('GET', '/session')).status).toBe(401);
    await server.patch(`/user/${name}`, { password: 'another horse' });
    expect(await put({ 'x-csrf-token': body.csrfToken })).toBe(401);
  });

  test('has no default password, does not tell which names exist, and is throttled', async () => {
    const { name } = await server.user([], { password: 'correct horse' });
    const refusals = await Promise.all(
      [
        ['admin', ''],
        ['admin', 'admin'],
        [uniqueName(), 'x'],
      ].map((pair) => signIn(...pair)),
    );
    const guesses = await Promise.all(Array.from({ length: 7 }, (_, n) => signIn(name, `guess ${n}`)));

    expect(new Set(refusals.map(({ status, body }) => `${status} ${body.detail}`))).toEqual(
      new Set(['401 Wrong name or password']),
    );
    expect(guesses.map(({ status }) => status).sort()).toEqual([401, 401, 401, 401, 401, 429, 429]);
    expect(Number((await signIn(name, 'correct horse')).headers.get('retry-after'))).toBeGreaterThan(0);
    expect((await server.get(`/audit?action=sign-in-failed&name=${name}`)).items).toHaveLength(5);
  });

  test('tokens are shown once, expire, can be renewed and revoked, and end with their user', async () => {
    const user = await server.user([]);
    const path = `/user/${user.name}`;
    const works = async ({ token }) => (await new Api(server.url, token).request('GET', '/session')).status === 200;
    const [brief, lasting] = [
      await user.post(`${path}/token`, { expiresIn: '1ms' }),
      await user.post(`${path}/token`, { expiresIn: '1h' }),
    ];

    expect(JSON.stringify(await user.get(`${path}/tokens`))).not.toContain('swt_');
    expect([await works(brief), await works(lasting)]).toEqual([false, true]);
    expect((await user.request('POST', `${path}/renew-token`, { id: brief.id })).status).toBe(409);
    expect((await user.post(`${path}/renew-token`, { id: lasting.id })).expiresAt > lasting.expiresAt).toBe(true);
    const { headers } = await anonymous().request('POST', '/session', { token: lasting.token });
    const cookie = headers.get('set-cookie').split(';')[0];
    const sessionStatus = async () => (await anonymous().request('GET', '/session', undefined, { cookie })).status;
    expect(await sessionStatus()).toBe(200);
    await user.post(`${path}/revoke-token`, { id: lasting.id });
    expect([await works(lasting), await sessionStatus()]).toEqual([false, 401]);
    await server.patch(path, { enabled: false });
    expect(await works(user)).toBe(false);
  });
});
