import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { createAuthority } from '../../../../test/support/certificates.ts';
import { startGitServer } from '../../../../test/support/git-server.ts';
import { generateKey, sshd } from '../../../../test/support/sshd.ts';
import { lacks } from '../../../../test/support/system-packages.ts';
import { serve, serveProxy } from '../http/servers.fixture.ts';
import { mockContext, runTask } from '../task-context.fixture.ts';
import { errorOf, protecting } from '../tasks.fixture.ts';
import { login, useGitServer } from './git.fixture.ts';
import { gitTask } from './git-task.ts';
import { withRemote } from './remote.ts';
import { fetchCommit, listRefs } from './remote-refs.ts';

const change = { action: 'commit', message: 'Change', files: { a: '2' } };
afterEach(() => vi.unstubAllEnvs());

function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'stepwell-git-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

async function ownServer(options) {
  const server = await startGitServer(options);
  onTestFinished(server.stop);
  return server;
}

/** The command line and environment of each process whose repository lies in `folder`. */
function processesIn(folder) {
  return readdirSync('/proc').flatMap((pid) => {
    try {
      const text = ['cmdline', 'environ'].map((name) => readFileSync(`/proc/${pid}/${name}`, 'utf8')).join('');
      return text.includes(`GIT_DIR=${folder}`) ? [text] : [];
    } catch {
      return [];
    }
  });
}

