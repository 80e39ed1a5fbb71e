import { listAudit, listLocks, maintenanceOf, maintenanceSchema, setMaintenance } from '@stepwell/workspace';
import { Router } from 'express';
import { actorOf } from '../authentication.ts';
import { jsonSchemaOf } from '../openapi/schemas.ts';
import { checkedBody } from '../request-body.ts';
import type { ServerContext } from '../server-context.ts';

/** What concerns the server as a whole. */
export function installationRoutes({ workspace, version }: ServerContext): Router {
  const router = Router();
  router.get('/version', (_, response) => void response.json({ version }));
  router.get('/audit', async (request, response) => {
    response.json(await workspace.read(actorOf(response), (scope) => listAudit(scope, { ...request.query })));
  });
  router.get('/maintenance', async (_, response) => void response.json(await maintenanceOf(workspace.store.read)));
  router.put('/maintenance', async (request, response) => {
    const wanted = await checkedBody(maintenanceSchema, request, response);
    response.json(await workspace.write(actorOf(response), (scope) => setMaintenance(scope, wanted)));
  });
  router.get('/lock', async (_, response) => void response.json(await workspace.read(actorOf(response), listLocks)));
  router.get('/task_type', (_, response) => {
    const items = [...workspace.taskTypes.values()].map(
      ({ type, description, input, output, secretFields, defaultTimeout, examples }) => ({
        type,
        description,
        secretFields,
        defaultTimeout,
        examples,
        input: jsonSchemaOf(input),
        output: jsonSchemaOf(output),
      }),
    );
    response.json({ items, next: null });
  });
  return router;
}
