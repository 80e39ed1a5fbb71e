import { Router } from 'express';
import { HttpError } from '../problems.ts';
import type { ServerContext } from '../server-context.ts';

/** The Model Context Protocol. Its SDK is loaded when the first client comes. */
export function mcpRoutes(context: ServerContext): Router {
  const router = Router();
  router.post('/mcp', async (request, response) => {
    const origin = request.get('Origin');
    // The protocol asks for this check, against pages that have a name of theirs resolve to this server.
    if (origin !== undefined && origin !== new URL(context.workspace.publicUrl).origin)
      throw new HttpError(403, 'A page of another origin may not call the MCP endpoint');
    const { serveMcp } = await import('../mcp/serve.ts');
    await serveMcp(context, request, response);
  });
  router.all('/mcp', (_, response) => {
    response.set('Allow', 'POST');
    throw new HttpError(405, 'The MCP endpoint takes only POST. It keeps no sessions, and has no stream of its own');
  });
  return router;
}
