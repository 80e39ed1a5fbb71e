import { createHash, timingSafeEqual } from 'node:crypto';
import { PermissionDeniedError } from '@stepwell/model';
import { type Actor, type Caller, NotSignedInError, type Workspace } from '@stepwell/workspace';
import { parse } from 'cookie';
import type { Request, RequestHandler, Response } from 'express';

export const SESSION_COOKIE = 'stepwell_session';
const CSRF_HEADER = 'X-CSRF-Token';

/** Who sent this request: the holder of a bearer token, or of a session cookie. */
export async function identify({ signIn }: Workspace, request: Request): Promise<Caller> {
  const header = request.get('Authorization');
  if (header !== undefined) {
    const token = /^Bearer\s+(.+)$/i.exec(header)?.[1];
    if (!token) throw new NotSignedInError('The Authorization header must be: Bearer TOKEN');
    return signIn.authenticate(token.trim());
  }
  const session = sessionOf(request);
  if (session === undefined) throw new NotSignedInError('Sign in, or send a token as: Authorization: Bearer TOKEN');
  const caller = await signIn.authenticate(session, ['session']);
  // Another site can make a browser send the cookie, but can neither read this value nor set a header.
  if (!['GET', 'HEAD'].includes(request.method) && !isSame(request.get(CSRF_HEADER) ?? '', csrfTokenOf(session))) {
    throw new PermissionDeniedError(
      `With a session cookie, a change needs the header ${CSRF_HEADER}. GET /session gives its value`,
    );
  }
  return caller;
}

export function requireCaller(workspace: Workspace): RequestHandler {
  return async (request, response, next) => {
    response.locals.caller = await identify(workspace, request);
    next();
  };
}

export function callerOf(response: Response): Caller {
  return response.locals.caller;
}

export function actorOf(response: Response): Actor {
  return callerOf(response).actor;
}

export function sessionOf(request: Request): string | undefined {
  return parse(request.get('Cookie') ?? '')[SESSION_COOKIE];
}

export function csrfTokenOf(session: string): string {
  return createHash('sha256').update(`csrf:${session}`).digest('base64url');
}

export function isSame(given: string, expected: string): boolean {
  const [left, right] = [Buffer.from(given), Buffer.from(expected)];
  return left.length === right.length && timingSafeEqual(left, right);
}
