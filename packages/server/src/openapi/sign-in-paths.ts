import { signInSchema } from '../routes/session.ts';
import { operation, type Paths, parameter } from './operation.ts';
import { jsonSchemaOf } from './schemas.ts';

/** Sessions, and single sign-on by OpenID Connect. */
export function signInPaths(): Paths {
  const open = { tag: 'server', isPublic: true };
  const provider = parameter('path', 'provider', "The identity provider's name");
  const server = { tag: 'server', replies: { 200: {} } };
  return {
    '/session': {
      post: operation({
        ...server,
        id: 'sign_in',
        summary: 'Signs in, and sets the session cookie',
        body: jsonSchemaOf(signInSchema),
        replies: { 201: {} },
        isPublic: true,
      }),
      get: operation({
        ...server,
        id: 'get_session',
        summary: 'Says who the caller is and what they may do',
        parameters: [parameter('query', 'optional', 'Gives a null `user` in place of a 401', { type: 'boolean' })],
      }),
      delete: operation({
        ...server,
        id: 'sign_out',
        summary: 'Ends the session, or revokes the token that was sent',
        replies: { 204: null },
      }),
    },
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
