import { basicAuthorization } from '../http/headers.ts';
import type { HttpContext } from '../http/http-client.ts';
import { loginIn } from '../http/urls.ts';
import type { AccessTokens } from './access-tokens.ts';
import { lowerCaseNames } from './request-headers.ts';
import type { RestInput } from './schemas.ts';

export interface Credentials {
  /** The value of the Authorization header, unless the user's own header is to stand. */
  authorization?: string;
  /** Gets others after a 401. Those cannot be renewed again. */
  renew?(): Promise<Credentials>;
}

/** `auth` comes first, then the user's own Authorization header, then a login in the URL. */
export async function signIn(input: RestInput, tokens: AccessTokens, context: HttpContext): Promise<Credentials> {
  const { auth, tls, proxy } = input;
  const url = new URL(input.url);
  if (auth?.type === 'basic') return { authorization: basicAuthorization(auth, context) };
  if (auth?.type === 'bearer') return bearer(auth.token, context);
  if (auth?.type === 'oauth2') {
    const isSameHost = new URL(auth.tokenUrl).hostname === url.hostname;
    const grant = { ...auth, proxy, tls: tls && { ...tls, serverName: isSameHost ? tls.serverName : undefined } };
    const token = await tokens.get(grant, context);
    return { ...bearer(token, context), renew: async () => bearer(await tokens.get(grant, context, token), context) };
  }

  const header = lowerCaseNames(input.headers ?? {}).authorization;
  if (header !== undefined) {
    // A server that repeats a token does so without the scheme in front of it.
    const token = /^\s*\S+\s+(\S+)\s*$/.exec(String(header))?.[1];
    if (token) context.addSecret(token);
    return {};
  }
  const login = loginIn(url);
  return login ? { authorization: basicAuthorization(login, context) } : {};
}

function bearer(token: string, context: HttpContext): Credentials {
  context.addSecret(token);
  return { authorization: `Bearer ${token}` };
}
