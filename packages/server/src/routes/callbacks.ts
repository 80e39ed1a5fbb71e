import { LIMITS, parseJsonExactly } from '@stepwell/model';
import { readForm } from '@stepwell/triggers';
import { openCallback } from '@stepwell/workspace';
import { type Request, type RequestHandler, Router } from 'express';
import { bodyBytes, charsetOf, textOf } from '../request-body.ts';
import type { ServerContext } from '../server-context.ts';

/** The one-time URLs that flows give out. Not on GET, since whatever previews a link would use it up. */
export function callbackRoutes({ workspace }: ServerContext): Router {
  const callBack: RequestHandler<{ token: string }> = async (request, response) => {
    const deliver = await openCallback(workspace, request.params.token);
    const body = readBody(request, await bodyBytes(request, response, LIMITS.valueBytes));
    await deliver({ body, query: request.query });
    response.status(202).end();
  };
  return Router().post('/callback/:token', callBack).put('/callback/:token', callBack);
}

/** JSON if it is that, whatever type it claims; else a form if it claims so; else the text. */
function readBody(request: Request, bytes: Buffer): unknown {
  const text = textOf(request, bytes);
  if (text === '') return null;
  try {
    return parseJsonExactly(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return request.is('urlencoded') ? readForm(bytes, charsetOf(request)) : text;
  }
}
