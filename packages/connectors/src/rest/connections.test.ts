import { describe, expect, test, vi } from 'vitest';
import { createAuthority } from '../../../../test/support/certificates.ts';
import { HttpClient } from '../http/http-client.ts';
import { answer, answerJson, serve, serveProxy } from '../http/servers.fixture.ts';
import { mockContext, runTask } from '../task-context.fixture.ts';
import { failure, protecting, rest } from './rest.fixture.ts';
import { createRestTask } from './rest-task.ts';

vi.mock('node:dns/promises', () => import('../network/dns.fixture.ts'));

const authority = await createAuthority();
const ca = authority.cert;
const identity = await authority.issueServer({ hosts: ['127.0.0.1', 'app.test', 'outside.test'] });
const client = await authority.issueClient({ name: 'robot', passphrase: 'open sesame' });
const withClient = { ca, ...client, passphrase: 'open sesame' };
const asksForClient = { ...identity, ca, requestCert: true, rejectUnauthorized: false };

describe('reuse', () => {
  test('tasks in turn share a connection, and tasks at once do not wait for each other', async () => {
    const held = [];
    const server = await serve(({ url }, response) => {
      if (url === '/') response.end('a');
      else if (held.push(response) === 5) for (const waiting of held) waiting.end();
    });
    for (const input of [{}, { json: 1 }, { saveAs: 'a' }, {}]) await rest({ url: server.url, ...input });
    expect(server.sockets).toHaveLength(1);
    await Promise.all(Array.from({ length: 5 }, () => rest({ url: `${server.url}/together` })));
    expect(server.sockets).toHaveLength(5);
  });

  test('a connection that the server closed while idle is replaced', async () => {
    const server = await serve();
    await rest({ url: server.url });
    server.sockets[0].end();
    await expect.poll(() => server.sockets[0].destroyed).toBe(true);
    expect((await rest({ url: server.url, json: 1 })).status).toBe(200);
  });

  test("a finished task's abort does not touch the next task on its connection", async () => {
    const first = mockContext();
    const server = await serve(({ url }, response) => {
      if (url === '/next') first.abort();
      setImmediate(() => response.end('ok'));
    });
    await rest({ url: server.url }, first);
    expect([(await rest({ url: `${server.url}/next` })).text, server.sockets.length]).toEqual(['ok', 1]);
  });

  test("an open connection lends another task neither its trust nor its client's certificate", async () => {
    const { url, requests } = await serve(answer(200), asksForClient);
    for (const tls of [{ verify: false }, withClient, { ca }]) await rest({ url, tls });
    expect(requests.map((request) => request.client)).toEqual([undefined, 'robot', undefined]);
    expect(await failure({ url })).toMatchObject({ code: 'BAD_CERTIFICATE', retryable: false });
  });
});

describe('a protected port is refused', () => {
  test.each([
    ['by address', (port) => ({ url: `http://127.0.0.1:${port}` })],
    ['by an address in another notation', (port) => ({ url: `http://0x7f.1:${port}` })],
    ['by an IPv4-mapped address', (port) => ({ url: `http://[::ffff:127.0.0.1]:${port}` })],
    ['after DNS', (port) => ({ url: `https://app.test:${port}` })],
    ['after a redirect', (_, other) => ({ url: other })],
    ['as a proxy', (port, other) => ({ url: other, proxy: `127.0.0.1:${port}` })],
    ['behind a proxy', (port, _, proxy) => ({ url: `http://app.test:${port}`, proxy })],
    ['behind a tunnel', (port, _, proxy) => ({ url: `https://db.localhost:${port}`, proxy })],
    [
      'for a token',
      (port, url) => ({ url, auth: { type: 'oauth2', tokenUrl: `http://app.test:${port}`, clientId: 'a' } }),
    ],
  ])('%s', async (_, inputFor) => {
    const { port, url, sockets } = await serve();
    const [other, proxy] = [await serve(answer(302, { location: url })), await serveProxy()];
    const error = await failure(inputFor(port, other.url, proxy.url), protecting({ host: 'localhost', port }));
    expect(error).toMatchObject({ code: 'ADDRESS_REFUSED', retryable: false });
    expect([sockets, proxy.sockets]).toEqual([[], []]);
  });

  test('although a connection to it is open', async () => {
    const { port, url } = await serve();
    await rest({ url });
    expect(await failure({ url }, protecting({ host: '127.0.0.1', port }))).toMatchObject({ code: 'ADDRESS_REFUSED' });
  });
});

