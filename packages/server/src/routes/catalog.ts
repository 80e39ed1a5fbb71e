import { writeYaml } from '@stepwell/git-sync';
import { backstageEntities, catalogGraph, searchCatalog } from '@stepwell/self-service';
import { Router } from 'express';
import { actorOf } from '../authentication.ts';
import type { ServerContext } from '../server-context.ts';

/** What the caller may order or run, and how it hangs together. */
export function catalogRoutes({ workspace }: ServerContext): Router {
  const router = Router();
  router.get('/catalog', async (request, response) => {
    response.json(await workspace.read(actorOf(response), (scope) => searchCatalog(scope, { ...request.query })));
  });
  router.get('/catalog/graph', async (request, response) => {
    response.json(await workspace.read(actorOf(response), (scope) => catalogGraph(scope, { ...request.query })));
  });
  router.get('/catalog/catalog-info.yaml', async (request, response) => {
    const entities = await workspace.read(actorOf(response), (scope) => backstageEntities(scope, { ...request.query }));
    response.attachment('catalog-info.yaml').type('application/yaml').send(entities.map(writeYaml).join('---\n'));
  });
  return router;
}
