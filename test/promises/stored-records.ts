import { expect } from 'vitest';

const BYTES = '\u0000Grüße\r\n';
const MADE_BY_WORK = ['execution', 'message', 'approval', 'set', 'deployment', 'active_resource'];

const documentOf = async (server) => (await fetch(`${server.url}/openapi.json`)).json();

/** Stores a record of each type that can be saved, and gives the steps that put what is hashed or encrypted to use. */
export async function storeRecords(server) {
  const { tags, components } = await documentOf(server);
  for (const { name: type } of tags.filter(({ name }) => !MADE_BY_WORK.includes(name))) {
    const [example] = components.schemas[`${type}_input`].examples;
    await server.save(type, type === 'environment' ? 'default/example' : 'example', example);
  }
  await server.save('file', 'bytes', { text: BYTES, contentType: 'text/plain' });
  await server.save('setting', 'odd/näme', { value: { nul: '\u0000', lone: '\ud800', big: '9007199254740993' } });
  await server.save('secret', 'old-key', { kind: 'token', values: { token: 'under the first key' } });
  await server.save('user', 'ada', { password: 'a password of the tests', roles: ['viewer'] });
  const { token } = await server.post('/user/ada/token', { expiresIn: '36500d' });

  await server.flow('return 1', { name: 'edited' });
  await server.flow('return { edited: input.body }', { name: 'edited' });
  const { key } = await server.save('webhook', 'edited', { flow: 'edited' });
  const call = { method: 'POST', path: '/webhook/edited/call', token: key, headers: { 'idempotency-key': 'first' } };
  await server.call('POST', call.path, { n: 1 }, { ...call.headers, authorization: `Bearer ${key}` });

  return [
    { path: '/file/bytes/content', gives: BYTES },
    { path: '/flow/edited/versions', gives: { items: [{ version: 2 }, { version: 1 }] } },
    { method: 'POST', path: '/secret/old-key/reveal', gives: { values: { token: 'under the first key' } } },
    { path: '/user/ada', token, gives: { name: 'ada' } },
    { method: 'POST', path: '/session', token: null, body: { name: 'ada', password: 'a password of the tests' } },
    { ...call, body: { n: 2 }, gives: { edited: { n: 1 } } },
    { ...call, headers: {}, body: { n: 3 }, gives: { edited: { n: 3 } } },
  ];
}

/** The steps that read each record and each ended execution as it is now. */
export async function readRecords(server) {
  const steps = [];
  for (const { name: type } of (await documentOf(server)).tags) {
    const { items } = await server.get(`/${type}?limit=1000`);
    // What ships with Stepwell follows its releases.
    const own = items.filter(({ bundle, createdBy, endedAt }) =>
      type === 'execution' ? endedAt : !bundle && (type !== 'bundle' || createdBy.type === 'user'),
    );
    expect(own, `a ${type} must be among them`).not.toEqual([]);
    for (const { id } of own) {
      const { state: _, ...gives } = await server.get(`/${type}/${id}`);
      steps.push({ path: `/${type}/${id}`, gives });
    }
  }
  const { items: audit } = await server.get('/audit?type=webhook&name=edited');
  return [...steps, { path: '/audit?type=webhook&name=edited', gives: { items: audit } }];
}
