import { startSchema } from '../routes/executions.ts';
import { operation, type Paths, parameter, reference } from './operation.ts';
import { byName } from './resource-paths.ts';
import { jsonSchemaOf } from './schemas.ts';

/** Where executions differ from records. */
export function executionPaths(): Paths {
  const execution = reference('execution');
  const wait = parameter('query', 'wait', 'Holds the reply until it has ended or this time, such as 30s, is up');
  const key = parameter('header', 'Idempotency-Key', 'Sent again, it gives the first execution and starts none');
  const callback = {
    tag: 'execution',
    summary: 'Answers the one-time URL of a flow',
    parameters: [parameter('path', 'token', 'As the flow gave it out')],
    body: {},
    replies: { 202: null },
    isPublic: true,
  };
  return {
    '/execution': {
      post: operation({
        id: 'start_execution',
        tag: 'execution',
        summary: 'Starts a flow',
        parameters: [wait, key],
        body: jsonSchemaOf(startSchema),
        replies: { 200: execution, 201: execution },
      }),
    },
    '/execution/{name}': {
      get: operation({
        id: 'get_execution',
        tag: 'execution',
        summary: 'Reads one',
        parameters: [byName, wait],
        replies: { 200: execution },
      }),
    },
    '/callback/{token}': {
      post: operation({ ...callback, id: 'call_back' }),
      put: operation({ ...callback, id: 'call_back_by_put' }),
    },
  };
}
