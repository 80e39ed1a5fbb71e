import { createMcpHandler, McpServer, ProtocolError, ProtocolErrorCode } from '@modelcontextprotocol/server';
import { type Fields, shorten, suggestion } from '@stepwell/model';
import { findOffers } from '@stepwell/self-service';
import type { Request, Response } from 'express';
import { actorOf } from '../authentication.ts';
import { toProblem } from '../problems.ts';
import { headersOf, waitTime, whileOpen } from '../request.ts';
import { jsonBody } from '../request-body.ts';
import type { ServerContext } from '../server-context.ts';
import { flowTool } from './flow-tools.ts';
import { GENERAL_TOOLS } from './general-tools.ts';
import { orderTool } from './object-tools.ts';
import { answer, type Tool } from './tool.ts';

const INSTRUCTIONS =
  'Stepwell runs operations flows and keeps ordered objects, such as databases. The run_ and order_ tools act on real ' +
  'systems with the rights of your user. What takes long goes on in the background: follow it with get_execution or ' +
  'get_object, and do not start it again.';

/** Answers one request with a server of its own, so any of several servers can take the next, and rights are always today's. */
export async function serveMcp(context: ServerContext, request: Request, response: Response): Promise<void> {
  const { workspace, stopping, version } = context;
  const actor = actorOf(response);
  // The official clients give up on a call after 60 seconds.
  const { wait = '45s', ...filters } = request.query;
  const waitMs = waitTime(wait);
  const parsedBody = await jsonBody(request, response);

  function explained(error: Error): string {
    const { status, name, detail } = toProblem(error);
    if (status >= 500) workspace.logger.error({ error }, 'An MCP request failed');
    return `${name}: ${detail}`;
  }
  async function tools(): Promise<Tool[]> {
    const offers = await workspace
      .read(actor, (scope) => findOffers(scope, filters))
      .catch((error) => Promise.reject(new Error(explained(error))));
    return [...GENERAL_TOOLS, ...offers.map((offer) => (offer.type === 'flow' ? flowTool(offer) : orderTool(offer)))];
  }

  const handler = createMcpHandler(
    () => {
      const mcp = new McpServer({ name: 'stepwell', version }, { instructions: INSTRUCTIONS });
      mcp.server.registerCapabilities({ tools: {} });
      mcp.server.setRequestHandler('tools/list', async () => ({
        tools: (await tools()).map(({ definition }) => definition),
      }));
      mcp.server.setRequestHandler('tools/call', async ({ params }, { mcpReq }) => {
        const tool = named(GENERAL_TOOLS, params.name) ?? required(await tools(), params.name);
        const progressToken = mcpReq._meta?.progressToken;
        let [progress, last] = [0, ''];
        async function report(message: string) {
          if (progressToken === undefined || message === last) return;
          last = message;
          const notice = { method: 'notifications/progress', params: { progressToken, progress: ++progress, message } };
          // A client that has left gets no answer either.
          await mcpReq.notify(notice).catch(() => {});
        }
        const call = { workspace, actor, filters, report, waiting: whileOpen(response, stopping, waitMs) };
        return tool
          .call(call, (params.arguments ?? {}) as Fields)
          .catch((error) => answer(explained(error), undefined, true));
      });
      return mcp;
    },
    { maxSubscriptions: 0, onerror: (error) => workspace.logger.debug({ error }, 'An MCP request was refused') },
  );
  const reply = await handler.fetch(asFetchRequest(workspace.publicUrl, request, response), { parsedBody });
  response.status(reply.status).setHeaders(reply.headers).flushHeaders();
  for await (const chunk of reply.body ?? []) response.write(chunk);
  response.end();
}

function named(tools: Tool[], name: string): Tool | undefined {
  return tools.find(({ definition }) => definition.name === name);
}

/** The same words for a tool that does not exist and one that is not for this caller. */
function required(tools: Tool[], name: string): Tool {
  const tool = named(tools, name);
  if (tool) return tool;
  const known = tools.map(({ definition }) => definition.name);
  const given = shorten(name, 200);
  throw new ProtocolError(ProtocolErrorCode.InvalidParams, `You have no tool "${given}"${suggestion(given, known)}`);
}

/** Without its body, which has been read. */
function asFetchRequest(publicUrl: string, request: Request, response: Response): globalThis.Request {
  const leaving = new AbortController();
  response.once('close', () => leaving.abort());
  const headers = headersOf(request);
  return new globalThis.Request(`${publicUrl}/api/v1/mcp`, { method: 'POST', headers, signal: leaving.signal });
}
