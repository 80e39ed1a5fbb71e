import { once } from 'node:events';
import { join } from 'node:path';
import { gitSyncFeature } from '@stepwell/git-sync';
import { objectsFeature } from '@stepwell/self-service';
import { singleSignOnFeature } from '@stepwell/single-sign-on';
import { Store } from '@stepwell/store';
import { triggersFeature } from '@stepwell/triggers';
import { KeyRing, newKeyEntry, parseKeys, setUp, Workspace } from '@stepwell/workspace';
import { expect, onTestFinished, test } from 'vitest';
import { Api } from '../../../test/support/api.ts';
import { temporaryFolder } from '../../../test/support/command.ts';
import { silentLogger } from '../../../test/support/silent-logger.ts';
import { createApp } from './app.ts';

/** The routes alone, with no engine behind them. */
async function serve() {
  const folder = temporaryFolder();
  const store = await Store.open({ file: join(folder, 'store.db') }, silentLogger);
  const keys = parseKeys(newKeyEntry(1), 'the test');
  const trees = { cacheFolder: folder, release: '1.0.0', shippedFolder: folder };
  const workspace = new Workspace({
    ...{ store, logger: silentLogger, keys: new KeyRing(() => keys), taskTypes: [], secretProviders: {} },
    features: [singleSignOnFeature(), triggersFeature(), gitSyncFeature(trees), objectsFeature],
  });
  const { token } = await setUp(workspace);
  const stopping = new AbortController().signal;
  const app = createApp({ workspace, trees, stopping, version: '1.0.0', builtFolder: folder, trustedProxies: 0 });
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    server.close().closeAllConnections();
    return store.close();
  });
  return { app, api: new Api(`http://127.0.0.1:${server.address().port}`, token) };
}

function routesOf({ stack }) {
  return stack.flatMap(({ route, handle }) => (route ? [route] : handle.stack ? routesOf(handle) : []));
}

const shapeOf = (method, path) => `${method} ${path.replace(/:\w+|{\w+}/g, '*')}`;

/** Express marks an optional part with braces. What serves every type is tried with a flow and two of its actions. */
function shapesOf({ path, methods }) {
  const paths = [path.replace(/{.*}/, ''), path.replace(/[{}]/g, '')];
  return Object.keys(methods).flatMap((method) => {
    const action = `flow/:name/${method === 'get' ? 'versions' : 'clone'}`;
    return paths.map((one) => shapeOf(method, one.replace(':type/:name/:action', action).replace(':type', 'flow')));
  });
}

test('every route that is served is in the OpenAPI document, and its own are all served', async () => {
  const { app, api } = await serve();
  const { paths } = await new Api(api.url).get('/openapi.json');
  const described = Object.entries(paths).flatMap(([path, methods]) =>
    ['_all', ...Object.keys(methods)].map((method) => shapeOf(method, path)),
  );
  const routes = routesOf(app.router);
  const served = new Set(routes.filter(({ path }) => typeof path === 'string').flatMap(shapesOf));

  expect(served.size).toBeGreaterThan(50);
  expect([...served].filter((route) => !described.includes(route))).toEqual([]);
  const own = Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).flatMap((method) => (methods[method].tags.includes('server') ? shapeOf(method, path) : [])),
  );
  expect(own.filter((route) => !served.has(route))).toEqual([]);
  // Those that are matched by a pattern: a webhook's calls, and the console's files and pages.
  expect(routes.filter(({ path }) => typeof path !== 'string')).toHaveLength(3);
  expect(described).toContain('post /webhook/*/call');
});

test('a write takes in its query what the OpenAPI document names, and nothing else', async () => {
  const { api } = await serve();
  const { paths } = await api.get('/openapi.json');
  const names = ['wait', 'purge', 'project', 'tag', 'other'];
  const writes = Object.entries(paths)
    .filter(([path]) => !/^\/\w+\/{name}|^\/(cli-login|callback)/.test(path) || /^\/(file|execution)/.test(path))
    .flatMap(([path, { get: _, ...methods }]) => Object.entries(methods).map((entry) => [path, ...entry]));

  expect(writes.length).toBeGreaterThan(30);
  for (const [path, method, { parameters = [] }] of writes) {
    const { body } = await api.request(method.toUpperCase(), `${path.replace(/[{}]/g, '')}?${names.join('&')}`);
    const refused = names.filter((name) => !parameters.some((known) => known.name === name));
    expect([method, path, body.issues?.map((issue) => issue.path)]).toEqual([method, path, refused]);
  }
});

