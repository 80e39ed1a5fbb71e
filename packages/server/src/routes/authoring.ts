import { join } from 'node:path';
import { CompileError } from '@stepwell/model';
import {
  type Actor,
  nameSchema,
  type RecordType,
  refusal,
  SECRET_VALUE_SCHEMAS,
  schemaOf,
  scriptPath,
  scriptShape,
} from '@stepwell/workspace';
import { Router } from 'express';
import { z } from 'zod';
import { actorOf } from '../authentication.ts';
import { sendCompressed } from '../compressed-file.ts';
import { jsonSchemaOf } from '../openapi/schemas.ts';
import { checkedBody } from '../request-body.ts';
import type { ServerContext } from '../server-context.ts';

export const compileSchema = z.strictObject({ name: nameSchema.default('flow'), ...scriptShape });

/** What an editor or a form needs to know. */
export function authoringRoutes(context: ServerContext): Router {
  const { workspace, builtFolder } = context;
  const router = Router();
  let catalog: ReturnType<typeof catalogOf> | undefined;

  router.get('/record_type', (_, response) => {
    catalog ??= catalogOf(context);
    response.json(catalog);
  });
  router.get('/declarations', (request, response) =>
    sendCompressed(request, response, join(builtFolder, 'declarations.json')),
  );
  router.post('/compile', async (request, response) => {
    await workspace.read(actorOf(response), async ({ actor }) => assertWritesScripts(actor));
    const { name, ...fields } = await checkedBody(compileSchema, request, response);
    const path = scriptPath(name, fields);
    try {
      const { schemas } = await workspace.bundles.compile({ ...fields.modules, [path]: fields.script }, path);
      response.json({ path, issues: [], ...schemas });
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      response.json({ path, issues: error.issues ?? [{ message: error.message }] });
    }
  });
  return router;
}

/** Compiling runs a script's top level in the sandbox, so it is for those who could do that by saving one. */
function assertWritesScripts(actor: Actor): void {
  const reaches = ['flow', 'scheduler'].flatMap((type) => [
    actor.rights.reach('create', type),
    actor.rights.reach('update', type),
  ]);
  if (reaches.some((reach) => reach === 'all' || reach.bundled || reach.projects.length > 0)) return;
  throw refusal(actor, 'compile a script', { operation: 'update', type: 'flow' });
}

/** With the name first, and with the defaults that Zod leaves out where a field also takes a short form. */
function formSchemaOf(type: RecordType) {
  const { properties = {}, ...schema } = jsonSchemaOf(schemaOf(type));
  const names = new Set(['name', 'description', 'project', ...Object.keys(properties)]);
  const fields = [...names].map((name) => {
    const declared = type.spec.shape[name];
    const fallback = declared instanceof z.ZodDefault && { default: declared.def.defaultValue };
    return [name, { ...Object(properties[name]), ...fallback }];
  });
  return { ...schema, properties: Object.fromEntries(fields) };
}

function catalogOf({ workspace }: ServerContext) {
  const items = [...workspace.recordTypes.values()].map((type) => ({
    type: type.type,
    description: type.description,
    isWritable: !type.isWrittenByServer,
    schema: formSchemaOf(type),
    ownFields: type.identity?.ownFields ?? [],
    actions: Object.entries(workspace.resource(type.type).actions).map(([name, action]) => {
      const { description, operation, mode, input } = action;
      return { name, description, operation, mode, schema: jsonSchemaOf(input) };
    }),
  }));
  const secretKinds = Object.entries(SECRET_VALUE_SCHEMAS).map(([kind, schema]) => [kind, jsonSchemaOf(schema)]);
  return {
    items,
    next: null,
    permissionTypes: workspace.permissionTypes,
    secretKinds: Object.fromEntries(secretKinds),
  };
}
