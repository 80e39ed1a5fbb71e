import { pipeline } from 'node:stream/promises';
import { LIMITS } from '@stepwell/model';
import { fileTooLarge, readFile, writeFile } from '@stepwell/workspace';
import { Router } from 'express';
import { actorOf } from '../authentication.ts';
import { HttpError } from '../problems.ts';
import { expectedVersion } from '../request.ts';
import type { ServerContext } from '../server-context.ts';

/** A file's bytes, streamed in both directions. */
export function fileContentRoutes({ workspace }: ServerContext): Router {
  const router = Router();

  router.get('/file/:name/content', async (request, response) => {
    const file = await workspace.read(actorOf(response), (scope) => readFile(scope, request.params.name));
    // As a download and in a sandbox, so that stored HTML never runs with the console's cookies.
    response
      .attachment(file.name)
      .set({ 'Content-Security-Policy': 'sandbox', 'Content-Length': String(file.size), ETag: `"${file.version}"` });
    response.setHeader('Content-Type', file.contentType);
    if (request.method === 'HEAD') response.end();
    else await pipeline(file.content, response);
  });

  router.put('/file/:name/content', async (request, response) => {
    if (Number(request.get('Content-Length')) > LIMITS.fileBytes) throw fileTooLarge();
    if ((request.get('Content-Encoding') ?? 'identity') !== 'identity')
      throw new HttpError(415, 'Send the bytes as they are, with no Content-Encoding');
    const { project } = request.query;
    const { file, created } = await writeFile(workspace, actorOf(response), {
      selector: request.params.name,
      // Left open when the upload is refused midway, so that the refusal can still be sent.
      content: request.iterator({ destroyOnReturn: false }),
      // `curl --data-binary` claims a form unless it is told otherwise.
      contentType: request.is('urlencoded') ? undefined : request.get('Content-Type'),
      project: typeof project === 'string' ? project : undefined,
      ifVersion: expectedVersion(request),
    }).finally(() => request.resume());
    response
      .status(created ? 201 : 200)
      .set('ETag', `"${file.version}"`)
      .json(file);
  });
  return router;
}
