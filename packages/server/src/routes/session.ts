import { type Actor, NotSignedInError, SESSION_LIFETIME } from '@stepwell/workspace';
import { type CookieOptions, type Request, Router } from 'express';
import { z } from 'zod';
import { callerOf, csrfTokenOf, identify, requireCaller, SESSION_COOKIE, sessionOf } from '../authentication.ts';
import { HttpError } from '../problems.ts';
import { isSet } from '../request.ts';
import { checkedBody } from '../request-body.ts';
import type { ServerContext } from '../server-context.ts';
import { refuseOtherParameters } from '../write-query.ts';

export const signInSchema = z
  .strictObject({
    name: z.string().optional(),
    password: z.string().max(1024).optional(),
    token: z.string().optional().describe("In place of name and password: a one-time link's token, or an API token"),
  })
  .refine(({ name, password, token }) => token !== undefined || (name !== undefined && password !== undefined), {
    path: ['password'],
    message: 'give name and password, or a token',
  });

/** Signing in and out, and who the caller is. */
export function sessionRoutes({ workspace }: ServerContext): Router {
  const router = Router();
  const signedIn = requireCaller(workspace);

  router.post('/session', async (request, response) => {
    refuseOtherParameters(request);
    // A form on another site cannot send this type, and so cannot sign a visitor in as somebody else.
    if (!request.is('application/json')) throw new HttpError(415, 'Sign in with Content-Type: application/json');
    const { name = '', password = '', token } = await checkedBody(signInSchema, request, response, 16 * 1024);
    const address = request.ip ?? '';
    const { signIn } = workspace;
    const session = await (token === undefined
      ? signIn.withPassword(name.trim(), password, address)
      : signIn.withToken(token.trim(), address));
    response.cookie(SESSION_COOKIE, session.token, { ...cookieOptions(request), maxAge: SESSION_LIFETIME });
    response.status(201).json({ ...describe(session.actor), csrfToken: csrfTokenOf(session.token) });
  });

  // A browser logs each 401 as an error, so a page that only wants to know asks with `?optional`.
  router.get('/session', async (request, response, next) => {
    if (!isSet(request, 'optional')) return next();
    await identify(workspace, request).then(
      () => next(),
      (error) => (error instanceof NotSignedInError ? response.json({ user: null }) : next(error)),
    );
  });
  router.get('/session', signedIn, (request, response) => {
    const { actor, token } = callerOf(response);
    const csrfToken = token.kind === 'session' ? csrfTokenOf(sessionOf(request) ?? '') : undefined;
    response.json({ ...describe(actor), tokenId: token.id, csrfToken });
  });

  router.delete('/session', signedIn, async (request, response) => {
    refuseOtherParameters(request);
    await workspace.signIn.signOut(callerOf(response));
    response.clearCookie(SESSION_COOKIE, cookieOptions(request)).status(204).end();
  });
  return router;
}

export function cookieOptions(request: Request): CookieOptions {
  return { httpOnly: true, sameSite: 'lax', secure: request.secure, path: '/' };
}

function describe({ id, name, roles, rights }: Actor) {
  return {
    user: { id, name },
    roles: roles.map((role) => ({ name: role.name, propagate: role.propagate })),
    permissions: rights.permissions,
  };
}
