import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import type { Socket } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import { type Endpoint, type NetworkPolicy, TaskError } from '@stepwell/model';
import { abortable } from '../network/abortable.ts';
import { nameOf } from '../network/address.ts';
import { allowedAddresses } from '../network/allowed-addresses.ts';
import { secureSocket } from '../network/connecting.ts';
import { explainNetworkError } from '../network/network-error.ts';
import { openSocket } from '../network/open-socket.ts';
import { type TlsInput, tlsOptions } from '../network/tls.ts';
import type { ChosenProxy } from './proxy-choice.ts';
import { describeStatus, retryAdvice } from './status.ts';
import { endpointOf } from './urls.ts';

/** Everything that decides what a connection is. Only requests with equal routes may share one. */
export interface Route {
  origin: string;
  tls: TlsInput | undefined;
  proxy: ChosenProxy | undefined;
  protectedEndpoints: Endpoint[];
}

// Behind a proxy there is often no DNS for outside names, and a look-up then hangs for many seconds.
const LOCAL_LOOKUP_MS = 2000;

/** A socket that is ready for HTTP. For plain HTTP through a proxy, it leads to the proxy. */
export async function openRoute({ origin, tls, proxy }: Route, policy: NetworkPolicy, signal: AbortSignal) {
  const url = new URL(origin);
  const target = endpointOf(url);
  const options = url.protocol === 'https:' ? tlsOptions(tls) : undefined;
  if (proxy) await checkProxiedTarget(target, policy, signal);
  const socket = proxy ? await reachProxy(proxy, policy, signal) : await openSocket(target, policy, signal);
  // A firewall drops a connection that is silent for minutes, as one is while a slow server works.
  socket.setKeepAlive(true, 60_000);
  if (!options) return socket;
  if (proxy) await openTunnel(socket, target, proxy, signal);
  return startTls(socket, target, options, signal);
}

/** The proxy resolves the name itself, so a name that is unknown here is left to it. */
async function checkProxiedTarget({ host, port }: Endpoint, policy: NetworkPolicy, signal: AbortSignal) {
  // Not every resolver knows that these names are loopback, but the proxy's may.
  const local = { host: /(^|\.)localhost\.?$/.test(host) ? '127.0.0.1' : host, port };
  try {
    await abortable(allowedAddresses(local, policy), signal, AbortSignal.timeout(LOCAL_LOOKUP_MS));
  } catch (error) {
    if (error instanceof TaskError) throw error;
    signal.throwIfAborted();
  }
}

async function reachProxy({ endpoint, secure, ca }: ChosenProxy, policy: NetworkPolicy, signal: AbortSignal) {
  const options = secure ? tlsOptions({ ca, verify: true }) : undefined;
  try {
    const socket = await openSocket(endpoint, policy, signal);
    return options ? await startTls(socket, endpoint, options, signal) : socket;
  } catch (error) {
    if (!(error instanceof TaskError)) throw error;
    const { message, code, retryable } = error;
    throw new TaskError(`The proxy cannot be used. ${message.replace('tls.ca', 'proxy.ca')}`, { code, retryable });
  }
}

async function openTunnel(socket: Socket, target: Endpoint, proxy: ChosenProxy, signal: AbortSignal) {
  const authority = nameOf(target);
  try {
    const headers = { host: authority, connection: 'keep-alive', ...proxy.headers };
    const connect = request({ method: 'CONNECT', path: authority, headers, createConnection: () => socket });
    // Destroying the socket below makes the request emit an error that nobody waits for any more.
    connect.on('error', () => {}).end();
    const [{ statusCode: status = 0, headers: replyHeaders }] = (await once(connect, 'connect', { signal })) as [
      IncomingMessage,
    ];
    if (status >= 200 && status < 300) return;
    const hint = status === 407 ? '. Its user name or password is wrong or missing' : '';
    throw new TaskError(`The proxy refused a connection to ${authority} with ${describeStatus(status)}${hint}`, {
      code: 'PROXY_REFUSED',
      ...retryAdvice(status, { 'retry-after': replyHeaders['retry-after'], date: replyHeaders.date }),
    });
  } catch (error) {
    socket.destroy();
    throw explainNetworkError(error, proxy.endpoint) ?? error;
  }
}

function startTls(socket: Socket, endpoint: Endpoint, options: ConnectionOptions, signal: AbortSignal) {
  return secureSocket(socket, endpoint, { ...options, ALPNProtocols: ['http/1.1'] }, signal).then((secured) =>
    // TLS 1.3 refuses a client after the handshake. Left open, the socket would go on to report a mere hang-up.
    secured.once('error', () => secured.destroy()),
  );
}
