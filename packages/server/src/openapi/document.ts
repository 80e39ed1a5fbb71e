import { AUDIT_FILTERS } from '@stepwell/store';
import { executionSchema, maintenanceSchema } from '@stepwell/workspace';
import { SESSION_COOKIE } from '../authentication.ts';
import { applySchema } from '../routes/apply.ts';
import type { ServerContext } from '../server-context.ts';
import { catalogPaths } from './catalog-paths.ts';
import { executionPaths } from './execution-paths.ts';
import { templatePaths } from './object-paths.ts';
import { operation, type Paths, pageOf, parameter } from './operation.ts';
import { overviewPaths } from './overview-paths.ts';
import { byName, paging, resourcePaths } from './resource-paths.ts';
import { rootPaths } from './root-paths.ts';
import { jsonSchemaOf, problemSchema, recordSchemas } from './schemas.ts';
import { signInPaths } from './sign-in-paths.ts';
import { treePaths } from './tree-paths.ts';
import { callPaths, WEBHOOK_SECURITY_SCHEMES } from './webhook-paths.ts';

/** The OpenAPI 3.1 document, made from the declarations of the types. */
export function openApiDocument({ workspace, version }: ServerContext) {
  const resources = [...workspace.resources.values()];
  const paths: Paths = Object.assign({}, ...resources.map(resourcePaths));
  const others = [
    executionPaths,
    otherPaths,
    callPaths,
    templatePaths,
    overviewPaths,
    catalogPaths,
    signInPaths,
    treePaths,
    rootPaths,
  ];
  for (const [path, methods] of others.flatMap((of) => Object.entries(of())))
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
  const filters = (names: readonly string[]) => names.map((name) => parameter('query', name, 'A filter'));
  const content = { tag: 'file', parameters: [byName], mediaType: 'application/octet-stream' };
  const server = { tag: 'server', replies: { 200: {} } };
  return {
    '/file/{name}/content': {
      get: operation({ ...content, id: 'download_file', summary: "Gives the file's bytes", replies: { 200: {} } }),
      put: operation({
        ...content,
        id: 'upload_file',
        parameters: [byName, parameter('query', 'project', 'The project to keep it in')],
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
    '/version': { get: operation({ ...server, id: 'get_version', summary: "Gives the server's version" }) },
  };
}
