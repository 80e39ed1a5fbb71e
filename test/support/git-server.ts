import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { devNull, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { startSshd } from './sshd.ts';

const GIT_ENV = {
  PATH: process.env.PATH,
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_CONFIG_GLOBAL: devNull,
  GIT_AUTHOR_NAME: 'Test author',
  GIT_AUTHOR_EMAIL: 'author@example.com',
  GIT_COMMITTER_NAME: 'Test committer',
  GIT_COMMITTER_EMAIL: 'committer@example.com',
};

/**
 * Serves repositories over HTTP through `git http-backend`.
 * - `login`, as `{ username, password }`, makes it insist on Basic authentication.
 * - `certificate`, as `{ cert, key }`, makes it HTTPS.
 * - `ssh` (true, or options for `startSshd`) serves the same repositories over SSH. `sshLogin` has key and host key.
 *
 * `requests` lists what came over HTTP. Set `intercept` to an async `(request, response)` that sees each request
 * first; if it has begun the response, the request goes no further.
 */
export async function startGitServer({ login = undefined, certificate = undefined, ssh = false } = {}) {
  const root = mkdtempSync(join(tmpdir(), 'stepwell-repositories-'));
  const expected = login && `Basic ${Buffer.from(`${login.username}:${login.password}`).toString('base64')}`;
  const handle = async (request, response) => {
    server.requests.push({ method: request.method, url: request.url, headers: request.headers });
    await server.intercept?.(request, response);
    if (response.headersSent || response.destroyed) return;
    if (!expected || request.headers.authorization === expected) runBackend(root, request, response);
    else response.writeHead(401, { 'www-authenticate': 'Basic realm="git"' }).end();
  };
  const http = certificate ? createTlsServer(certificate, handle) : createServer(handle);
  await once(http.listen(0, '127.0.0.1'), 'listening');
  const { port } = http.address();
  const origin = `${certificate ? 'https' : 'http'}://127.0.0.1:${port}`;
  const sshd = ssh && (await startSshd(ssh === true ? { settings: { AcceptEnv: 'GIT_PROTOCOL' } } : ssh));
  let count = 0;

  const server = {
    port,
    origin,
    requests: [],
    intercept: undefined,
    sshd,
    sshLogin: sshd && { key: sshd.login.key, hostKey: sshd.login.hostKey },
    /** With `files` it has one commit on `main`; without, it is empty. */
    createRepository(files = undefined, name = `repository-${++count}`) {
      const path = join(root, `${name}.git`);
      const sshUrl = sshd && `ssh://${sshd.login.username}@127.0.0.1:${sshd.port}${encodeURI(path)}`;
      const repository = { url: `${origin}/${name}.git`, sshUrl, ...initRepository(path) };
      if (files) repository.commit(files, 'First commit');
      return repository;
    },
    async stop() {
      http.closeAllConnections();
      await new Promise((resolve) => http.close(resolve));
      if (sshd) await sshd.stop();
      rmSync(root, { recursive: true, force: true });
    },
  };
  return server;
}

/** A bare repository at `path`, and a clone of it in which the test works. */
function initRepository(path) {
  const workPath = `${path}-work`;
  const gitIn =
    (cwd) =>
    (...args) =>
      execFileSync('git', args, { cwd, env: GIT_ENV, encoding: 'utf8', stdio: 'pipe' }).trim();
  const [git, work] = [gitIn(path), gitIn(workPath)];
  for (const folder of [path, workPath]) mkdirSync(folder, { recursive: true });
  git('init', '--bare', '--initial-branch=main');
  git('config', 'http.receivepack', 'true');
  work('init', '--initial-branch=main');
  work('remote', 'add', 'origin', path);

  return {
    path,
    workPath,
    /** Runs git in the served repository, and gives its output. */
    git,
    /** Runs git in the clone. */
    work,
    /** Commits on top of the clone's branch and pushes. null deletes. Gives the commit's id. */
    commit(files, message = 'Change files') {
      const branch = work('branch', '--show-current');
      if (git('branch', '--list', branch)) work('pull', '--ff-only', 'origin', branch);
      for (const [name, content] of Object.entries(files)) {
        mkdirSync(dirname(join(workPath, name)), { recursive: true });
        if (content === null) rmSync(join(workPath, name), { recursive: true });
        else writeFileSync(join(workPath, name), content);
      }
      work('add', '--all');
      work('commit', '--allow-empty', '--message', message);
      work('push', 'origin', branch);
      return work('rev-parse', 'HEAD');
    },
    /** Gives the served repository a hook, such as `pre-receive`. */
    setHook(name, script) {
      writeFileSync(join(path, 'hooks', name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    },
  };
}

/** The Common Gateway Interface: the request goes in variables, and the reply's headers come before its body. */
function runBackend(root, request, response) {
  const url = new URL(request.url, 'http://localhost');
  const env = {
    ...GIT_ENV,
    GIT_PROJECT_ROOT: root,
    GIT_HTTP_EXPORT_ALL: '1',
    GIT_PROTOCOL: request.headers['git-protocol'],
    REQUEST_METHOD: request.method,
    PATH_INFO: decodeURIComponent(url.pathname),
    QUERY_STRING: url.search.slice(1),
    CONTENT_TYPE: request.headers['content-type'],
    HTTP_CONTENT_ENCODING: request.headers['content-encoding'],
  };
  const backend = spawn('git', ['http-backend'], { env, stdio: ['pipe', 'pipe', 'ignore'] });
  request.pipe(backend.stdin).on('error', () => {});
  response.on('close', () => {
    backend.stdin.destroy();
    backend.stdout.destroy();
  });
  let start = Buffer.alloc(0);
  backend.stdout.on('data', function readHead(chunk) {
    start = Buffer.concat([start, chunk]);
    const end = start.indexOf('\r\n\r\n');
    if (end === -1) return;
    const lines = start.subarray(0, end).toString().split('\r\n');
    const { Status = '200', ...headers } = Object.fromEntries(lines.map((line) => line.split(': ')));
    response.writeHead(Number.parseInt(Status, 10), headers).write(start.subarray(end + 4));
    backend.stdout.off('data', readHead).pipe(response);
  });
}
