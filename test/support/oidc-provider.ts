import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { text } from 'node:stream/consumers';
import Provider from 'oidc-provider';

export const CLIENT = { id: 'stepwell', secret: 'a client secret: 100% (odd) & long' };

const LOGIN_PAGE = `<!doctype html><link rel="icon" href="data:,"><title>Test provider</title>
<form method="post"><label>Account <input name="account"></label><button>Continue</button></form>`;

export function signingKey() {
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  return { ...privateKey.export({ format: 'jwk' }), kid: 'only' };
}

/**
 * The oidc-provider library on loopback. It insists on PKCE, and each of its refresh tokens is good once. Its clients
 * are `stepwell`, `public` (no secret) and `forgetful` (no refresh tokens). `accounts` holds the claims by `sub`, and
 * `replies` JSON to answer a path with in the library's place.
 */
export async function startOidcProvider(redirectUris, { tls = undefined } = {}) {
  const server = (tls ? createTlsServer(tls) : createServer()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const issuer = `${tls ? 'https' : 'http'}://127.0.0.1:${server.address().port}`;
  const [accounts, replies, requests] = [new Map(), new Map(), []];
  const client = { redirect_uris: redirectUris, grant_types: ['authorization_code', 'refresh_token'] };
  const lasting = ['AccessToken', 'Grant', 'IdToken', 'Interaction', 'RefreshToken', 'Session'];
  const provider = new Provider(issuer, {
    clients: [
      { ...client, client_id: CLIENT.id, client_secret: CLIENT.secret },
      { ...client, client_id: 'public', token_endpoint_auth_method: 'none' },
      { ...client, client_id: 'forgetful', client_secret: CLIENT.secret, grant_types: ['authorization_code'] },
    ],
    jwks: { keys: [signingKey()] },
    cookies: { keys: ['for the tests'] },
    claims: { profile: ['name', 'preferred_username', 'groups', 'realm_access'], email: ['email', 'email_verified'] },
    features: { devInteractions: { enabled: false } },
    ttl: Object.fromEntries(lasting.map((kind) => [kind, 7 * 86_400])),
    pkce: { required: () => true },
    issueRefreshToken: (_, asking) => asking.grantTypeAllowed('refresh_token'),
    rotateRefreshToken: true,
    findAccount: (_, sub) => accounts.has(sub) && { accountId: sub, claims: () => ({ ...accounts.get(sub), sub }) },
  });
  const serve = provider.callback();

  server.on('request', async (request, response) => {
    const { pathname } = new URL(request.url, issuer);
    requests.push(pathname);
    if (replies.has(pathname))
      return response.setHeader('Content-Type', 'application/json').end(JSON.stringify(replies.get(pathname)));
    if (!pathname.startsWith('/interaction/')) return serve(request, response);
    if (request.method === 'GET') return response.setHeader('Content-Type', 'text/html').end(LOGIN_PAGE);

    const accountId = new URLSearchParams(await text(request)).get('account');
    if (!accounts.has(accountId)) return provider.interactionFinished(request, response, { error: 'access_denied' });
    const { params } = await provider.interactionDetails(request, response);
    const grant = new provider.Grant({ accountId, clientId: params.client_id });
    grant.addOIDCScope(params.scope);
    const result = { login: { accountId }, consent: { grantId: await grant.save() } };
    await provider.interactionFinished(request, response, result);
  });

  return {
    ...{ issuer, accounts, replies, requests },
    /** Does at the provider what a browser would, and gives the URL that it is sent back to. */
    async visit(start, account) {
      const cookies = new Map();
      let url = new URL(start);
      while (url.origin === issuer) {
        const form = url.pathname.startsWith('/interaction/') && {
          method: 'POST',
          body: new URLSearchParams({ account }),
        };
        const cookie = [...cookies].map((pair) => pair.join('=')).join('; ');
        const response = await fetch(url, { ...form, headers: { cookie }, redirect: 'manual' });
        const body = await response.text();
        if (!response.headers.has('location')) throw new Error(`The provider answered ${response.status}: ${body}`);
        for (const line of response.headers.getSetCookie()) cookies.set(...line.match(/^([^=]+)=([^;]*)/).slice(1));
        url = new URL(response.headers.get('location'), url);
      }
      return url;
    },
    async stop() {
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}
