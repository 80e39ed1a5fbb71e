import type { AnyResource } from '@stepwell/workspace';
import { operation, type Paths, pageOf, parameter, queryParameters, reference } from './operation.ts';
import { jsonSchemaOf } from './schemas.ts';

export const byName = parameter('path', 'name', 'Its name, as one percent-encoded segment, or its id');
const ifMatch = parameter('header', 'If-Match', 'The ETag that was read. If it has changed since, the reply is 412');

export const purge = parameter('query', 'purge', 'Removes it for good, also from the trash', { type: 'boolean' });
const follow = parameter('query', 'follow', 'Streams the lines as server-sent events, to the end', { type: 'boolean' });

export const paging = [
  parameter('query', 'limit', 'How many at most', { type: 'integer', minimum: 1, maximum: 1000, default: 100 }),
  parameter('query', 'after', 'The `next` of the page before'),
];

/** The paths that follow from one type's declaration. */
export function resourcePaths(resource: AnyResource): Paths {
  const { type: tag, filters, sorts, isWrittenByServer } = resource;
  const [record, input] = [reference(tag), reference(`${tag}_input`)];
  const query = [
    ...filters.map((filter) => parameter('query', filter, 'A filter. Given several times, any of the values matches')),
    parameter('query', 'sort', 'The order', { type: 'string', enum: sorts, default: sorts[0] }),
    ...paging,
  ];
  const one = { tag, parameters: [byName, ifMatch], body: input };
  return {
    [`/${tag}`]: {
      get: operation({
        id: `list_${tag}`,
        tag,
        summary: 'Lists those that the caller may read',
        parameters: query,
        replies: { 200: pageOf(record) },
      }),
      ...(!isWrittenByServer && {
        post: operation({
          id: `create_${tag}`,
          tag,
          summary: 'Creates one',
          body: { ...input, required: ['name'] },
          replies: { 201: record },
        }),
      }),
    },
    [`/${tag}/{name}`]: {
      get: operation({ id: `get_${tag}`, tag, summary: 'Reads one', parameters: [byName], replies: { 200: record } }),
      ...(!isWrittenByServer && {
        put: operation({
          ...one,
          id: `put_${tag}`,
          summary: 'Creates or replaces one',
          replies: { 200: record, 201: record },
        }),
        patch: operation({
          ...one,
          id: `patch_${tag}`,
          summary: 'Sets the given fields',
          body: { type: 'object' },
          replies: { 200: record },
        }),
        delete: operation({
          id: `delete_${tag}`,
          tag,
          summary: 'Moves one to the trash',
          parameters: [byName, ifMatch, purge],
          replies: resource.recordType?.deferDelete ? { 202: {}, 204: null } : { 204: null },
        }),
      }),
    },
    ...actionPaths(resource),
  };
}

function actionPaths({ type: tag, actions }: AnyResource): Paths {
  const paths = Object.entries(actions).map(([name, { description: summary, input, mode }]) => {
    const body = jsonSchemaOf(input);
    const id = `${name.replaceAll('-', '_')}_${tag}`;
    const query = [...queryParameters(input), ...(id === 'logs_execution' ? [follow] : [])];
    const methods =
      mode === 'read'
        ? { get: operation({ id, tag, summary, parameters: [byName, ...query], replies: { 200: {} } }) }
        : { post: operation({ id, tag, summary, parameters: [byName], body, replies: { 200: {} } }) };
    return [`/${tag}/{name}/${name}`, methods];
  });
  return Object.fromEntries(paths);
}
