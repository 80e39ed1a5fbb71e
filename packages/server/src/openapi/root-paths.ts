import { operation, type Paths, parameter } from './operation.ts';

/** What needs no token, and is served at the root. */
export function rootPaths(): Paths {
  const open = { tag: 'server', isPublic: true, isAtRoot: true, replies: { 200: {} } };
  const page = {
    ...open,
    parameters: [parameter('query', 'request', 'As `stepwell login` printed it')],
    mediaType: 'text/html',
  };
  return {
    '/openapi.json': { get: operation({ ...open, id: 'get_openapi', summary: 'Gives this document' }) },
    '/healthz': { get: operation({ ...open, id: 'get_health', summary: 'Answers while the process runs' }) },
    '/readyz': {
      get: operation({
        ...open,
        id: 'get_readiness',
        summary: 'Says whether the store and Temporal answer, and the process is not stopping',
        replies: { 200: {}, 503: {} },
      }),
    },
    '/metrics': {
      get: operation({ ...open, id: 'get_metrics', summary: 'Gives metrics for Prometheus', mediaType: 'text/plain' }),
    },
    '/cli-login': {
      get: operation({ ...page, id: 'show_cli_login', summary: 'The page on which a person signs in a command line' }),
      post: operation({ ...page, id: 'confirm_cli_login', summary: "Takes that page's form" }),
    },
  };
}
