import { AUDIT_FILTERS } from '@stepwell/store';
import { executionSchema, maintenanceSchema } from '@stepwell/workspace';
import { SESSION_COOKIE } from '../authentication.ts';
import { applySchema } from '../routes/apply.ts';
import { startSchema } from '../routes/executions.ts';
import { signInSchema } from '../routes/session.ts';
import type { ServerContext } from '../server-context.ts';
import { catalogPaths } from './catalog-paths.ts';
import { operation, type Paths, pageOf, parameter, reference } from './operation.ts';
import { overviewPaths } from './overview-paths.ts';
import { byName, paging, resourcePaths } from './resource-paths.ts';
import { jsonSchemaOf, problemSchema, recordSchemas } from './schemas.ts';
import { signInPaths } from './sign-in-paths.ts';
import { treePaths } from './tree-paths.ts';
import { WEBHOOK_SECURITY_SCHEMES } from './webhook-paths.ts';

/** The OpenAPI 3.1 document, made from the declarations of the types. */
export function openApiDocument({ workspace, version }: ServerContext, more: Paths = {}) {
  const resources = [...workspace.resources.values()];
  const paths: Paths = Object.assign({}, ...resources.map(resourcePaths), more);
  for (const [path, methods] of [otherPaths(), overviewPaths(), catalogPaths(), signInPaths(), treePaths()].flatMap(
    Object.entries,
  ))
    paths[path] = { ...paths[path], ...methods };
  const records = [...workspace.recordTypes.values()].flatMap((type) => {
    const { input, record } = recordSchemas(type);
    return [
      [type.type, record],
      [`${type.type}_input`, input],
    ];
  });
  return {
    openapi: '3.1.0',
    info: { title: 'Stepwell', version, license: { name: 'Apache-2.0', identifier: 'Apache-2.0' } },
    servers: [{ url: '/api/v1' }],
    security: [{ token: [] }, { session: [] }],
    tags: resources.map(({ type, description }) => ({ name: type, description })),
    paths,
    components: {
      securitySchemes: {
        token: { type: 'http', scheme: 'bearer' },
        session: { type: 'apiKey', in: 'cookie', name: SESSION_COOKIE },
        ...WEBHOOK_SECURITY_SCHEMES,
      },
      schemas: {
        problem: jsonSchemaOf(problemSchema),
        execution: jsonSchemaOf(executionSchema),
        ...Object.fromEntries(records),
      },
    },
  };
}

function otherPaths(): Paths {
  const execution = reference('execution');
  const wait = parameter('query', 'wait', 'Holds the reply until it has ended or this time, such as 30s, is up');
  const key = parameter('header', 'Idempotency-Key', 'Sent again, it gives the first execution and starts none');
  const filters = (names: readonly string[]) => names.map((name) => parameter('query', name, 'A filter'));
  const content = { tag: 'file', parameters: [byName], mediaType: 'application/octet-stream' };
  const server = { tag: 'server', replies: { 200: {} } };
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
    '/file/{name}/content': {
      get: operation({ ...content, id: 'download_file', summary: "Gives the file's bytes", replies: { 200: {} } }),
      put: operation({
        ...content,
        id: 'upload_file',
        summary: 'Creates the file or replaces its bytes',
        body: {},
        replies: { 200: null, 201: null },
      }),
    },
    '/apply': {
      post: operation({
        ...server,
        id: 'apply',
        summary: 'Creates or replaces records: all, or none',
        body: jsonSchemaOf(applySchema),
      }),
    },
    '/audit': {
      get: operation({
        ...server,
        id: 'list_audit',
        summary: 'Lists the audit log, newest first',
        parameters: [...filters(AUDIT_FILTERS), ...paging],
        replies: { 200: pageOf({ type: 'object' }) },
      }),
    },
    '/events': {
      get: operation({
        ...server,
        id: 'stream_events',
        summary: 'Streams the changes that the caller may read',
        parameters: filters(['type', 'id', 'rootId']),
        mediaType: 'text/event-stream',
      }),
    },
    '/task_type': {
      get: operation({ ...server, id: 'list_task_type', summary: 'Lists the task types with their schemas' }),
    },
    '/maintenance': {
      get: operation({ ...server, id: 'get_maintenance', summary: 'Says whether maintenance mode is on' }),
      put: operation({
        ...server,
        id: 'put_maintenance',
        summary: 'Switches maintenance mode',
        body: jsonSchemaOf(maintenanceSchema),
      }),
    },
    '/lock': {
      get: operation({ ...server, id: 'list_lock', summary: 'Lists who holds and who waits for which lock' }),
    },
    '/callback/{token}': {
      post: operation({
        ...server,
        id: 'call_back',
        summary: 'Answers the one-time URL of a flow',
        parameters: [parameter('path', 'token', 'As the flow gave it out')],
        body: {},
        replies: { 202: null },
        isPublic: true,
      }),
    },
    '/version': { get: operation({ ...server, id: 'get_version', summary: "Gives the server's version" }) },
    '/session': {
      post: operation({
        ...server,
        id: 'sign_in',
        summary: 'Signs in, and sets the session cookie',
        body: jsonSchemaOf(signInSchema),
        replies: { 201: {} },
        isPublic: true,
      }),
      get: operation({
        ...server,
        id: 'get_session',
        summary: 'Says who the caller is and what they may do',
        parameters: [parameter('query', 'optional', 'Gives a null `user` in place of a 401', { type: 'boolean' })],
      }),
      delete: operation({
        ...server,
        id: 'sign_out',
        summary: 'Ends the session, or revokes the token that was sent',
        replies: { 204: null },
      }),
    },
  };
}
