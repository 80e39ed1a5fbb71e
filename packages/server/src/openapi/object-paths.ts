import { orderSchemaOf, type TemplateSpec } from '@stepwell/self-service';
import { type Actor, isAddressedTo, openRecord, type Workspace } from '@stepwell/workspace';
import { operation, type Paths, pageOf, parameter, reference } from './operation.ts';
import { byName, paging } from './resource-paths.ts';
import type { JsonSchema } from './schemas.ts';

/** The routes of each template that `reader` may read, with its own attributes. A stranger learns of none. */
export async function objectPaths(workspace: Workspace, reader?: Actor): Promise<Paths> {
  const paths: Paths = {};
  for (const stored of reader ? await workspace.store.read.records.list({ type: 'object_template' }) : []) {
    if (!reader || !(reader.rights.allows('read', stored) || isAddressedTo(reader, stored))) continue;
    const { id, name, description, spec } = openRecord<TemplateSpec>({ workspace }, stored);
    const order = orderSchemaOf(spec) as JsonSchema;
    const word = `${name.replace(/\W/g, '_')}${/\W/.test(name) ? `_${id.slice(-8)}` : ''}`;
    const about = (verb: string, summary: string) => ({ id: `${verb}_${word}_object`, tag: 'object', summary });
    /** A document may hold an `$id` only once. */
    const attributes = (place: string): JsonSchema => {
      const schema: JsonSchema = Object(order.properties?.attributes);
      return { ...schema, ...(schema.$id && { $id: `urn:stepwell:object_template:${id}:${place}` }) };
    };
    const object = reference('object');
    const change = {
      attributes: attributes('change'),
      description: { type: 'string' },
      expiresAt: { type: ['string', 'null'] },
    };
    const filters = ['owner', 'status', 'project'].map((filter) => parameter('query', filter, 'A filter'));
    const path = `/objects/${encodeURIComponent(name)}`;
    paths[path] = {
      get: operation({
        ...about('list', `Lists the objects of ${name}`),
        parameters: [...filters, ...paging],
        replies: { 200: pageOf(object) },
      }),
      post: operation({
        ...about('order', description.split('\n')[0] || `Orders a ${name}`),
        body: { ...order, properties: { ...order.properties, attributes: attributes('order') } },
        replies: { 201: object },
      }),
    };
    paths[`${path}/{name}`] = {
      get: operation({ ...about('get', 'Reads one'), parameters: [byName], replies: { 200: object } }),
      patch: operation({
        ...about('patch', 'Sets the given fields'),
        parameters: [byName],
        body: { type: 'object', properties: change as JsonSchema['properties'] },
        replies: { 200: object },
      }),
      delete: operation({
        ...about('delete', 'Deletes one. With 202, its hook has yet to run'),
        parameters: [byName],
        replies: { 202: {}, 204: null },
      }),
    };
  }
  return paths;
}
