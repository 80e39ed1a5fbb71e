import { ATTEMPT_LIFETIME, CodeFlow, signInChoices } from '@stepwell/single-sign-on';
import { SESSION_LIFETIME } from '@stepwell/workspace';
import { parse } from 'cookie';
import { type ErrorRequestHandler, type Request, Router } from 'express';
import { SESSION_COOKIE } from '../authentication.ts';
import { asHtml, plainPage } from '../plain-page.ts';
import { statusOf } from '../problems.ts';
import { searchOf } from '../request.ts';
import type { ServerContext } from '../server-context.ts';
import { cookieOptions } from './session.ts';

/** The browser's way to an OpenID Connect provider and back. */
export function singleSignOnRoutes({ workspace }: ServerContext): Router {
  const router = Router();
  const flow = new CodeFlow(workspace);
  const isHttps = workspace.publicUrl.startsWith('https:');
  const options = (request: Request) => ({ ...cookieOptions(request), secure: request.secure || isHttps });
  // One for each attempt, so that two tabs do not spoil each other's. The prefix keeps a sibling domain from planting one.
  const cookieFor = (state: string) => `${isHttps ? '__Host-' : ''}stepwell_sign_in_${state.match(/^[\w-]{12}/)?.[0]}`;

  router.get('/sign-in', async (_, response) => {
    response.json({ items: await signInChoices(workspace) });
  });

  router.get('/sign-in/:provider', async (request, response) => {
    const returnTo = searchOf(request).get('returnTo') ?? '/';
    const { url, state, ticket } = await flow.begin(request.params.provider, returnTo, request.ip ?? '');
    response.cookie(cookieFor(state), ticket, { ...options(request), maxAge: ATTEMPT_LIFETIME }).redirect(303, url);
  });

  router.get('/sign-in/:provider/callback', async (request, response) => {
    const answer = searchOf(request);
    const cookie = cookieFor(answer.get('state') ?? '');
    const ticket = parse(request.get('Cookie') ?? '')[cookie];
    response.clearCookie(cookie, options(request));
    const { token, location } = await flow.finish(request.params.provider, answer, ticket, request.ip ?? '');
    response.cookie(SESSION_COOKIE, token, { ...options(request), maxAge: SESSION_LIFETIME }).redirect(303, location);
  });

  router.use('/sign-in/:provider', answerWithPage);
  return router;
}

/** A person is looking at these replies. What is Stepwell's own fault is logged and answered as everywhere else. */
const answerWithPage: ErrorRequestHandler = (error, _, response, next) => {
  const status = statusOf(error);
  if (status === 500 || status === 503) return next(error);
  const content = `<p role="alert">${asHtml(error.message)}.</p>\n<p><a href="/">Back to the sign-in page</a></p>`;
  response.status(status === 401 ? 403 : status).send(plainPage('You are not signed in', content));
};
