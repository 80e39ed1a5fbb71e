import { beforeAll, expect, test } from 'vitest';
import { sharedServer } from '../support/stepwell.ts';
import { sharedTarget } from '../support/target.ts';

const server = sharedServer();
const target = sharedTarget();
let ada;

/** It calls /OBJECT/HOOK/SIZE, and then does what its attribute `after` says. */
const hookFlow = () => `
  const { object, hook, attributes: { size, after } } = input;
  await self.task('REST', { url: \`${target.url}/\${object.name}/\${hook}/\${size}\`, method: 'POST' });
  if (after) await self.task('REST', { url: \`${target.url}/\${object.name}/after?\${after}\` });
  return { size };`;

beforeAll(async () => {
  const hook = await server.flow(hookFlow());
  await server.save('role', 'hooks', { permissions: [{ type: 'flow' }, { type: 'execution' }] });
  ada = await server.user([]);
  const properties = { size: { type: 'integer', default: 1 }, after: { type: 'string' }, label: { type: 'string' } };
  const fields = { onCreate: hook, onUpdate: hook, onDelete: hook, roles: ['hooks'], attributes: { properties } };
  await server.save('object_template', 'demo/box', { ...fields, orderableBy: { users: [ada.name] } });
  await server.save('object_template', 'hidden', fields);
});

const BOXES = '/objects/demo%2Fbox';
const asAda = (args) => server.command(args, { env: { STEPWELL_TOKEN: ada.token } });
const object = (name) => expect.poll(() => ada.get(`/object/${name}`), { timeout: 80_000 });

test('a template has routes of its own, described to those who may read it', async () => {
  const pathsFor = async ({ token }) => {
    const headers = token ? { authorization: `Bearer ${token}` } : {};
    const { paths } = await (await fetch(`${server.url}/openapi.json`, { headers })).json();
    return Object.fromEntries(Object.entries(paths).filter(([path]) => /^\/objects\/[^{]/.test(path)));
  };
  const paths = await pathsFor(ada);
  expect([Object.keys(paths), await pathsFor({})]).toEqual([[BOXES, `${BOXES}/{name}`], {}]);
  const { attributes } = paths[BOXES].post.requestBody.content['application/json'].schema.properties;
  expect(attributes.properties.size).toEqual({ type: 'integer', default: 1 });

  const ordered = await ada.request('POST', BOXES, { name: 'a' });
  expect([ordered.status, ordered.headers.get('location')]).toEqual([201, `/api/v1${BOXES}/a`]);
  await server.post('/objects/hidden', { name: 'theirs' });
  expect((await ada.request('POST', '/objects/hidden', {})).status).toBe(403);
  expect((await ada.request('POST', BOXES, { attributes: { size: 'big' } })).status).toBe(422);
  expect((await server.get(`${BOXES}?template=hidden`)).items.map(({ name }) => name)).toEqual(['a']);
  expect((await server.request('DELETE', `${BOXES}/theirs`)).status).toBe(404);

  await ada.patch(`${BOXES}/a`, { attributes: { size: 2 } });
  await object('a').toMatchObject({ status: 'READY', outputs: { size: 2 } });
  expect((await ada.request('DELETE', `${BOXES}/a`)).status).toBe(202);
  await expect.poll(async () => (await ada.get(BOXES)).items).toEqual([]);
  expect(target.count('/a/onDelete/2')).toBe(1);
});

test('the command line orders, shows a failure, and a retry repeats no step that had succeeded', async () => {
  const failed = await asAda(['order', 'demo/box', 'b', '-s', 'size=3', '-s', 'after=fail=1&status=400']);
  expect(failed).toMatchObject({ code: 1, stderr: expect.stringMatching(/Its onCreate failed: .*400/s) });
  await asAda(['action', 'object', 'b', 'retry']);
  await object('b').toMatchObject({ status: 'READY' });
  expect([target.count('/b/onCreate/3'), target.count('/b/after')]).toEqual([1, 2]);

  await asAda(['update', 'object', 'b', '-s', 'attributes.label=007']);
  expect((await ada.get('/object/b')).attributes).toMatchObject({ size: 3, label: '007' });
  expect((await asAda(['delete', 'object', 'b'])).stdout).toBe('Began to delete the object "b"\n');
});

test('an order that a policy holds back is approved on the command line, and a flow can tell why it was refused', async () => {
  const rule = { types: ['object'], rule: 'record.attributes.?size.orValue(0) < 100', message: 'That is large' };
  await server.save('policy', 'large', { ...rule, approval: { roles: ['administrator'] } });
  const { status, body } = await ada.request('POST', BOXES, { name: 'c', attributes: { size: 100 } });
  expect([status, body.name]).toEqual([403, 'ApprovalRequiredError']);

  expect((await server.command(['approvals'])).stdout).toContain(`${ada.name} asks to create the object "c"`);
  expect((await server.command(['approve', body.approvals[0]])).stdout).toBe('DONE\n');
  await object('c').toMatchObject({ status: 'READY', owner: ada.name });

  const ordering = `const box = system.object('d');
    const refusal = await box.save({ template: 'demo/box', attributes: { size: 200 } }).catch((error) => error);
    await box.save({ template: 'demo/box' });
    return [refusal instanceof sw.ApprovalRequiredError, await box.load('owner')];`;
  expect(await server.output(ordering)).toEqual([true, 'admin']);
});

test('a hook stores a credential that it was given, which the owner then reveals', async () => {
  const permissions = [{ type: 'flow' }, { type: 'execution' }, { type: 'secret', operation: 'update' }];
  await server.save('role', 'storing', { permissions });
  const onCreate = await server.flow(
    "await system.secret(input.secrets.key).update({ values: { password: 'from-elsewhere' } }); return { host: 'h' }",
  );
  await server.save('object_template', 'keyed', {
    onCreate,
    roles: ['storing'],
    secrets: ['key'],
    orderableBy: { users: [ada.name] },
  });

  expect(await asAda(['order', 'keyed', 'k'])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/READY.*host.*reveal/s),
  });
  expect((await asAda(['action', 'object', 'k', 'reveal', '--field', 'values.key'])).stdout).toBe('from-elsewhere\n');
});

