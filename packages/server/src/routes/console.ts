import { join } from 'node:path';
import { Router } from 'express';
import { sendCompressed } from '../compressed-file.ts';
import type { ServerContext } from '../server-context.ts';

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "connect-src 'self'",
  // Monaco writes style elements and attributes, and takes no nonce. A style can fetch nothing from another host.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const GUARDS = { 'Content-Security-Policy': POLICY, 'X-Frame-Options': 'DENY' };
const NOT_A_PAGE = /^\/(api|assets|webhook)(\/|$)/i;

/** The web console. It routes in the browser, so any address that a browser opens gets the same page. */
export function consoleRoutes({ builtFolder }: ServerContext): Router {
  const folder = join(builtFolder, 'console');
  const router = Router();
  router.get(/^\/assets\/[\w-][\w.-]{0,200}$/, (request, response) =>
    // The name of each holds a hash of its content.
    sendCompressed(request, response, join(folder, request.path), {
      ...GUARDS,
      'Cache-Control': 'public, max-age=31536000, immutable',
    }),
  );
  router.get(/^\//, (request, response, next) => {
    const wantsPage = request.path === '/' || request.get('Accept')?.includes('text/html');
    if (!wantsPage || NOT_A_PAGE.test(request.path)) return next();
    return sendCompressed(request, response, join(folder, 'index.html'), { ...GUARDS, 'Cache-Control': 'no-cache' });
  });
  return router;
}
