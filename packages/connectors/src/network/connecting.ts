import { once } from 'node:events';
import { isIP, type Socket } from 'node:net';
import { type ConnectionOptions, connect } from 'node:tls';
import { type Endpoint, formatDuration, type TaskContext, TaskError } from '@stepwell/model';
import { nameOf } from './address.ts';
import { explainNetworkError } from './network-error.ts';

export type Caller = Pick<TaskContext, 'network' | 'signal'>;

export const CONNECT_MS = 15_000;

/** Gives `open` a signal that also aborts, with an error for the user, when the server stays silent for too long. */
export async function connectInTime<T>(
  { endpoint, connectMs, hint }: { endpoint: Endpoint; connectMs: number; hint: string },
  signal: AbortSignal,
  open: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const limited = new AbortController();
  const message = `${nameOf(endpoint)} did not answer within ${formatDuration(connectMs)}. ${hint}`;
  const giveUp = () => limited.abort(new TaskError(message, { code: 'UNREACHABLE', retryable: true }));
  const passOn = () => limited.abort(signal.reason);
  signal.throwIfAborted();
  signal.addEventListener('abort', passOn);
  const timer = setTimeout(giveUp, connectMs);
  try {
    return await open(limited.signal);
  } catch (error) {
    throw limited.signal.aborted ? limited.signal.reason : error;
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', passOn);
  }
}

/** The options that make `tls.connect` expect the right name. */
export function expectingName(host: string, options: ConnectionOptions): ConnectionOptions {
  const name = options.servername ?? host;
  // SNI may not carry an IP address, so `host` is what such a certificate is checked against.
  return { ...options, host: name, servername: isIP(name) ? undefined : name.replace(/\.$/, '') };
}

/** Turns an open socket into a TLS one, or destroys it. */
export async function secureSocket(socket: Socket, endpoint: Endpoint, tls: ConnectionOptions, signal: AbortSignal) {
  let secured: Socket | undefined;
  try {
    secured = connect({ ...expectingName(endpoint.host, tls), socket });
    await once(secured, 'secureConnect', { signal });
    return secured;
  } catch (error) {
    secured?.destroy();
    socket.destroy();
    throw explainNetworkError(error, endpoint) ?? error;
  }
}
