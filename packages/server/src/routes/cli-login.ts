import { randomUUID } from 'node:crypto';
import { TaskError } from '@stepwell/model';
import { signInChoices } from '@stepwell/single-sign-on';
import { type Actor, audit, NotSignedInError, TooManyRequestsError, type Workspace } from '@stepwell/workspace';
import express, { type Request, Router } from 'express';
import { csrfTokenOf, isSame, sessionOf } from '../authentication.ts';
import { cliLoginCode } from '../cli-login-code.ts';
import { HttpError } from '../problems.ts';
import type { ServerContext } from '../server-context.ts';
import { confirmationPage, messagePage, type SignInLink, type Visitor } from './cli-login-page.ts';

/** The command line asks every second. */
const GRANT_LIFETIME = 2 * 60_000;

/**
 * The browser's side of `stepwell login`. The link holds the hash of a secret that only the command line knows.
 * Confirming stores that hash as a one-time sign-in token, which the command line spends at POST /session on any server
 * of the installation. So nothing is stored before a user confirms, and no token passes through the browser.
 */
export function cliLoginRoutes({ workspace }: ServerContext): Router {
  const router = Router();
  router.all('/cli-login', (request, response, next) => {
    response.set({ 'Cache-Control': 'no-store', 'X-Frame-Options': 'DENY' });
    if (/^[\da-f]{64}$/.test(hashOf(request))) next();
    else response.status(400).send(messagePage('This link is not whole. Copy all of it from the terminal.'));
  });

  router.get('/cli-login', async (request, response) => {
    response.send(confirmationPage(await visitorOf(workspace, request), await linksFor(workspace, request)));
  });

  router.post('/cli-login', express.urlencoded({ limit: '16kb' }), async (request, response) => {
    const visitor = await visitorOf(workspace, request);
    try {
      const actor = await confirmer(workspace, request, visitor);
      await grant(workspace, actor, hashOf(request), request.ip ?? '');
      response.send(messagePage(`The command line is signing in as ${actor.name}. You can close this page.`));
    } catch (error) {
      response
        .status(statusOf(error))
        .send(confirmationPage(visitor, await linksFor(workspace, request), (error as Error).message));
    }
  });
  return router;
}

function hashOf({ query }: Request): string {
  return typeof query.request === 'string' ? query.request : '';
}

async function linksFor(workspace: Workspace, request: Request): Promise<SignInLink[]> {
  const query = new URLSearchParams({ returnTo: `/cli-login?request=${hashOf(request)}` });
  return (await signInChoices(workspace)).map(({ label, url }) => ({ label, url: `${url}?${query}` }));
}

async function visitorOf({ signIn }: Workspace, request: Request): Promise<Visitor | undefined> {
  const session = sessionOf(request);
  if (session === undefined) return undefined;
  try {
    return { actor: (await signIn.authenticate(session, ['session'])).actor, csrfToken: csrfTokenOf(session) };
  } catch (error) {
    if (error instanceof NotSignedInError) return undefined;
    throw error;
  }
}

/** Who confirms: the session's user, or one who gives a password. That sets no cookie, so no other site can plant one. */
async function confirmer({ signIn }: Workspace, request: Request, visitor: Visitor | undefined): Promise<Actor> {
  const field = (name: string) => (typeof request.body?.[name] === 'string' ? request.body[name] : '');
  const isFromElsewhere = (request.get('Sec-Fetch-Site') ?? 'same-origin') !== 'same-origin';
  if (isFromElsewhere || (visitor && !isSame(field('csrf'), visitor.csrfToken)))
    throw new HttpError(403, 'That form did not come from this page, so nothing was confirmed');
  const plain = (code: string) => code.toUpperCase().replace(/[\s-]/g, '');
  if (plain(field('code')) !== plain(cliLoginCode(hashOf(request))))
    throw new HttpError(422, 'That is not the code that the terminal shows');
  if (visitor) return visitor.actor;

  const { token } = await signIn.withPassword(field('name').trim(), field('password'), request.ip ?? '');
  const caller = await signIn.authenticate(token, ['session']);
  await signIn.signOut(caller);
  return caller.actor;
}

function grant(workspace: Workspace, actor: Actor, hash: string, address: string): Promise<void> {
  return workspace.write(actor, async (scope) => {
    const { tables } = scope;
    await tables.lock('cli-login');
    const present = await tables.tokens.byHash(hash);
    // The button was pressed twice.
    if (present?.kind === 'link' && present.userId === actor.id) return;
    if (present) throw new HttpError(409, 'This link has been used already. Run stepwell login again');
    const createdAt = Date.now();
    await tables.tokens.add({
      id: randomUUID(),
      userId: actor.id,
      kind: 'link',
      hash,
      name: 'Command line sign-in',
      lifetime: GRANT_LIFETIME,
      createdAt,
      expiresAt: createdAt + GRANT_LIFETIME,
    });
    await audit(scope, 'confirm-cli-login', actor, { address });
  });
}

/** Throws on what is not the visitor's doing. */
function statusOf(error: unknown): number {
  if (error instanceof HttpError) return error.status;
  if (error instanceof NotSignedInError) return 403;
  if (error instanceof TooManyRequestsError) return 429;
  if (error instanceof TaskError) return 502;
  throw error;
}
