import { isDeepStrictEqual } from 'node:util';
import { ConflictError, type Fields, InvalidInputError, type Issue, ResourceNotFoundError } from '@stepwell/model';
import { assertMay, findRecord, type Scope, secretNamesIn } from '@stepwell/workspace';
import { objectsOf } from './advance.ts';
import { type Link, type OrderedObject, progressOf } from './object-spec.ts';
import type { Template } from './template-spec.ts';

/* What an object's attributes are held to besides their schema. `current` is the object before the change. */

/** To hand one of these to a hook is to use it. Any other record need only be readable. */
const USED = ['secret', 'connector', 'object'];

function faultOf(attribute: string, message: string): [string, { issues: Issue[] }] {
  const path = `attributes.${attribute}`;
  return [`The object is not valid: ${path}: ${message}`, { issues: [{ path, message }] }];
}

/** A hook that wrote such a text into a connector would have it resolved with the template's rights. */
export function assertNamesNoSecret(attributes: Fields): void {
  const found = Object.keys(attributes).find((field) => secretNamesIn({ value: attributes[field] }).length > 0);
  if (found) throw new InvalidInputError(...faultOf(found, 'cannot hold {{secret:NAME}}'));
}

export function assertChangeable({ name, spec }: Template, attributes: Fields, current: OrderedObject): void {
  const { applied, attempted, running } = progressOf(current);
  if (applied === null && attempted === null) return;
  const fixed = spec.immutable.find((field) => !isDeepStrictEqual(attributes[field], current.spec.attributes[field]));
  if (fixed) throw new ConflictError(...faultOf(fixed, 'cannot change. Order another object'));
  if (spec.onUpdate === null && (applied !== null || running))
    throw new ConflictError(`The attributes of a ${name} cannot change, since its template has no onUpdate`);
}

/** A value is taken until its object's hooks have moved away from it, or have deleted the object. */
export async function assertUnique(scope: Scope, template: Template, attributes: Fields, current?: OrderedObject) {
  const changed = template.spec.unique.filter(
    (field) => attributes[field] != null && !isDeepStrictEqual(attributes[field], current?.spec.attributes[field]),
  );
  if (changed.length === 0) return;
  const others = (await objectsOf(scope, template.name)).filter(({ id }) => id !== current?.id);
  const held = others.flatMap((other) => [
    other.spec.attributes,
    progressOf(other).applied,
    progressOf(other).attempted,
  ]);
  const taken = changed.find((field) => held.some((values) => isDeepStrictEqual(values?.[field], attributes[field])));
  if (taken) throw new ConflictError(...faultOf(taken, `another ${template.name} has this value`));
}

/** The records that the attributes name. Hooks reach them with the template's roles, so the actor must have the right. */
export async function linksOf(scope: Scope, template: Template, attributes: Fields, current?: OrderedObject) {
  const links: Link[] = [];
  for (const [attribute, wanted] of Object.entries(template.spec.references)) {
    const { type } = wanted;
    for (const name of [attributes[attribute] ?? []].flat()) {
      if (typeof name !== 'string') throw new InvalidInputError(...faultOf(attribute, `must name a ${type}`));
      const record = await findRecord(scope.tables, type, name);
      // Not by id, or in another spelling: the hook gets the text, and must reach the record that was checked.
      if (record?.name !== name)
        throw new ResourceNotFoundError(...faultOf(attribute, `there is no ${type} named "${name}"`));
      assertMay(scope.actor, USED.includes(type) ? 'use' : 'read', record);
      if (type === 'object') {
        if (wanted.template && record.spec.template !== wanted.template)
          throw new InvalidInputError(...faultOf(attribute, `must name a ${wanted.template}`));
        if (progressOf(record).deletion) throw new ConflictError(...faultOf(attribute, `"${name}" is being deleted`));
        const isKnown = current && progressOf(current).links.some((link) => link.type === type && link.name === name);
        if (!isKnown && Date.parse(String(record.spec.expiresAt)) <= Date.now())
          throw new ConflictError(...faultOf(attribute, `"${name}" has expired`));
        if (current && (await leadsTo(scope, name, current.name)))
          throw new ConflictError(...faultOf(attribute, `"${name}" needs this object, so neither could be deleted`));
      }
      links.push({ attribute, type, name });
    }
  }
  return links;
}

async function leadsTo({ tables }: Scope, from: string, to: string): Promise<boolean> {
  const reached = new Set([from]);
  for (const name of reached) {
    const object = await tables.records.byName('object', name);
    for (const link of object ? progressOf(object).links : []) if (link.type === 'object') reached.add(link.name);
  }
  return reached.has(to);
}
