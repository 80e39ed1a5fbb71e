import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import type { Endpoint, NetworkPolicy } from '@stepwell/model';
import { abortable } from './abortable.ts';
import { allowedAddresses } from './allowed-addresses.ts';
import { explainNetworkError } from './network-error.ts';

/** A TCP connection that obeys the address rule. `signal` ends the attempt to connect, not the open socket. */
export async function openSocket(endpoint: Endpoint, policy: NetworkPolicy, signal?: AbortSignal): Promise<Socket> {
  let socket: Socket | undefined;
  try {
    const addresses = await abortable(allowedAddresses(endpoint, policy), signal);
    signal?.throwIfAborted();
    socket = connect({
      ...endpoint,
      noDelay: true,
      autoSelectFamily: true,
      lookup: (_host, _options, callback) => process.nextTick(callback, null, addresses),
    });
    await once(socket, 'connect', { signal });
    return socket;
  } catch (error) {
    socket?.destroy();
    signal?.throwIfAborted();
    throw explainNetworkError(error, endpoint) ?? error;
  }
}
