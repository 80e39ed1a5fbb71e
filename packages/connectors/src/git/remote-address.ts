import { isAbsolute } from 'node:path';
import { unescape as percentDecode } from 'node:querystring';
import { fileURLToPath } from 'node:url';
import { type Endpoint, InvalidInputError } from '@stepwell/model';
import { endpointOf, loginIn } from '../http/urls.ts';
import { hostSchema } from '../network/address.ts';

interface Networked extends Endpoint {
  /** The URL without its login, for messages. */
  name: string;
  username?: string;
  password?: string;
}

export type HttpAddress = Networked & { kind: 'http' };
export type SshAddress = Networked & { kind: 'ssh'; path: string };
export type RemoteAddress = HttpAddress | SshAddress | { kind: 'local'; name: string; path: string };

const FORMS = 'https://host/path, ssh://user@host:port/path or user@host:path';
const SCP_LIKE = /^(?:([^\s@/:]+)@)?(?!(?:file|https?|ssh|git):)(\[[\da-f:.]+\]|[^\s@/:]+):(?![:\\]|\/\/)(.+)$/i;

/** Git never sees this URL, so nothing in it can be an option or name a transport helper. */
export function parseRemoteUrl(given: string, { allowLocal = false } = {}): RemoteAddress {
  const text = given.trim();
  if (/\p{Cc}/u.test(text)) throw refusal('cannot hold a control character');
  if (/^(https?|ssh):\/\//i.test(text)) return parseWholeUrl(text);
  const path = isAbsolute(text) ? text : /^file:\/\/\//i.test(text) && fileURLToPath(text);
  if (path && allowLocal) return { kind: 'local', name: path, path };
  if (path) throw refusal(`cannot be a path on this machine. Give ${FORMS}`);

  const [, username, host = '', remotePath = ''] = SCP_LIKE.exec(text) ?? [];
  // With an @ in the path, this is more likely `user:password@host`, which messages must not repeat.
  if (!host || (!username && remotePath.includes('@'))) throw refusal(`must be ${FORMS}`);
  const endpoint = { host: host.replace(/^\[|\]$/g, '').toLowerCase(), port: 22 };
  return checked({ kind: 'ssh', name: `${host}:${remotePath}`, ...endpoint, username, path: remotePath });
}

export function remoteEndpoints(address: RemoteAddress): Endpoint[] {
  return address.kind === 'local' ? [] : [{ host: address.host, port: address.port }];
}

function parseWholeUrl(text: string): HttpAddress | SshAddress {
  const url = URL.parse(text);
  // Such a password makes part of itself look like the port or the path.
  if (/[?#\\]/.test(text) || /^[^/]*\/\/[^/@]*:[^/@]*\/.*@/.test(text)) {
    throw refusal(
      'cannot hold ?, # or \\, or a / before an @. Give a password as password, where it needs no encoding',
    );
  }
  if (!url) throw refusal(`must be ${FORMS}`);
  const { username, password } = loginIn(url) ?? {};
  const shared = {
    name: `${url.protocol}//${url.host}${url.pathname.replace(/\/+$/, '')}`,
    username: username || undefined,
    password: password || undefined,
    ...endpointOf(url),
  };
  if (url.protocol !== 'ssh:') return { kind: 'http', ...shared };
  const path = percentDecode(url.pathname).replace(/^\/~/, '~');
  return checked({ kind: 'ssh', ...shared, host: shared.host.toLowerCase(), port: Number(url.port || 22), path });
}

function checked(address: SshAddress): SshAddress {
  const { host, path, username = '' } = address;
  if (!hostSchema.safeParse(host).success || /^\/?$|\p{Cc}/u.test(path)) throw refusal(`must be ${FORMS}`);
  if ([host, path, username].some((part) => part.startsWith('-'))) {
    throw refusal('cannot have a user, host or path that starts with a dash');
  }
  return address;
}

function refusal(message: string): InvalidInputError {
  return new InvalidInputError(`url: ${message}`, { issues: [{ path: 'url', message }] });
}
