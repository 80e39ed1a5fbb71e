import {
  acceptPush,
  exportProject,
  importRecords,
  importSchema,
  installRequested,
  installSchema,
  syncAll,
} from '@stepwell/git-sync';
import { DEFAULT_PROJECT } from '@stepwell/model';
import { Router } from 'express';
import { z } from 'zod';
import { actorOf } from '../authentication.ts';
import { checkedQuery, headersOf } from '../request.ts';
import { bodyBytes, checkedBody, LARGEST_BATCH } from '../request-body.ts';
import type { ServerContext } from '../server-context.ts';

/** GitHub sends no more than this. */
const LARGEST_PUSH = 25 * 1024 * 1024;

const exportSchema = z.strictObject({
  project: z.string().default(DEFAULT_PROJECT),
  type: z.preprocess((given) => [given].flat(), z.array(z.string())).optional(),
});

/** Records from and to folders and repositories. */
export function treeRoutes({ workspace, trees }: ServerContext): Router {
  const router = Router();

  router.patch('/git_config', async (_, response) => {
    response.json({ items: await syncAll(workspace, actorOf(response), trees) });
  });
  router.post('/import', async (request, response) => {
    const wanted = await checkedBody(importSchema, request, response, LARGEST_BATCH);
    response.json(await importRecords(workspace, actorOf(response), wanted));
  });
  router.get('/export', async (request, response) => {
    const { project, type } = checkedQuery(exportSchema, request);
    response.json(await workspace.read(actorOf(response), (scope) => exportProject(scope, project, type)));
  });
  router.post('/bundle/install', async (request, response) => {
    const wanted = await checkedBody(installSchema, request, response, LARGEST_BATCH);
    response.json(await installRequested(workspace, actorOf(response), wanted, trees));
  });
  return router;
}

/** For a Git host, which has no token and signs instead. */
export function pushRoutes({ workspace }: ServerContext): Router {
  return Router().post('/git_config/:name/push', async (request, response) => {
    const body = () => bodyBytes(request, response, LARGEST_PUSH);
    await acceptPush(workspace, request.params.name, { headers: headersOf(request), body });
    response.status(202).json({});
  });
}
