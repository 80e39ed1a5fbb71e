import { isEnded, parseDuration, withoutSignatures } from '@stepwell/model';
import type { ExecutionHead } from '@stepwell/store';
import {
  bodyTooLarge,
  CallRefusedError,
  groupByName,
  LARGEST_WEBHOOK_BODY,
  type Received,
  type Reply,
  replyOf,
  type Webhook,
  type WebhookCall,
  WebhookReceiver,
} from '@stepwell/triggers';
import { watchExecution } from '@stepwell/workspace';
import { type Request, type Response, Router } from 'express';
import { problemOf, sendProblem, statusOf } from '../problems.ts';
import { headersOf, isSet, searchOf, whileOpen } from '../request.ts';
import type { ServerContext } from '../server-context.ts';

const CALL_PATH = /^(?:\/api\/(?:v1|latest))?\/webhook\/([^/]+)\/call(?=\/|$)/;

/** Without `allow-same-origin` a page has an origin of its own, so it gets nothing from the console's cookies. */
const SANDBOX = 'sandbox allow-scripts allow-forms allow-popups allow-modals allow-downloads';

/** The calls of webhooks, at the root and below the API. They bring their own authentication. */
export function webhookRoutes({ workspace, stopping }: ServerContext): Router {
  const { store } = workspace;
  const receiver = new WebhookReceiver(workspace);

  async function receive(webhook: Webhook, request: Request, response: Response): Promise<Received> {
    const call = callOf(request);
    let unreadSize: number | undefined = Number(request.get('Content-Length') ?? LARGEST_WEBHOOK_BODY + 1);
    try {
      call.body = await rawBody(request);
      unreadSize = undefined;
      return await receiver.receive(webhook, call);
    } catch (error) {
      if (!(error instanceof Error)) throw error;
      const status = statusOf(error);
      if (error instanceof CallRefusedError) response.set(error.headers);
      if (status < 500 || error instanceof CallRefusedError)
        await receiver.refused(webhook, call, error, status, unreadSize);
      throw error;
    }
  }

  async function answer(response: Response, execution: ExecutionHead): Promise<void> {
    const { id, status } = execution;
    const reply = await replyOf(store, execution);
    if (reply) return sendReply(response, reply);
    if (!isEnded(status)) {
      sendAccepted(response, execution);
    } else if (status === 'ENDED_SUCCESS') {
      response.json(withoutSignatures((await store.read.executions.values(id, ['output'])).output));
    } else {
      const detail = `The flow ${status === 'ENDED_ERROR' ? 'failed' : 'was cancelled'}. Its execution is ${id}`;
      sendProblem(response, { ...problemOf(500, 'ExecutionError', detail), executionId: id });
    }
  }

  return Router().all(CALL_PATH, async (request, response) => {
    response.set({ 'Cache-Control': 'no-store', 'Content-Security-Policy': SANDBOX });
    const webhook = await receiver.find(String(request.params[0]));
    const isAsync = isSet(request, 'async');
    const received = await receive(webhook, request, response);
    if ('challenge' in received) return void response.json(received);

    const { id } = received.execution;
    response.set('Stepwell-Execution-Id', id);
    const waitMs = isAsync ? 0 : parseDuration(webhook.spec.wait);
    if (waitMs === 0) return sendAccepted(response, received.execution);
    const waiting = whileOpen(response, stopping, waitMs);
    const execution = await watchExecution(store, id, waiting, ({ details }) => details.hasReplied === true);
    await answer(response, execution ?? received.execution);
  });
}

function sendAccepted(response: Response, { id, status }: ExecutionHead): void {
  const url = `/api/v1/execution/${id}`;
  response.status(202).location(url).json({ id, status, url });
}

function sendReply(response: Response, { status, headers, body }: Reply): void {
  // A sandboxed page is a stranger to this origin, and may want an image or a script from the same webhook.
  response.setHeader('Cross-Origin-Resource-Policy', 'cross-origin');
  for (const [name, value] of Object.entries(headers)) {
    // A second policy can only narrow the first.
    response.setHeader(name, name === 'content-security-policy' ? [SANDBOX, value] : value);
  }
  response.status(status).end(body);
}

function callOf(request: Request): WebhookCall {
  const query = searchOf(request);
  query.delete('async');
  return {
    method: request.method,
    path: decodedPath(request.path.replace(CALL_PATH, '') || '/'),
    query: groupByName(query),
    headers: headersOf(request),
    body: Buffer.alloc(0),
    address: request.ip ?? '',
  };
}

/** An encoded slash stays encoded, so that the segments can still be told apart. */
function decodedPath(path: string): string {
  try {
    return decodeURIComponent(path.replace(/%2F/gi, '%252F'));
  } catch {
    return path;
  }
}

/** Express's own reader would decompress it, and a signature is over the bytes as they were sent. */
async function rawBody(request: Request): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    if (Number(request.get('Content-Length')) > LARGEST_WEBHOOK_BODY) throw bodyTooLarge();
    for await (const chunk of request.iterator({ destroyOnReturn: false })) {
      size += chunk.length;
      if (size > LARGEST_WEBHOOK_BODY) throw bodyTooLarge();
      chunks.push(chunk);
    }
  } finally {
    // The rest is read and dropped, so that the sender gets to see the refusal.
    request.resume();
  }
  return Buffer.concat(chunks);
}
