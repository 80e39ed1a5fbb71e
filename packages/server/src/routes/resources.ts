import {
  type AnyResource,
  actionOf,
  deleteRecord,
  presentChanged,
  presentRecord,
  runAction,
  type SaveRequest,
  saveRecord,
  type Workspace,
} from '@stepwell/workspace';
import { type Request, type Response, Router } from 'express';
import { actorOf } from '../authentication.ts';
import { HttpError } from '../problems.ts';
import { expectedVersion, isSet } from '../request.ts';
import { jsonBody } from '../request-body.ts';
import type { ServerContext } from '../server-context.ts';

type Params = { type: string; name?: string; action?: string };

/** The routes that every type has. */
export function resourceRoutes({ workspace }: ServerContext): Router {
  const router = Router();

  router.get('/:type', async (request, response) => {
    const resource = workspace.resource(request.params.type);
    response.json(await workspace.read(actorOf(response), (scope) => resource.list(scope, { ...request.query })));
  });
  router.get('/:type/:name', async (request, response) => {
    const resource = workspace.resource(request.params.type);
    sendRecord(response, await workspace.read(actorOf(response), (scope) => resource.get(scope, request.params.name)));
  });
  router.post('/:type', (request, response) => save(workspace, request, response, 'create'));
  router.put('/:type/:name', (request, response) => save(workspace, request, response, 'replace'));
  router.patch('/:type/:name', (request, response) => save(workspace, request, response, 'update'));
  router.delete('/:type/:name', async (request, response) => {
    const type = recordTypeOf(workspace.resource(request.params.type), response);
    const options = { ifVersion: expectedVersion(request), purge: isSet(request, 'purge') };
    const deleted = await workspace.write(actorOf(response), (scope) =>
      deleteRecord(scope, type, request.params.name, options),
    );
    if (deleted?.isDeferred) response.status(202).json(deleted);
    else response.status(204).end();
  });
  router.get('/:type/:name/:action', (request, response) => act(workspace, request, response));
  router.post('/:type/:name/:action', (request, response) => act(workspace, request, response));
  return router;
}

async function save(workspace: Workspace, request: Request<Params>, response: Response, mode: SaveRequest['mode']) {
  const type = recordTypeOf(workspace.resource(request.params.type), response);
  const fields = (await jsonBody(request, response)) ?? {};
  const wanted = { mode, selector: request.params.name, fields, ifVersion: expectedVersion(request) };
  const actor = actorOf(response);
  const { shown, result, source } = await workspace.write(actor, async (scope) => {
    const { record, result, shownOnce } = await saveRecord(scope, type, wanted);
    const visible = (result === 'created' ? presentRecord : presentChanged)(scope, type, record);
    return { shown: { ...visible, ...shownOnce }, result, source: record.source };
  });
  if (result === 'created')
    response.status(201).location(`${request.baseUrl}/${type.type}/${encodeURIComponent(shown.name)}`);
  if (!source?.path || result === 'unchanged') return sendRecord(response, shown);

  const warning = `This record comes from ${source.path} in the ${source.owner.type} "${source.owner.name}", and the next sync overwrites this edit`;
  response.set('Warning', '299 stepwell "The next sync overwrites this edit"');
  sendRecord(response, { ...shown, warnings: [warning] });
}

async function act(workspace: Workspace, request: Request<Required<Params>>, response: Response) {
  const { type, name, action } = request.params;
  const resource = workspace.resource(type);
  const { mode } = actionOf(resource, action);
  const isPost = request.method === 'POST';
  if (!isPost && mode !== 'read') throw notAllowed(response, 'POST', `The action "${action}" takes a POST`);
  const input = isPost ? await jsonBody(request, response) : { ...request.query };
  const result = await workspace[mode === 'write' ? 'write' : 'read'](actorOf(response), (scope) =>
    runAction(scope, resource, name, action, input),
  );
  response.json(result ?? {});
}

function recordTypeOf({ recordType, isWrittenByServer }: AnyResource, response: Response) {
  if (!recordType || isWrittenByServer) throw notAllowed(response, 'GET', String(isWrittenByServer));
  return recordType;
}

function notAllowed(response: Response, allowed: string, message: string): HttpError {
  response.set('Allow', allowed);
  return new HttpError(405, message);
}

function sendRecord(response: Response, record: object): void {
  if ('version' in record) response.set('ETag', `"${record.version}"`);
  response.json(record);
}
