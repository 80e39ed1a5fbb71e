import { overviewOf, overviewQuery, recentQuery, recentRunsOf } from '@stepwell/workspace';
import { Router } from 'express';
import { actorOf } from '../authentication.ts';
import { checkedQuery } from '../request.ts';
import type { ServerContext } from '../server-context.ts';
import { stateOf } from './health.ts';

/** How things stand, as far as the caller may read. */
export function overviewRoutes({ workspace, checkEngine }: ServerContext): Router {
  const router = Router();
  router.get('/overview', async (request, response) => {
    const query = checkedQuery(overviewQuery, request);
    response.json(await workspace.read(actorOf(response), (scope) => overviewOf(scope, query)));
  });
  router.get('/overview/recent', async (request, response) => {
    const query = checkedQuery(recentQuery, request);
    response.json(await workspace.read(actorOf(response), (scope) => recentRunsOf(scope, query)));
  });
  router.get('/overview/workers', async (_, response) => {
    const { read, isShared } = workspace.store;
    // A store that is not shared has no leases, and no process but this one.
    const processes = isShared ? (await read.leases.held('process/')).length : 1;
    const groups = new Map<string, number>();
    for (const { name, owner } of await read.leases.held('group/')) {
      const group = name.slice('group/'.length, -`/${owner}`.length);
      groups.set(group, (groups.get(group) ?? 0) + 1);
    }
    response.json({
      temporalAnswers: (await stateOf(checkEngine())) === 'ok',
      processes,
      groups: [...groups].map(([name, count]) => ({ name, processes: count })),
    });
  });
  return router;
}
