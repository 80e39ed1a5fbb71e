import { formatIssues, InvalidInputError, type Issue, isPlainObject, parseDuration, suggestion } from '@stepwell/model';
import { defineRecordType, idsOfPeople, referencesTo, type Scope } from '@stepwell/workspace';
import { z } from 'zod';
import { advance, objectsOf } from './advance.ts';
import { mayOrder, orderAction, orderSchemaOf } from './ordering.ts';
import { attributeSchemaOf, HOOKS, propertiesOf, type TemplateSpec, templateSpec } from './template-spec.ts';

export const templateType = defineRecordType({
  type: 'object_template',
  description: 'Something that people can order, with the flows that make it and keep it so',
  spec: templateSpec,
  example: { onCreate: 'example', attributes: { properties: { size: { type: 'integer', default: 1 } } } },
  computed: {
    mayOrder: z.boolean().describe('Whether the caller may order from it'),
    orderSchema: z.record(z.string(), z.unknown()).describe('An order, as JSON Schema'),
  },
  filters: ['roles'],
  // Strangers direct these roles, so they are never its maker's by default.
  identity: { harmless: ['owners', 'tags', 'listed'], inherits: false },
  references: (spec) => [
    ...HOOKS.flatMap((hook) => (spec[hook] === null ? [] : [{ type: 'flow', name: spec[hook] }])),
    ...referencesTo(spec.orderableBy),
  ],

  async prepare(scope, { spec }) {
    const issues = [...(await schemaFaults(scope, spec)), ...nameFaults(scope, spec), ...timeFaults(spec)];
    if (issues.length > 0)
      throw new InvalidInputError(`The object_template is not valid: ${formatIssues(issues)}`, { issues });
    return { derived: { audience: await idsOfPeople(scope.tables, spec.orderableBy) } };
  },
  async afterSave(scope, { name, spec }, previous) {
    const timing = ({ observe, observeEvery, onDrift }: TemplateSpec) =>
      JSON.stringify([observe, observeEvery, onDrift]);
    if (!previous || timing(previous.spec) === timing(spec)) return;
    for (const { id } of await objectsOf(scope, name)) await advance(scope, id);
  },
  present: (template, { actor }) => ({
    ...template.spec,
    mayOrder: mayOrder(actor, template),
    orderSchema: orderSchemaOf(template.spec),
  }),
  actions: { order: orderAction },
});

async function schemaFaults({ workspace }: Scope, spec: TemplateSpec): Promise<Issue[]> {
  const schema = attributeSchemaOf(spec);
  const fault = (message: string, ...path: string[]) => ({ path: ['attributes', ...path].join('.'), message });
  if (schema.type !== 'object') return [fault('must be the schema of an object')];
  try {
    await workspace.schemas.compile(schema);
  } catch (error) {
    return [fault(`is not a valid JSON Schema: ${(error as Error).message}`)];
  }
  if (Object.keys(spec.attributes).length > 0 && !('properties' in spec.attributes || 'type' in spec.attributes))
    return [fault('is a JSON Schema, so the attributes go under `properties`')];
  const advice = 'would be stored as plain text. Use `secrets`, or a reference to a secret';
  return Object.entries(propertiesOf(spec))
    .filter(([, property]) => isPlainObject(property) && (property.writeOnly || property.format === 'password'))
    .map(([name]) => fault(advice, 'properties', name));
}

function nameFaults({ workspace }: Scope, spec: TemplateSpec): Issue[] {
  const known = Object.keys(propertiesOf(spec));
  const named = { unique: spec.unique, immutable: spec.immutable, references: Object.keys(spec.references) };
  const issues: Issue[] = Object.entries(named).flatMap(([path, names]) =>
    names
      .filter((name) => !known.includes(name))
      .map((name) => ({ path, message: `"${name}" is not an attribute${suggestion(name, known)}` })),
  );
  for (const [name, { type, template }] of Object.entries(spec.references)) {
    const path = `references.${name}`;
    if (!workspace.recordTypes.has(type))
      issues.push({ path, message: `there is no type "${type}"${suggestion(type, workspace.recordTypes.keys())}` });
    else if (template && type !== 'object') issues.push({ path, message: 'only an object has a template' });
  }
  return issues;
}

function timeFaults({ observeEvery, lifetime, maxLifetime, hookTimeout }: TemplateSpec): Issue[] {
  const issues = Object.entries({ observeEvery, lifetime, maxLifetime, hookTimeout })
    .filter(([, duration]) => duration !== null && parseDuration(duration) < 1000)
    .map(([path]) => ({ path, message: 'must be at least 1s' }));
  if (lifetime && maxLifetime && parseDuration(lifetime) > parseDuration(maxLifetime))
    issues.push({ path: 'lifetime', message: 'must not be longer than maxLifetime' });
  return issues;
}