describe('TLS', () => {
  test("the URL's host is what is verified, unless serverName says otherwise", async () => {
    const { url, port, requests } = await serve(answer(200), await authority.issueServer({ hosts: ['app.test'] }));
    expect(await failure({ url, tls: { ca }, headers: { host: 'app.test' } })).toMatchObject({
      code: 'BAD_CERTIFICATE',
    });
    await rest({ url, tls: { ca, serverName: 'app.test' } });
    await rest({ url: `https://app.test:${port}`, tls: { ca } });
    expect(requests.map((request) => request.servername)).toEqual(['app.test', 'app.test']);
  });

  test('an expired certificate and a plain port are named', async () => {
    const expired = await serve(answer(200), await authority.issueServer({ expired: true }));
    expect((await failure({ url: expired.url, tls: { ca } })).message).toMatch(/certificate has expired/);
    expect(await failure({ url: `https://127.0.0.1:${(await serve()).port}` })).toMatchObject({ code: 'TLS_MISMATCH' });
  });

  test('a server with only an outdated protocol is named', async () => {
    const { url } = await serve(answer(200), { ...identity, minVersion: 'TLSv1', maxVersion: 'TLSv1.1' });
    const error = await failure({ url, tls: { ca } });
    expect(error).toMatchObject({ code: 'TLS_FAILED', message: expect.stringMatching(/failed: .*protocol version$/) });
  });

  test.each([
    ['TLSv1.3', 'CLIENT_CERTIFICATE_REFUSED'],
    ['TLSv1.2', 'TLS_FAILED'],
  ])('a %s server that demands a client certificate', async (maxVersion, code) => {
    const { url } = await serve(answer(200), { ...asksForClient, rejectUnauthorized: true, maxVersion });
    expect((await rest({ url, tls: withClient })).status).toBe(200);
    const error = await failure({ url, tls: { ca } });
    expect(error).toMatchObject({ code, retryable: false, message: expect.stringMatching(/client certificate/) });
  });

  test('the client certificate does not follow a redirect to another origin', async () => {
    const other = await serve(answer(200), asksForClient);
    const home = await serve(answer(302, { location: other.url }), asksForClient);
    await rest({ url: home.url, tls: withClient });
    expect([home.requests[0].client, other.requests[0].client]).toEqual(['robot', undefined]);
  });
});

describe('proxies', () => {
  test.each([
    ['a plain', undefined],
    ['a TLS', identity],
  ])('HTTPS shows %s proxy only CONNECT', async (_, tls) => {
    const server = await serve(answerJson('reply'), asksForClient);
    const proxy = await serveProxy({ login: 'user:p@ss', tls });
    const input = {
      url: `https://outside.test:${server.port}/hidden-path`,
      auth: { type: 'bearer', token: 'hidden-token' },
      tls: withClient,
      proxy: { url: proxy.url, username: 'user', password: 'p@ss', ca },
    };
    expect([(await rest(input)).json, (await rest(input)).json]).toEqual(['reply', 'reply']);
    expect(proxy.requests).toMatchObject([{ method: 'CONNECT', url: `outside.test:${server.port}` }]);
    expect(JSON.stringify(proxy.requests) + Buffer.concat(proxy.tunnelled)).not.toContain('hidden');
    expect(server.requests[0].client).toBe('robot');
    expect(server.requests[0].headers).not.toHaveProperty('proxy-authorization');
  });

  test('the certificate of a server behind a proxy is verified', async () => {
    const [{ port }, proxy] = [await serve(answer(200), identity), await serveProxy()];
    const error = await failure({ url: `https://wrong.test:${port}`, tls: { ca }, proxy: proxy.url });
    expect(error).toMatchObject({ code: 'BAD_CERTIFICATE' });
  });

  test('plain HTTP is handed to the proxy as a request', async () => {
    const [server, proxy] = [await serve(), await serveProxy({ login: 'user:p@ss' })];
    const url = `http://outside.test:${server.port}/a?b=1`;
    const context = mockContext();
    await rest({ url, text: 'body', proxy: proxy.url.replace('//', '//user:p%40ss@') }, context);
    expect(proxy.requests).toMatchObject([{ method: 'POST', url, headers: { host: `outside.test:${server.port}` } }]);
    expect(server.requests[0].body.toString()).toBe('body');
    expect(context.secrets).toEqual(['p@ss', btoa('user:p@ss')]);
  });

  test.each(['http', 'https'])('a wrong proxy password is named for %s', async (scheme) => {
    const [{ port }, proxy] = [await serve(), await serveProxy({ login: 'user:right' })];
    const error = await failure({ url: `${scheme}://app.test:${port}`, proxy: { url: proxy.url, username: 'user' } });
    expect(error).toMatchObject({ retryable: false, message: expect.stringMatching(/407.*password is wrong/) });
  });

  test('the proxy variables are read anew for each hop', async () => {
    const [server, proxy] = [await serve(answer(200), identity), await serveProxy()];
    const direct = await serve(answer(302, { location: `https://outside.test:${server.port}` }));
    const http = new HttpClient({ HTTP_PROXY: proxy.url, HTTPS_PROXY: proxy.url, NO_PROXY: '127.0.0.0/8' });
    await runTask(createRestTask(http), { url: direct.url, tls: { ca } });
    expect(proxy.requests).toMatchObject([{ method: 'CONNECT' }]);
  });
});