test('what others call keeps its query', async () => {
  const { api } = await serve();
  await api.save('webhook', 'open', { flow: await api.flow('return 1'), auth: { type: 'none' } });

  const { id } = await api.post('/webhook/open/call?async&dryRun=1');
  expect((await api.get(`/execution/${id}`)).input.query).toEqual({ dryRun: '1' });
  for (const path of ['/callback/none?ok=1', '/git_config/none/push?ok=1'])
    expect((await api.request('POST', path)).body.name).not.toBe('ExtraInputError');
});

test('a body is read as it was meant, or refused with the cause', async () => {
  const { api } = await serve();
  const json = '{"value": "Zoë €"}\r\n';
  const put = async (body, charset) => {
    const type = charset ? `application/json; charset=${charset}` : 'application/json';
    const headers = { authorization: `Bearer ${api.token}`, 'content-type': type };
    const reply = await (await fetch(`${api.url}/api/v1/setting/typed`, { method: 'PUT', headers, body })).json();
    return reply.value ?? `${reply.status} ${reply.detail}`;
  };
  const windows = Buffer.from(json.replace('€', '\x80'), 'latin1');

  expect(await put(`\ufeff${json}`)).toBe('Zoë €');
  expect(await put(Buffer.from(`\ufeff${json}`, 'utf16le'))).toBe('Zoë €');
  expect(await put(Buffer.from(json, 'utf16le'), 'utf-16le')).toBe('Zoë €');
  expect(await put(windows, 'windows-1252')).toBe('Zoë €');
  expect(await put(json, 'ISO-8859-1')).toBe('Zoë €');
  expect(await put(windows)).toMatch(/^4\d\d .*not UTF-8/);
  expect(await put(windows, 'klingon')).toMatch(/^415 .*klingon/);
  expect(await put('{“value”: 1}')).toMatch(/^400 .*curly quotes/);
  expect(await put("'{value:1}'")).toMatch(/^400 .*shell/);
});

test('a switch, a dry run or a position in the query is not misread', async () => {
  const { api } = await serve();
  const problemOf = async (...request) => (await api.request(...request)).body;
  await api.save('setting', 'kept');

  expect((await problemOf('DELETE', '/setting/kept?purge=ture')).detail).toBe(
    'purge must be true or false, not "ture"',
  );
  expect((await problemOf('DELETE', '/setting/kept?dryRun=All')).detail).toMatch(/Nothing was done/);
  expect((await problemOf('POST', '/apply?dry_run=1', { resources: [] })).detail).toMatch(/"dryRun" in the body/);
  expect((await problemOf('PUT', '/setting/kept?dryrn', { value: 1 })).detail).toMatch(/"dryRun" in the body/);
  expect(await problemOf('DELETE', '/setting/kept?prge')).toMatchObject({
    status: 422,
    detail: 'Nothing was done, since the query is not valid: prge: is not a known parameter (did you mean "purge"?)',
  });
  expect((await problemOf('PATCH', '/setting/kept?value=1')).detail).toMatch(/takes none in the query/);
  expect(await api.get('/setting/kept')).toMatchObject({ version: 1 });
  expect(await problemOf('GET', '/setting/%E0%A4%A')).toMatchObject({ status: 400, name: 'HttpError' });
  await api.delete('/setting/kept?purge=True');
  expect((await api.get('/setting?deleted=true')).items).toEqual([]);

  const { id } = await api.post('/execution', { script: 'export default () => 1' });
  expect((await problemOf('GET', `/execution/${id}/logs?follow&after=last`)).detail).toMatch(/id of a line/);
});
