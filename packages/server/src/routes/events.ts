import { isEnded, parseInput } from '@stepwell/model';
import type { Change } from '@stepwell/store';
import { type Actor, isAddressedTo, loadExecution, readLogs, requireExecution } from '@stepwell/workspace';
import { type Request, type Response, Router } from 'express';
import { z } from 'zod';
import { actorOf, identify } from '../authentication.ts';
import { EventStream } from '../event-stream.ts';
import { checkedQuery, isSet, whileOpen } from '../request.ts';
import type { ServerContext } from '../server-context.ts';

/** A reader that falls further behind is told to look at the lists again. */
const MOST_WAITING = 10_000;

const lineId = z.coerce.number().int().min(0).default(0);
const oneOrMore = z.union([z.string().transform((value) => [value]), z.array(z.string())]).optional();
const eventsQuery = z.strictObject({ type: oneOrMore, id: oneOrMore, rootId: oneOrMore });

/** Live changes and logs. The caller is identified anew for each batch, so a revoked role or token ends what it allowed. */
export function eventRoutes(context: ServerContext): Router {
  const router = Router();
  router.get('/events', (request, response) => streamChanges(context, request, response));
  router.get('/execution/:id/logs', (request, response, next) => {
    const wantsStream = isSet(request, 'follow') || request.get('Accept')?.includes('text/event-stream');
    return wantsStream ? streamLogs(context, request, response) : next();
  });
  return router;
}

async function streamChanges({ workspace, stopping }: ServerContext, request: Request, response: Response) {
  const query = checkedQuery(eventsQuery, request);
  const stream = new EventStream(response, whileOpen(response, stopping));
  let waiting: Change[] = [];
  const unsubscribe = workspace.store.feed.subscribe((change) => {
    if (!isWanted(change, query)) return;
    if (waiting.push(change) > MOST_WAITING) waiting = [{ topic: 'reset' }];
    stream.wake();
  });
  try {
    for (; stream.isOpen; await stream.idle()) {
      const batch = waiting.splice(0);
      const { actor } = await identify(workspace, request);
      for (const { topic, ...change } of batch.filter((candidate) => isVisible(actor, candidate)))
        await stream.send(topic, { ...change, audience: undefined, milestone: undefined });
    }
  } finally {
    unsubscribe();
    stream.end();
  }
}

function isWanted(change: Change, { type, id, rootId }: z.output<typeof eventsQuery>): boolean {
  if (change.topic !== 'record' && change.topic !== 'execution') return change.topic === 'reset';
  const has = (wanted: string[] | undefined, value: string) => !wanted || wanted.includes(value);
  return change.topic === 'record'
    ? has(type, change.type) && has(id, change.id) && !rootId
    : has(type, 'execution') && has(id, change.id) && has(rootId, change.rootId);
}

function isVisible(actor: Actor, change: Change): boolean {
  if (change.topic === 'record') {
    return (
      change.id === actor.id ||
      actor.rights.allows('read', change) ||
      isAddressedTo(actor, { derived: { audience: change.audience } })
    );
  }
  return change.topic !== 'execution' || actor.rights.allows('read', { type: 'execution', project: change.project });
}

/** Sends `log` for each line, `status` when that of the execution changes, and `end` with the execution. */
async function streamLogs({ workspace, stopping }: ServerContext, request: Request, response: Response) {
  const find = (actor: Actor) =>
    workspace.read(actor, (scope) => requireExecution(scope, String(request.params.id), 'read'));
  const { id, rootId } = await find(actorOf(response));
  const children = isSet(request, 'children');
  let after = parseInput(lineId, request.get('Last-Event-ID') ?? request.query.after, 'after must be the id of a line');
  let shownStatus = '';

  const stream = new EventStream(response, whileOpen(response, stopping));
  const unsubscribe = workspace.store.feed.subscribe((change) => {
    const isInTree = children && change.topic === 'log' && change.rootId === rootId;
    if (isInTree || change.topic === 'reset' || change.id === id) stream.wake();
  });
  try {
    for (; stream.isOpen; await stream.idle()) {
      const { actor } = await identify(workspace, request);
      // Before the lines, so that none is missed that was written with the end.
      const execution = await find(actor);
      const page = await workspace.read(actor, (scope) => readLogs(scope, execution, { after, limit: 1000, children }));
      for (const line of page.items) await stream.send('log', line, line.id);
      after = page.last;
      const { status, statusMessage } = execution;
      if (page.next !== null) stream.wake();
      else if (isEnded(status))
        return await stream.send('end', await workspace.read(actor, (scope) => loadExecution(scope, id)));
      else if (shownStatus !== `${status} ${statusMessage}`) {
        shownStatus = `${status} ${statusMessage}`;
        await stream.send('status', { status, statusMessage });
      }
    }
  } finally {
    unsubscribe();
    stream.end();
  }
}