test('a policy holds for a webhook and for an upload, which passes when it is repeated', async () => {
  const flow = await server.flow('return 1');
  await server.save('webhook', 'hook', { flow, auth: { type: 'none' } });
  await server.save('policy', 'hooks', {
    types: ['execution'],
    rule: "identity.type != 'webhook'",
    message: 'Not now',
  });
  expect((await server.request('POST', '/webhook/hook/call', {})).status).toBe(403);

  await server.save('policy', 'files', { types: ['file'], rule: 'record.size < 3', message: 'Large', approval: {} });
  const uploader = await server.user([{ type: 'file' }]);
  const upload = (text) => uploader.request('PUT', '/file/notes/content', text);
  await server.post(`/approval/${(await upload('approved')).body.approvals[0]}/approve`);
  expect([(await upload('another')).status, (await upload('approved')).status]).toEqual([403, 201]);
});

test('across kill -9, hooks stay one at a time and end on the last change', async () => {
  await ada.post(BOXES, { name: 'e', attributes: { after: 'hold' } });
  await target.reached('/e/after');
  for (const size of [2, 3]) await ada.patch('/object/e', { attributes: { size } });
  await server.restart();
  await target.reached('/e/after', 2, 80_000);
  const { id } = await ada.patch('/object/e', { attributes: { size: 4 } });
  target.release('/e/after');

  await object('e').toMatchObject({ status: 'READY', outputs: { size: 4 } });
  const { items } = await server.get(`/execution?triggerId=${id}&runs=true&sort=createdAt`);
  expect(items.map(({ name, status }) => `${name} ${status}`)).toEqual([
    'onCreate e ENDED_SUCCESS',
    'onUpdate e ENDED_SUCCESS',
  ]);
  expect(items[1].createdAt >= items[0].endedAt).toBe(true);
  expect(['onCreate/1', 'onUpdate/3', 'onUpdate/4'].map((call) => target.count(`/e/${call}`))).toEqual([1, 0, 1]);
});
