import { callPathOf, type WebhookSpec } from '@stepwell/triggers';
import { type Actor, compiledOf, openRecord, type Workspace } from '@stepwell/workspace';
import { operation, type Paths, parameter } from './operation.ts';
import { byName } from './resource-paths.ts';
import type { JsonSchema } from './schemas.ts';

const ASYNC = parameter('query', 'async', 'With 1, answers 202 at once');
const KEY = parameter('header', 'Idempotency-Key', "Sent again, it gives the first run's reply and starts none");
const ACCEPTED: JsonSchema = {
  type: 'object',
  properties: { id: { type: 'string' }, status: { type: 'string' }, url: { type: 'string' } },
};

export const WEBHOOK_SECURITY_SCHEMES = {
  webhookKey: { type: 'apiKey', in: 'header', name: 'X-API-Key' },
  webhookBasic: { type: 'http', scheme: 'basic' },
};

const SECURITY = new Map([
  ['key', 'webhookKey'],
  ['basic', 'webhookBasic'],
  ['token', 'token'],
]);

const call = { tag: 'webhook', isPublic: true, parameters: [ASYNC, KEY] };

export function callPaths(): Paths {
  return {
    '/webhook/{name}/call': {
      post: operation({
        ...call,
        id: 'call_webhook',
        summary: "Starts the webhook's flow. Any method and any further path do the same",
        parameters: [byName, ...call.parameters],
        body: {},
        replies: { 200: {}, 202: ACCEPTED },
      }),
    },
  };
}

/** One operation for each custom API that `reader` may read. */
export async function webhookPaths(workspace: Workspace, reader: Actor): Promise<Paths> {
  const { records } = workspace.store.read;
  const paths: Paths = {};
  for (const stored of await records.list({ type: 'webhook', fields: [['input', ['body']]] })) {
    const { id, name, description, spec } = openRecord<WebhookSpec>({ workspace }, stored);
    const flow = spec.enabled && reader.rights.allows('read', stored) && (await records.byName('flow', spec.flow));
    if (!flow) continue;
    const { inputSchema, outputSchema } = compiledOf(flow).schemas;
    const scheme = SECURITY.get(spec.auth.type);
    const described = operation({
      ...call,
      id: `call_${name.replace(/\W/g, '_')}${/\W/.test(name) ? `_${id.slice(-8)}` : ''}_webhook`,
      summary: (description || flow.description).split('\n')[0] || `Runs ${spec.flow}`,
      body: embedded(inputSchema, `${id}:input`),
      replies: { 200: embedded(outputSchema, `${id}:output`), 202: ACCEPTED },
    });
    paths[callPathOf(name)] = { post: { ...described, security: scheme ? [{ [scheme]: [] }] : [] } };
  }
  return paths;
}

/** With an id of its own, a schema's references to itself are not read against the whole document. */
function embedded(schema: object | undefined, id: string): JsonSchema {
  const { $schema: _, ...rest } = (schema ?? {}) as JsonSchema;
  return JSON.stringify(rest).includes('"$ref"') ? { $id: `urn:stepwell:webhook:${id}`, ...rest } : rest;
}
