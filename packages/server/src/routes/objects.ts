import { ResourceNotFoundError } from '@stepwell/model';
import { requireRecord, runAction } from '@stepwell/workspace';
import { Router } from 'express';
import { actorOf } from '../authentication.ts';
import { searchOf } from '../request.ts';
import { jsonBody } from '../request-body.ts';
import type { ServerContext } from '../server-context.ts';

/** Each template's own routes. All but the order are those of any object, once the template is known to fit. */
export function objectRoutes({ workspace }: ServerContext): Router {
  const router = Router();

  router.post('/objects/:template', async (request, response) => {
    const [order, templates] = [await jsonBody(request, response), workspace.resource('object_template')];
    const object = await workspace.write(actorOf(response), (scope) =>
      runAction(scope, templates, request.params.template, 'order', order),
    );
    const { template, name } = object as { template: string; name: string };
    response.status(201).location(`${request.baseUrl}/objects/${[template, name].map(encodeURIComponent).join('/')}`);
    response.json(object);
  });
  router.get('/objects/:template', async (request, response, next) => {
    const template = await workspace.read(actorOf(response), (scope) =>
      requireRecord(scope, 'object_template', request.params.template, 'read'),
    );
    const query = searchOf(request);
    query.set('template', template.name);
    request.url = `/object?${query}`;
    next();
  });
  router.all('/objects/:template/:name{/:action}', async (request, response, next) => {
    const { template, name, action } = request.params;
    const object = await workspace.read(actorOf(response), (scope) => requireRecord(scope, 'object', name, 'read'));
    if (object.spec.template !== template.normalize('NFC'))
      throw new ResourceNotFoundError(`The object "${object.name}" is not a ${template}`);
    request.url = `/object/${object.id}${action ? `/${encodeURIComponent(action)}` : ''}?${searchOf(request)}`;
    next();
  });
  return router;
}
