import { orderSchemaOf, type TemplateSpec } from '@stepwell/self-service';
import { type Actor, isAddressedTo, openRecord, type Workspace } from '@stepwell/workspace';
import { type OperationParts, operation, type Paths, pageOf, parameter, reference } from './operation.ts';
import { byName, paging, purge } from './resource-paths.ts';
import type { JsonSchema } from './schemas.ts';

/** The routes of any template. */
export function templatePaths(): Paths {
  const about = (verb: string, summary: string) => ({ id: `${verb}_in_template`, tag: 'object', summary });
  const template = parameter('path', 'template', "The template's name");
  const action = parameter('path', 'action', 'As below /object/{name}');
  const acting = { parameters: [template, byName, action], replies: { 200: {} } };
  const any: JsonSchema = { type: 'object' };
  return {
    ...pathsBelow('/objects/{template}', {
      about,
      parameters: [template],
      summary: 'Orders one',
      order: any,
      attributes: any,
    }),
    '/objects/{template}/{name}/{action}': {
      get: operation({ ...about('look', "Runs an object's action that only reads"), ...acting }),
      post: operation({ ...about('act', "Runs an object's action"), ...acting, body: any }),
    },
  };
}

/** The routes of each template that `reader` may read, with its own attributes. */
export async function objectPaths(workspace: Workspace, reader: Actor): Promise<Paths> {
  const paths: Paths = {};
  for (const stored of await workspace.store.read.records.list({ type: 'object_template' })) {
    if (!(reader.rights.allows('read', stored) || isAddressedTo(reader, stored))) continue;
    const { id, name, description, spec } = openRecord<TemplateSpec>({ workspace }, stored);
    const order = orderSchemaOf(spec) as JsonSchema;
    const word = `${name.replace(/\W/g, '_')}${/\W/.test(name) ? `_${id.slice(-8)}` : ''}`;
    const about = (verb: string, summary: string) => ({ id: `${verb}_${word}_object`, tag: 'object', summary });
    /** A document may hold an `$id` only once. */
    const attributes = (place: string): JsonSchema => {
      const schema: JsonSchema = Object(order.properties?.attributes);
      return { ...schema, ...(schema.$id && { $id: `urn:stepwell:object_template:${id}:${place}` }) };
    };
    const below = pathsBelow(`/objects/${encodeURIComponent(name)}`, {
      about,
      parameters: [],
      summary: description.split('\n')[0] || `Orders a ${name}`,
      order: { ...order, properties: { ...order.properties, attributes: attributes('order') } },
      attributes: attributes('change'),
    });
    Object.assign(paths, below);
  }
  return paths;
}

interface Template {
  about(verb: string, summary: string): Pick<OperationParts, 'id' | 'tag' | 'summary'>;
  parameters: object[];
  /** Of an order. */
  summary: string;
  order: JsonSchema;
  attributes: JsonSchema;
}

function pathsBelow(path: string, { about, parameters, summary, order, attributes }: Template): Paths {
  const object = reference('object');
  const one = [...parameters, byName];
  const change: JsonSchema['properties'] = {
    attributes,
    description: { type: 'string' },
    expiresAt: { type: ['string', 'null'] },
  };
  const filters = ['owner', 'status', 'project'].map((filter) => parameter('query', filter, 'A filter'));
  return {
    [path]: {
      get: operation({
        ...about('list', "Lists the template's objects"),
        parameters: [...parameters, ...filters, ...paging],
        replies: { 200: pageOf(object) },
      }),
      post: operation({ ...about('order', summary), parameters, body: order, replies: { 201: object } }),
    },
    [`${path}/{name}`]: {
      get: operation({ ...about('get', 'Reads one'), parameters: one, replies: { 200: object } }),
      patch: operation({
        ...about('patch', 'Sets the given fields'),
        parameters: one,
        body: { type: 'object', properties: change },
        replies: { 200: object },
      }),
      delete: operation({
        ...about('delete', 'Deletes one. With 202, its hook has yet to run'),
        parameters: [...one, purge],
        replies: { 202: {}, 204: null },
      }),
    },
  };
}
