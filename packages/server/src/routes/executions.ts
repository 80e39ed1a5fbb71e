import { durationSchema, parseDuration } from '@stepwell/model';
import {
  loadExecution,
  requireExecution,
  rolesSchema,
  scriptShape,
  startFlow,
  watchExecution,
} from '@stepwell/workspace';
import { Router } from 'express';
import { z } from 'zod';
import { actorOf } from '../authentication.ts';
import { waitSignal } from '../request.ts';
import { checkedBody } from '../request-body.ts';
import type { ServerContext } from '../server-context.ts';

export const startSchema = z
  .strictObject({
    flow: z.string().optional().describe("A stored flow's name or id"),
    input: z.unknown().optional().describe('Default: {}'),
    name: z.string().min(1).max(255).optional().describe("What lists call it. Default: the flow's name"),
    roles: rolesSchema.optional().describe("In place of the caller's roles that propagate"),
    timeout: durationSchema().optional().describe('How long it may run'),
    startAt: z.iso.datetime({ offset: true }).optional().describe('Holds it until this time'),
    delay: durationSchema().optional().describe('Holds it for this long'),
    force: z.boolean().optional().describe("Starts it whatever the flow's concurrency limit and maintenance mode say"),
    ...scriptShape,
    script: scriptShape.script.optional().describe('In place of `flow`: source to run without saving it'),
    project: z.string().optional().describe('Where a `script` runs'),
  })
  .refine(({ flow, script }) => (flow === undefined) !== (script === undefined), {
    path: ['flow'],
    message: 'give a flow or a script',
  });

/** Starting and waiting. The rest of an execution's routes are those of any resource. */
export function executionRoutes({ workspace, stopping }: ServerContext): Router {
  const router = Router();
  const tables = workspace.store.read;

  router.post('/execution', async (request, response) => {
    const actor = actorOf(response);
    const body = await checkedBody(startSchema, request, response);
    const { flow, script = '', path, modules, project, timeout, startAt, delay, ...options } = body;
    const key = request.get('Idempotency-Key');
    const waiting = waitSignal(request, response, stopping);
    const { execution, isNew } = await workspace.write(actor, (scope) =>
      startFlow(scope, {
        ...options,
        flow: flow ?? { script, path, modules, project },
        timeoutMs: timeout === undefined ? undefined : parseDuration(timeout),
        startAt:
          startAt || delay ? (startAt ? Date.parse(startAt) : Date.now()) + parseDuration(delay ?? '0s') : undefined,
        ...(key && { uniqueKey: `request:${actor.id}:${key}`, mustMatch: true }),
      }),
    );
    if (waiting) await watchExecution(workspace.store, execution.id, waiting);
    response.status(isNew ? 201 : 200).location(`${request.baseUrl}/execution/${execution.id}`);
    response.json(await loadExecution({ tables }, execution.id));
  });

  router.get('/execution/:id', async (request, response) => {
    const { id } = await workspace.read(actorOf(response), (scope) =>
      requireExecution(scope, request.params.id, 'read'),
    );
    const waiting = waitSignal(request, response, stopping);
    if (waiting) await watchExecution(workspace.store, id, waiting);
    response.json(await loadExecution({ tables }, id));
  });
  return router;
}