describe('over HTTP', () => {
  const suite = useGitServer();

  test('a login in the URL works, and is masked', async () => {
    const { url } = suite.repository({ a: '1' });
    const context = mockContext();
    const written = [login.username, login.password].map(encodeURIComponent).join(':');
    await runTask(gitTask, { action: 'show', url: url.replace('//', `//${written}@`) }, context);
    expect(context.secrets).toContain(login.password);
  });

  test.each([
    [{ password: 'no' }, 'wrong password, token or username'],
    [{ username: undefined, password: undefined }, 'wants a password or token'],
  ])('%j cannot sign in', async (input, words) => {
    expect(await errorOf(suite.repository().run(input))).toMatchObject({
      code: 'AUTHENTICATION_FAILED',
      retryable: false,
      message: expect.stringContaining(words),
    });
  });

  test('the password is in no error or log when the repository is missing, even if the server repeats it', async () => {
    const password = 'x(y)_z%1';
    const server = await ownServer({ login: { username: 'ops', password } });
    const context = mockContext();
    const url = `${server.origin}/missing.git`;
    const errors = [
      await errorOf(runTask(gitTask, { action: 'show', url: url.replace('//', `//ops:${password}@`) }, context)),
    ];
    server.intercept = (_, response) =>
      response.writeHead(404, { 'content-type': 'text/plain' }).end(`${password} ${encodeURIComponent(password)}`);
    errors.push(await errorOf(runTask(gitTask, { action: 'show', url, username: 'ops', password }, context)));
    expect(errors).toMatchObject([{ code: 'REPOSITORY_NOT_FOUND' }, { code: 'REPOSITORY_NOT_FOUND' }]);
    expect(inspect([errors, context.logs], { depth: null })).not.toMatch(/_z%|%28y/);
  });

  test('a token signs in over HTTPS, whose certificate is checked, also through a proxy', async () => {
    const authority = await createAuthority();
    const certificate = await authority.issueServer();
    const server = await ownServer({ login: { username: 'x-access-token', password: 'token' }, certificate });
    const input = { url: server.createRepository({ a: '1' }).url, token: 'token\n', ...change };
    expect(await errorOf(runTask(gitTask, input))).toMatchObject({ code: 'BAD_CERTIFICATE' });
    const proxy = await serveProxy();
    expect((await runTask(gitTask, { ...input, tls: { ca: authority.cert }, proxy: proxy.url })).changed).toBe(true);
    expect(proxy.requests[0]).toMatchObject({ method: 'CONNECT' });
  });

  test.each([
    [403, {}, { code: 'PERMISSION_DENIED', retryable: false, message: expect.stringContaining('push') }],
    [503, { 'retry-after': 2 }, { code: 'UNEXPECTED_STATUS', retryable: true, retryAfterMs: 2000 }],
    [200, { 'content-type': 'text/html' }, { code: 'BAD_REPLY' }],
  ])('a %i for a push is explained', async (status, headers, expected) => {
    suite.server.intercept = ({ method, url }, response) =>
      method === 'POST' && url.endsWith('receive-pack') && response.writeHead(status, headers).end();
    expect(await errorOf(suite.repository({ a: '1' }).run(change))).toMatchObject(expected);
  });

  test('a reply that breaks off is worth a retry', async () => {
    suite.server.intercept = ({ method }, response) => {
      if (method !== 'POST') return;
      response.writeHead(200, { 'content-type': 'application/x-git-upload-pack-result' });
      response.write('00', () => response.destroy());
    };
    expect(await errorOf(suite.repository({ a: '1' }).run())).toMatchObject({
      code: 'CONNECTION_LOST',
      retryable: true,
    });
  });

  test('a redirect is followed on the same server, and to no other', async () => {
    const { run, url } = suite.repository({ a: '1' });
    const other = await serve();
    const targets = { moved: url, away: other.url };
    suite.server.intercept = (request, response) => {
      const [, name, rest] = /^\/(moved|away)(.*)/.exec(request.url) ?? [];
      if (name) response.writeHead(301, { location: `${targets[name]}${rest}` }).end();
    };
    expect((await run({ url: `${suite.server.origin}/moved`, ...change })).changed).toBe(true);
    expect(await errorOf(run({ url: `${suite.server.origin}/away` }))).toMatchObject({ code: 'BAD_REDIRECT' });
    expect(other.sockets).toEqual([]);
  });

  test('the address rule holds', async () => {
    const error = await errorOf(suite.repository().run({}, protecting(suite.server.port)));
    expect(error).toMatchObject({ code: 'ADDRESS_REFUSED' });
  });

  test("the worker's settings, credentials and hooks are not used", async () => {
    const { run } = suite.repository({ a: '1' });
    const home = scratchFolder();
    mkdirSync(join(home, 'hooks'));
    writeFileSync(join(home, 'hooks', 'pre-push'), '#!/bin/sh\nexit 1\n', { mode: 0o755 });
    writeFileSync(join(home, '.gitconfig'), 'not a valid file');
    writeFileSync(join(home, '.netrc'), `default login ${login.username} password ${JSON.stringify(login.password)}`);
    const variables = { HOME: home, GIT_TEMPLATE_DIR: home, GIT_AUTHOR_NAME: 'Worker' };
    const config = { GIT_CONFIG_COUNT: '1', GIT_CONFIG_KEY_0: 'core.hooksPath', GIT_CONFIG_VALUE_0: `${home}/hooks` };
    for (const [name, value] of Object.entries({ ...variables, ...config })) vi.stubEnv(name, value);
    expect((await run(change)).commit.author.name).toBe('Stepwell');
    await expect(run({ username: undefined, password: undefined })).rejects.toThrow('wants a password');
  });

  test("the worker's proxy carries the remote's requests, unless proxy is false", async () => {
    const { run, url } = suite.repository({ a: '1' });
    const proxy = await serve((_, response) => response.writeHead(403).end());
    for (const name of ['no_proxy', 'NO_PROXY']) vi.stubEnv(name, '');
    vi.stubEnv('http_proxy', proxy.url);
    await run({ action: 'refs', proxy: false });
    expect(proxy.sockets).toEqual([]);
    await expect(run()).rejects.toMatchObject({ code: 'PERMISSION_DENIED' });
    expect(proxy.requests).toMatchObject([{ url: `${url}/info/refs?service=git-upload-pack` }]);
  });

  test.runIf(process.platform === 'linux')(
    'git never holds the password, and a cancel ends its processes',
    async () => {
      const { run } = suite.repository({ a: '1' });
      const folder = scratchFolder();
      vi.stubEnv('TMPDIR', folder);
      const stalled = new Promise((resolve) => {
        suite.server.intercept = () => new Promise(resolve);
      });
      const context = mockContext();
      const failing = errorOf(run({}, context));
      await stalled;
      const processes = processesIn(folder).join('\n');
      const config = readFileSync(join(folder, readdirSync(folder)[0], 'config'), 'utf8');
      expect(processes).toContain('remote-http');
      for (const secret of ['x(y)', ...context.secrets]) expect(processes + config).not.toContain(secret);
      const [relayUrl] = /http:\/\/127\.0\.0\.1:\d+/.exec(processes);
      expect((await fetch(`${relayUrl}/info/refs?service=git-upload-pack`)).status).toBe(403);

      context.abort(new Error('Cancelled'));
      expect(await failing).toBe(context.signal.reason);
      await expect.poll(() => processesIn(folder)).toEqual([]);
      expect(readdirSync(folder)).toEqual([]);
    },
  );

  test('a check signs in and changes nothing', async () => {
    const { url, git } = suite.repository({ a: '1' });
    const stored = { url, ...login, ...change };
    expect(await gitTask.check(stored, mockContext())).toBe(`Connected to ${url}, which has 1 branch`);
    expect(git('show', 'main:a')).toBe('1');
    await expect(gitTask.check({ ...stored, password: 'no' }, mockContext())).rejects.toThrow('wrong password');
  });

  test('a worker without git says so', async () => {
    const { run } = suite.repository();
    vi.stubEnv('PATH', scratchFolder());
    expect(await errorOf(run())).toMatchObject({ code: 'NOT_INSTALLED' });
  });

  test('a download stops at its limit', async () => {
    const { url } = suite.repository({ a: randomBytes(200_000) });
    const options = { ...mockContext(), maxBytes: 50_000 };
    const fetching = withRemote({ url, ...login }, options, async (git) =>
      fetchCommit(git, await listRefs(git), 'main'),
    );
    await expect(fetching).rejects.toThrow('sent more than the limit');
  });

  test('a local path needs allowLocal, and a directory is kept for later fetches', async () => {
    const { path, commit } = suite.repository({ a: '1' });
    const directory = join(scratchFolder(), 'mirror');
    const fetchMain = (url, options) =>
      withRemote({ url }, { ...mockContext(), ...options }, async (git) =>
        fetchCommit(git, await listRefs(git), 'main'),
      );
    await expect(fetchMain(path)).rejects.toThrow('cannot be a path on this machine');
    const first = await fetchMain(path, { allowLocal: true, directory });
    const second = commit({ a: '2' });
    expect(await fetchMain(`file://${path}`, { allowLocal: true, directory })).toBe(second);
    expect(first).not.toBe(second);
    expect(existsSync(join(directory, 'objects'))).toBe(true);
    expect(await errorOf(fetchMain(`${path}-gone`, { allowLocal: true }))).toMatchObject({
      code: 'REPOSITORY_NOT_FOUND',
    });
  });
});

