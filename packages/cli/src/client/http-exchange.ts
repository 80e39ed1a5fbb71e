import type { IncomingMessage } from 'node:http';
import { Readable } from 'node:stream';

export interface Outgoing {
  method?: string;
  headers?: Record<string, string>;
  body?: string | Uint8Array | Readable;
  signal?: AbortSignal;
}

const CONNECT_MS = 10_000;

/**
 * One request, up to the reply's headers. It is not `fetch`, which takes as long to load as all the rest of a command,
 * gives up on a reply after five minutes, and follows redirects.
 */
export async function exchange(url: string, { body, ...options }: Outgoing): Promise<IncomingMessage> {
  const { request } = await (url.startsWith('https:') ? import('node:https') : import('node:http'));
  return new Promise((resolve, reject) => {
    const outgoing = request(url, { ...options, timeout: CONNECT_MS }, resolve).on('error', reject);
    outgoing.on('timeout', () => outgoing.socket?.connecting && outgoing.destroy(new Error('no answer')));
    if (body instanceof Readable) body.on('error', (error) => outgoing.destroy(error)).pipe(outgoing);
    else outgoing.end(body);
  });
}
