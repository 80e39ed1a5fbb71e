import { overviewQuery, recentQuery } from '@stepwell/workspace';
import type { z } from 'zod';
import { compileSchema } from '../routes/authoring.ts';
import { operation, type Paths, queryParameters } from './operation.ts';
import { jsonSchemaOf } from './schemas.ts';

/** The routes for dashboards, editors and forms. */
export function overviewPaths(): Paths {
  const server = { tag: 'server', replies: { 200: {} } };
  const get = (id: string, summary: string, query?: z.ZodType) => {
    const parameters = query ? queryParameters(query) : [];
    return { get: operation({ ...server, id, summary, parameters }) };
  };
  return {
    '/overview': get(
      'get_overview',
      'Counts runs by period and outcome, and lists the flows that failed',
      overviewQuery,
    ),
    '/overview/recent': get('list_recent_runs', 'Lists the last 12 executions of each flow', recentQuery),
    '/overview/workers': get('get_workers', 'Says whether Temporal answers, and counts the live processes by group'),
    '/record_type': get('list_record_type', 'Lists the record types with their actions, and the kinds of secret'),
    '/declarations': get('get_declarations', 'Gives the TypeScript declarations of stepwell/flow, by path'),
    '/compile': {
      post: operation({
        ...server,
        id: 'compile',
        summary: 'Compiles a script without saving it, and gives its `issues` or its schemas',
        body: jsonSchemaOf(compileSchema),
      }),
    },
  };
}
