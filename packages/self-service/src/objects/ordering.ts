import { randomBytes } from 'node:crypto';
import { durationSchema, type Fields, InvalidInputError, parseDuration } from '@stepwell/model';
import {
  type Actor,
  defineAction,
  isAmong,
  type OpenRecord,
  presentRecord,
  refusal,
  saveRecord,
} from '@stepwell/workspace';
import { z } from 'zod';
import { iso } from './object-spec.ts';
import { attributeSchemaOf, type Template, type TemplateSpec } from './template-spec.ts';

type Offer = Pick<OpenRecord, 'type' | 'name' | 'project' | 'bundle' | 'derived'>;

export function mayOrder(actor: Actor, template: Offer): boolean {
  return actor.rights.allows('use', template) || isAmong(actor, template.derived.audience as string[]);
}

export function assertMayOrder(actor: Actor, template: Offer): void {
  if (mayOrder(actor, template)) return;
  const { type, project, name } = template;
  throw refusal(actor, `order from the object_template "${name}"`, { operation: 'use', type, project });
}

const orderInput = z.strictObject({
  name: z.string().optional().describe("Default: the template's, with a random ending"),
  description: z.string().optional().describe('What it is for'),
  project: z.string().optional().describe("Default: the template's"),
  attributes: z
    .record(z.string(), z.unknown())
    .default({})
    .describe("How it should be, by the template's `attributes`"),
  lifetime: durationSchema().optional().describe("How long it lasts, such as 3d. Default: the template's"),
});

/** The input of `order`, with the template's own attributes in it. */
export function orderSchemaOf(spec: TemplateSpec): Fields {
  const { $schema: _, properties, ...schema } = z.toJSONSchema(orderInput, { io: 'input' });
  const { $schema: __, ...attributes } = attributeSchemaOf(spec);
  const isNeeded = Array.isArray(attributes.required) && attributes.required.length > 0;
  // With an id of its own, its references to itself are not read against what surrounds it.
  const id = JSON.stringify(attributes).includes('"$ref"') && { $id: 'attributes' };
  return {
    ...schema,
    properties: { ...properties, attributes: { ...id, ...attributes } },
    ...(isNeeded && { required: ['attributes'] }),
  };
}

export const orderAction = defineAction({
  description:
    'Orders an object, and gives it. It is made in the background. It also takes `use`, or being among `orderableBy`',
  input: orderInput,
  operation: 'read',
  mode: 'write',
  async run(scope, template: Template, { name, lifetime, ...given }) {
    const { maxLifetime } = template.spec;
    if (lifetime && maxLifetime && parseDuration(lifetime) > parseDuration(maxLifetime)) {
      const issues = [{ path: 'lifetime', message: `must be at most ${maxLifetime}` }];
      throw new InvalidInputError(`The lifetime of a ${template.name} must be at most ${maxLifetime}`, { issues });
    }
    const fields = {
      ...given,
      name: name ?? `${[...template.name].slice(0, 120).join('')}-${randomBytes(3).toString('hex')}`,
      template: template.name,
      expiresAt: lifetime && iso(Date.now() + parseDuration(lifetime)),
    };
    const type = scope.workspace.recordType('object');
    return presentRecord(scope, type, (await saveRecord(scope, type, { mode: 'create', fields })).record);
  },
});
