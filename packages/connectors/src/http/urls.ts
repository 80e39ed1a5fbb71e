import { unescape as percentDecode } from 'node:querystring';
import type { Endpoint } from '@stepwell/model';

export interface Login {
  username: string;
  password: string;
}

export function parseHttpUrl(text: string, base?: URL): URL | undefined {
  const url = URL.parse(text, base?.href);
  return url && /^https?:$/.test(url.protocol) ? url : undefined;
}

export function endpointOf(url: URL): Endpoint {
  return {
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port || (url.protocol === 'https:' ? 443 : 80)),
  };
}

/** The user name and password written into a URL. A stray `%` stands for itself. */
export function loginIn({ username, password }: URL): Login | undefined {
  return username || password ? { username: percentDecode(username), password: percentDecode(password) } : undefined;
}

/** The URL as a server sees it: with no login and no fragment. */
export function bareUrl(url: URL): string {
  return `${url.origin}${url.pathname}${url.search}`;
}
