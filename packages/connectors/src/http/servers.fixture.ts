import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import net from 'node:net';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

/** Listens on loopback until the test ends. `sockets` holds every connection that was made. */
export async function listen(server, scheme = 'http') {
  const sockets = [];
  server.on('connection', (socket) => sockets.push(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  const { port } = server.address();
  return { server, sockets, port, url: `${scheme}://127.0.0.1:${port}` };
}

/** An HTTP server, or with `tls` an HTTPS one, that keeps each request in `requests` before `handle` answers it. */
export async function serve(handle = answer(200), tls = undefined) {
  const requests = [];
  const server = tls ? https.createServer(tls) : http.createServer();
  server.on('request', async (request, response) => {
    const { method, url, headers, socket } = request;
    const client = socket.getPeerCertificate?.().subject?.CN;
    const seen = { method, url, headers, client, servername: socket.servername };
    seen.body = await buffer(request).catch(() => undefined);
    requests.push(seen);
    handle(seen, response);
  });
  return { ...(await listen(server, tls ? 'https' : 'http')), requests };
}

export function answer(status, headers = {}, body = '') {
  return (_request, response) => response.writeHead(status, headers).end(body);
}

export function answerJson(value, status = 200, headers = {}) {
  return answer(status, { 'content-type': 'application/json', ...headers }, JSON.stringify(value));
}

/** Uses one handler for each request, and the last for all that follow. */
export function inTurn(...handlers) {
  return (request, response) => (handlers.length > 1 ? handlers.shift() : handlers[0])(request, response);
}

/** A forwarding and tunnelling proxy that takes every host name to mean 127.0.0.1. */
export async function serveProxy({ login = undefined, tls = undefined } = {}) {
  const admits = ({ headers }) => !login || headers['proxy-authorization'] === `Basic ${btoa(login)}`;
  const proxy = await serve((request, response) => {
    if (!admits(request)) return response.writeHead(407).end();
    const { port, pathname, search } = new URL(request.url);
    const { 'proxy-authorization': _, ...headers } = request.headers;
    const options = { host: '127.0.0.1', port, path: pathname + search, method: request.method, headers, agent: false };
    http.request(options, (reply) => reply.pipe(response.writeHead(reply.statusCode, reply.headers))).end(request.body);
  }, tls);

  const tunnelled = [];
  proxy.server.on('connect', (request, socket) => {
    proxy.requests.push({ method: request.method, url: request.url, headers: request.headers });
    if (!admits(request)) return socket.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n');
    const target = net.connect(Number(request.url.split(':').at(-1)), '127.0.0.1', () => {
      socket.write('HTTP/1.1 200 Connection established\r\n\r\n');
      socket.on('data', (chunk) => tunnelled.push(chunk));
      socket.pipe(target).pipe(socket);
    });
    target.on('error', () => socket.end('HTTP/1.1 502 Bad Gateway\r\n\r\n'));
    socket.on('error', () => {}).on('close', () => target.destroy());
  });
  return { ...proxy, tunnelled };
}
