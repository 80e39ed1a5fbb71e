import { TaskError } from '@stepwell/model';
import type { HttpReply } from '../http/http-client.ts';
import type { NamedValues } from '../http/schemas.ts';
import { bareUrl, parseHttpUrl } from '../http/urls.ts';
import type { TlsInput } from '../network/tls.ts';

/** One request in a chain of redirects. */
export interface Hop {
  url: URL;
  method: string;
  /** The user's, with names in lower case. */
  headers: NamedValues;
  tls: TlsInput | undefined;
  sendsBody: boolean;
  /** False from the moment that the chain has left the first origin, even if it comes back. */
  sendsCredentials: boolean;
}

// Any header can hold a credential, so another origin gets only those known to hold none.
const HARMLESS_HEADER = /^(accept(-\w+)?|content-(type|language|encoding)|user-agent|range|if-[\w-]+|cache-control)$/;

export function isRedirect({ status, headers }: HttpReply): boolean {
  return [301, 302, 303, 307, 308].includes(status) && headers.location !== undefined;
}

/** The request that a redirect asks for, by the rules that browsers follow. */
export function nextHop(hop: Hop, { status, headers }: HttpReply): Hop {
  const target = parseHttpUrl(headers.location ?? '', hop.url);
  if (!target) {
    throw new TaskError(`${hop.url.origin} redirected to something that is not an http:// or https:// URL`, {
      code: 'BAD_REDIRECT',
    });
  }
  const next = { ...hop, url: new URL(bareUrl(target)) };
  if (status === 303 ? hop.method !== 'HEAD' : status <= 302 && hop.method === 'POST') {
    next.method = 'GET';
    next.sendsBody = false;
    next.headers = keepHeaders(next.headers, (name) => !name.startsWith('content-'));
  }
  if (target.origin !== hop.url.origin) {
    next.sendsCredentials = false;
    next.headers = keepHeaders(next.headers, (name) => HARMLESS_HEADER.test(name));
    next.tls = hop.tls && { ca: hop.tls.ca, verify: hop.tls.verify };
  }
  return next;
}

function keepHeaders(headers: NamedValues, keep: (name: string) => boolean): NamedValues {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => keep(name)));
}
