import { backstageQuery, CATALOG_FILTERS, graphQuery } from '@stepwell/self-service';
import { operation, type Paths, pageOf, parameter, queryParameters } from './operation.ts';
import { paging } from './resource-paths.ts';

export function catalogPaths(): Paths {
  const server = { tag: 'server', replies: { 200: {} } };
  const filters = CATALOG_FILTERS.map((name) => parameter('query', name, "One of the catalog's filters"));
  return {
    '/catalog': {
      get: operation({
        ...server,
        id: 'search_catalog',
        summary: 'Lists what the caller may order or run, objects, and entries from other systems',
        parameters: [...filters, ...paging],
        replies: { 200: pageOf({ type: 'object' }) },
      }),
    },
    '/catalog/graph': {
      get: operation({
        ...server,
        id: 'get_catalog_graph',
        summary: 'Gives what refers to what, as nodes and edges',
        parameters: [...queryParameters(graphQuery), ...filters],
      }),
    },
    '/catalog/catalog-info.yaml': {
      get: operation({
        ...server,
        id: 'export_catalog',
        summary: "Gives the catalog as Backstage's entities",
        parameters: [...queryParameters(backstageQuery), ...filters],
        mediaType: 'application/yaml',
      }),
    },
    '/mcp': {
      post: operation({
        ...server,
        id: 'mcp',
        summary: 'The Model Context Protocol, with the flows and templates of the catalog as tools',
        parameters: [parameter('query', 'wait', 'How long a tool waits for a result. Default: 45s'), ...filters],
        body: { type: 'object' },
      }),
    },
  };
}
