import { ExtraInputError, formatIssues, shorten, suggestion } from '@stepwell/model';
import { CATALOG_FILTERS } from '@stepwell/self-service';
import { type Request, type RequestHandler, Router } from 'express';

/** Lets no write go ahead with a parameter that its route would not read, such as a dry run. */
export function writeQueryGuard(): Router {
  const takes =
    (...known: string[]): RequestHandler =>
    (request, _, next) => {
      if (!['GET', 'HEAD', 'OPTIONS'].includes(request.method)) refuseOtherParameters(request, known);
      next('router');
    };
  return Router()
    .post('/execution', takes('wait'))
    .post('/mcp', takes('wait', ...CATALOG_FILTERS))
    .put('/file/:name/content', takes('project'))
    .delete('/:type/:name', takes('purge'))
    .delete('/objects/:template/:name', takes('purge'))
    .use(takes());
}

export function refuseOtherParameters({ query }: Request, known: string[] = []): void {
  const issues = Object.keys(query)
    .filter((name) => !known.includes(name))
    .map((name) => ({ path: shorten(name, 60), message: `is not a known parameter${hintFor(name, known)}` }));
  if (issues.length > 0)
    throw new ExtraInputError(`Nothing was done, since the query is not valid: ${formatIssues(issues)}`, { issues });
}

function hintFor(name: string, known: string[]): string {
  if (suggestion(name, ['dryRun'])) return ' (a dry run is asked for with "dryRun" in the body, where a route has one)';
  const taken = known.length > 0 ? `only ${known.join(', ')}` : 'none';
  return suggestion(name, known) || ` (this route takes ${taken} in the query)`;
}
