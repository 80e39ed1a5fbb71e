import { operation, type Paths, parameter } from './operation.ts';

/** Single sign-on by OpenID Connect. */
export function signInPaths(): Paths {
  const open = { tag: 'server', isPublic: true };
  const provider = parameter('path', 'provider', "The identity provider's name");
  return {
    '/sign-in': {
      get: operation({
        ...open,
        id: 'list_sign_ins',
        summary: 'Lists the OpenID Connect providers',
        replies: { 200: {} },
      }),
    },
    '/sign-in/{provider}': {
      get: operation({
        ...open,
        id: 'begin_sign_in',
        summary: 'Sends a browser to the provider',
        parameters: [provider, parameter('query', 'returnTo', 'The path on this server to end at')],
        replies: { 303: null },
      }),
    },
    '/sign-in/{provider}/callback': {
      get: operation({
        ...open,
        id: 'finish_sign_in',
        summary: 'Where the provider sends the browser back. Sets the session cookie',
        parameters: [provider],
        replies: { 303: null },
      }),
    },
  };
}
