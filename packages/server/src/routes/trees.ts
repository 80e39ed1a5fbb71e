import {
  acceptPush,
  exportProject,
  importRecords,
  importSchema,
  installRequested,
  installSchema,
  syncAll,
} from '@stepwell/git-sync';
import { DEFAULT_PROJECT, parseInput } from '@stepwell/model';
import express, { Router } from 'express';
import { z } from 'zod';
import { actorOf } from '../authentication.ts';
import { jsonBody } from '../request.ts';
import type { ServerContext } from '../server-context.ts';
import { LARGEST_REQUEST } from './apply.ts';

const exportSchema = z.strictObject({
  project: z.string().default(DEFAULT_PROJECT),
  type: z.preprocess((given) => [given].flat(), z.array(z.string())).optional(),
});

/** Records from and to folders and repositories. */
export function treeRoutes({ workspace, trees }: ServerContext): Router {
  const router = Router();
  const invalid = 'The request is not valid';

  router.patch('/git_config', async (_, response) => {
    response.json({ items: await syncAll(workspace, actorOf(response), trees) });
  });
  router.post('/import', async (request, response) => {
    const wanted = parseInput(importSchema, (await jsonBody(request, response, LARGEST_REQUEST)) ?? {}, invalid);
    response.json(await importRecords(workspace, actorOf(response), wanted));
  });
  router.get('/export', async (request, response) => {
    const { project, type } = parseInput(exportSchema, { ...request.query }, invalid);
    response.json(await workspace.read(actorOf(response), (scope) => exportProject(scope, project, type)));
  });
  router.post('/bundle/install', async (request, response) => {
    const wanted = parseInput(installSchema, (await jsonBody(request, response, LARGEST_REQUEST)) ?? {}, invalid);
    response.json(await installRequested(workspace, actorOf(response), wanted, trees));
  });
  return router;
}

/** For a Git host, which has no token and signs instead. */
export function pushRoutes({ workspace }: ServerContext): Router {
  const readRaw = express.raw({ type: () => true, limit: '25mb' });
  return Router().post('/git_config/:name/push', async (request, response) => {
    const body = () =>
      new Promise<Buffer>((resolve, reject) =>
        readRaw(request, response, (error) => (error ? reject(error) : resolve(request.body ?? Buffer.alloc(0)))),
      );
    const headers = Object.fromEntries(Object.entries(request.headers).map(([name, value]) => [name, String(value)]));
    await acceptPush(workspace, request.params.name, { headers, body });
    response.status(202).json({});
  });
}
