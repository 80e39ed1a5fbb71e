import { Router } from 'express';
import { identify } from '../authentication.ts';
import { openApiDocument } from '../openapi/document.ts';
import { objectPaths } from '../openapi/object-paths.ts';
import { webhookPaths } from '../openapi/webhook-paths.ts';
import type { ServerContext } from '../server-context.ts';

/** Anybody gets the routes of the product. Those of custom APIs and templates are added for who may read them. */
export function openApiRoutes(context: ServerContext): Router {
  const { workspace } = context;
  // Most commands begin by reading it.
  let document: ReturnType<typeof openApiDocument> | undefined;
  return Router().get('/openapi.json', async (request, response) => {
    document ??= openApiDocument(context);
    const caller = await identify(workspace, request).catch(() => undefined);
    const own = caller ? await Promise.all([webhookPaths, objectPaths].map((of) => of(workspace, caller.actor))) : [];
    response.set('Cache-Control', 'private, no-cache');
    response.json({ ...document, paths: Object.assign({}, document.paths, ...own) });
  });
}
