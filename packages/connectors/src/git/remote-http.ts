import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { InvalidInputError, MASK, shorten, TaskError } from '@stepwell/model';
import { HttpClient, type HttpReply } from '../http/http-client.ts';
import { peek } from '../http/read-bytes.ts';
import { codeOfStatus, describeStatus, retryAdvice } from '../http/status.ts';
import type { HttpAddress } from './remote-address.ts';
import { Relay, type RemoteCaller, type Transport } from './remote-relay.ts';
import type { RemoteInput } from './remote-schema.ts';

const SMART_REQUEST = /^\/(info\/refs\?service=)?git-(upload|receive)-pack$/;
const PASSED_HEADERS = ['accept', 'content-type', 'content-length', 'content-encoding', 'git-protocol', 'user-agent'];
const TOKEN_HEADER = 'stepwell-relay';
const MAX_REDIRECTS = 5;

/** Forwards git's smart-HTTP requests to the remote, and adds the credentials. */
export async function openHttpTransport(
  address: HttpAddress,
  input: RemoteInput,
  caller: RemoteCaller,
  maxBytes: number,
): Promise<Transport> {
  const login = loginOf(address, input);
  if (login) caller.addSecret?.(login.basic);
  // A push may take longer to arrive than Node allows a request by default.
  const server = createServer({ requestTimeout: 0 });
  const relay = new Relay(server, maxBytes);
  const client = new HttpClient();
  const context = { network: caller.network, signal: relay.signal, addSecret: caller.addSecret ?? (() => {}) };
  let base = address.name;

  async function send(request: IncomingMessage, redirects = 0): Promise<HttpReply> {
    const { url: path = '', method = 'GET' } = request;
    const url = new URL(`${base}${path}`);
    const passed = PASSED_HEADERS.flatMap((name) => (request.headers[name] ? [[name, request.headers[name]]] : []));
    const headers = { ...Object.fromEntries(passed), ...(login && { authorization: `Basic ${login.basic}` }) };
    const body = method === 'POST' ? request : undefined;
    const reply = await client.send({ url, method, headers, body, tls: input.tls, proxy: input.proxy }, context);
    const target = reply.headers.location && reply.status < 400 ? URL.parse(reply.headers.location, url.href) : null;
    if (!target) return reply;

    reply.close();
    const place = `${target.origin}${target.pathname.replace(/\/info\/refs$/, '')}`;
    if (body || target.origin !== url.origin || !target.pathname.endsWith('/info/refs') || redirects >= MAX_REDIRECTS) {
      const message = `${address.name} redirects to ${place}. If the repository has moved there, change url`;
      throw new TaskError(message, { code: 'BAD_REDIRECT' });
    }
    base = place;
    return send(request, redirects + 1);
  }

  async function forward(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const reply = await send(request);
    const type = reply.headers['content-type'] ?? '';
    if (reply.status !== 200 || !type.startsWith('application/x-git-')) {
      const isPush = request.url?.endsWith('receive-pack') === true;
      throw refusal(reply, await wordsOf(reply, login), address.name, isPush, login?.username);
    }
    response.writeHead(200, { 'content-type': type });
    // The relay has noted a failure of the remote's. Any other means that git has hung up.
    await pipeline(relay.metered(reply.body), response).catch(reply.close);
  }

  server.on('request', (request, response) => {
    if (request.headers[TOKEN_HEADER] !== relay.token || !SMART_REQUEST.test(request.url ?? '')) {
      response.writeHead(403).end();
      return;
    }
    forward(request, response).catch((error) => {
      relay.fail(error);
      response.writeHead(502, { connection: 'close' }).end();
    });
  });
  relay.signal.addEventListener('abort', () => client.close());
  const config = { 'http.extraHeader': `${TOKEN_HEADER}: ${relay.token}` };
  const url = `http://${await relay.listen()}/`;
  return { url, protocol: 'http', config, takeFailure: relay.takeFailure, close: relay.close };
}

function loginOf(address: HttpAddress, input: RemoteInput) {
  if (input.key) throw new InvalidInputError('key: is for SSH, but url is an HTTP one. Give password or token');
  if (input.token && input.password) throw new InvalidInputError('token: cannot go with password');
  const password = input.token || input.password || address.password || '';
  const username = input.username || address.username || (password && 'x-access-token');
  if (!username) return undefined;
  if (username.includes(':')) throw new InvalidInputError('username: cannot hold a colon over HTTP');
  // With no password, the user name is itself a token, as in https://TOKEN@host.
  const shown = password ? username : 'the user';
  const basic = Buffer.from(`${username}:${password}`).toString('base64');
  return { username: shown, password: password || username, basic };
}

/** Hosting services explain a refusal in plain text. */
async function wordsOf(reply: HttpReply, login: { password: string; basic: string } | undefined): Promise<string> {
  try {
    if (!reply.headers['content-type']?.startsWith('text/plain')) return '';
    const { start } = await peek(reply.body, (_chunk, size) => size > 8192);
    const secrets = login ? [login.basic, encodeURIComponent(login.password), login.password] : [];
    const text = secrets.reduce((masked, secret) => masked.replaceAll(secret, MASK), start.toString());
    return shorten(text.replace(/\s+/g, ' ').trim(), 300);
  } finally {
    reply.close();
  }
}

function refusal({ status, headers }: HttpReply, words: string, name: string, isPush: boolean, username?: string) {
  const failure = (code: string, message: string) =>
    new TaskError(words && status !== 200 ? `${message} (${words})` : message, {
      code,
      ...retryAdvice(status, headers),
    });
  if (status === 401 && !username) return failure('AUTHENTICATION_FAILED', `${name} wants a password or token`);
  if (status === 401) {
    return failure(
      'AUTHENTICATION_FAILED',
      `${name} did not let ${username} sign in: wrong password, token or username`,
    );
  }
  if (status === 403) {
    return failure('PERMISSION_DENIED', `${name} does not let ${username ?? 'a guest'} ${isPush ? 'push' : 'read'}`);
  }
  if (status === 404) return failure('REPOSITORY_NOT_FOUND', `There is no repository at ${name} that this login sees`);
  if (status === 200) return failure('BAD_REPLY', `${name} did not answer as a Git server with smart HTTP`);
  return failure(codeOfStatus(status), `${name} answered ${describeStatus(status)}`);
}