describe.skipIf(lacks(sshd, 'openssh-server'))('over SSH', () => {
  const suite = useGitServer({ ssh: true });

  test('a large file is pushed and read back, at a path that a shell would take apart', async () => {
    const { run } = suite.repository({ a: '1' }, "it's $(x); y");
    const text = randomBytes(3_000_000).toString('hex');
    await run({ action: 'commit', message: 'Change', files: { text } });
    expect((await run({ action: 'read', path: 'text' })).files[0].text === text).toBe(true);
  });

  test('a key may have a passphrase, and must be authorised', async () => {
    const { run } = suite.repository({ a: '1' });
    const { key, publicKey } = generateKey(join(scratchFolder(), 'key'), ['-t', 'ecdsa', '-N', 'open sesame']);
    const input = { key: key.replaceAll('\n', '\r\n'), passphrase: 'open sesame' };
    expect(await errorOf(run(input))).toMatchObject({ code: 'AUTHENTICATION_FAILED' });
    suite.server.sshd.authorize(publicKey);
    expect((await run(input)).defaultBranch).toBe('main');
    await expect(run({ key: undefined })).rejects.toThrow('key: is required');
  });

  test('the host key is pinned, or trusted on first use', async () => {
    const { run } = suite.repository({ a: '1' });
    const { publicKey } = generateKey(join(scratchFolder(), 'key'));
    expect(await errorOf(run({ hostKey: publicKey }))).toMatchObject({ code: 'WRONG_HOST_KEY' });
    const context = mockContext();
    await run({ hostKey: undefined }, context);
    const [name] = context.knownHosts.keys();
    context.knownHosts.set(name, publicKey);
    expect(await errorOf(run({ hostKey: undefined }, context))).toMatchObject({ code: 'HOST_KEY_CHANGED' });
  });

  test('a missing repository and the address rule are named', async () => {
    const { run, sshUrl } = suite.repository();
    expect(await errorOf(run({ url: `${sshUrl}-gone` }))).toMatchObject({ code: 'REPOSITORY_NOT_FOUND' });
    expect(await errorOf(run({}, protecting(suite.server.sshd.port)))).toMatchObject({ code: 'ADDRESS_REFUSED' });
  });

  test('a cancel ends a push that the server holds up', async () => {
    const { run, setHook, path } = suite.repository({ a: '1' });
    setHook('pre-receive', 'touch held; while [ -e held ]; do sleep 0.1; done');
    const context = mockContext();
    const failing = errorOf(run(change, context));
    await expect.poll(() => existsSync(join(path, 'held'))).toBe(true);
    context.abort(new Error('Cancelled'));
    expect(await failing).toBe(context.signal.reason);
    rmSync(join(path, 'held'));
  });

  test('an old commit is read from a server that speaks only the first protocol', async () => {
    const server = await ownServer({ ssh: {} });
    const { sshUrl, git, commit } = server.createRepository({ a: '1' });
    const ref = git('rev-parse', 'main');
    commit({ a: '2' });
    expect(
      (await runTask(gitTask, { url: sshUrl, ...server.sshLogin, ref, action: 'read', path: 'a' })).files[0].text,
    ).toBe('1');
  });
});
