import { isDeepStrictEqual } from 'node:util';
import {
  ConflictError,
  type Fields,
  InvalidInputError,
  MissingInputError,
  parseDuration,
  ResourceNotFoundError,
} from '@stepwell/model';
import {
  assertAllowed,
  assertMay,
  audit,
  defineRecordType,
  findRecord,
  isOwnedBy,
  judgeDelete,
  openRecord,
  principalOf,
  type RecordChange,
  refusal,
  type Scope,
} from '@stepwell/workspace';
import { advance, beginDeletion, needsDeleteHook } from './advance.ts';
import { assertChangeable, assertNamesNoSecret, assertUnique, linksOf } from './attributes.ts';
import { objectActions } from './object-actions.ts';
import { removeSecrets } from './object-secrets.ts';
import {
  iso,
  NO_PROGRESS,
  type ObjectSpec,
  type OrderedObject,
  objectSpec,
  type Progress,
  presentProgress,
  progressOf,
  shownProgress,
  statusOf,
} from './object-spec.ts';
import { assertMayOrder } from './ordering.ts';
import { attributeSchemaOf, loadTemplate, type Template } from './template-spec.ts';

/** The entry in the index of fields that says when an object has something to do. */
export const DUE_FIELD = 'object.dueAt';

export const objectType = defineRecordType({
  type: 'object',
  description: 'Something that was ordered from a template, and is kept as ordered',
  spec: objectSpec,
  example: { template: 'example' },
  computed: shownProgress,
  filters: ['template', 'owner', 'status'],
  references: ({ template, owner }, derived) => [
    { type: 'object_template', name: template },
    ...(owner ? [{ type: 'user', name: owner }] : []),
    ...(derived ? progressOf({ derived }).links.map(({ type, name }) => ({ type, name })) : []),
  ],
  indexed(object) {
    const { dueAt } = progressOf(object);
    return {
      status: statusOf(object),
      ...(dueAt !== null && object.deletedAt === null && { [DUE_FIELD]: iso(dueAt) }),
    };
  },
  lingering(object) {
    const { applied, attempted } = progressOf(object);
    return [applied, attempted].flatMap((attributes) =>
      attributes ? { ...object, spec: { ...object.spec, attributes } } : [],
    );
  },

  async admit(scope, { template: name, project }) {
    const issues = [{ path: 'template', message: 'is required' }];
    if (typeof name !== 'string') throw new MissingInputError('An object needs a template', { issues });
    const template = await templateOf(scope, name);
    assertMayOrder(scope.actor, template);
    const wanted = String(project ?? template.project).normalize('NFC');
    if (wanted !== template.project) assertAllowed(scope.actor, 'create', { type: 'object', project: wanted });
    return wanted;
  },
  async prepare(scope, change) {
    const current = change.isNew ? undefined : change.previous;
    if (current && change.name !== current.name) throw new ConflictError('An object cannot be renamed');
    if (current && change.spec.template !== current.spec.template)
      throw new ConflictError("An object's template cannot change");
    const template = await templateOf(scope, change.spec.template);
    const before = current && progressOf(current);
    if (before?.deletion) throw new ConflictError(`The object "${change.name}" is being deleted`);

    const orderedAt = before?.orderedAt ?? Date.now();
    const { attributes, links } = await attributesOf(scope, template, change.spec.attributes, current);
    const owner = await ownerOf(scope, change);
    const expiresAt = await expiryOf(scope, template, change, orderedAt);
    const derived: Progress = {
      ...(before ?? structuredClone(NO_PROGRESS)),
      orderedAt,
      ownerId: owner?.id ?? null,
      audience: owner ? [owner.id] : [],
      links: [...(before?.links ?? []), ...links],
    };
    return { spec: { template: template.name, attributes, owner: owner?.name ?? null, expiresAt }, derived };
  },
  async afterSave(scope, object, previous) {
    const isNewWish = previous && !isDeepStrictEqual(previous.spec.attributes, object.spec.attributes);
    const advanced = await advance(scope, object.id, isNewWish ? { failure: null, resume: null } : {});
    // So that the reply shows the hook that has just started.
    if (advanced) object.derived = advanced.derived;
  },
  async deferDelete(scope, object) {
    if (!needsDeleteHook(object, await loadTemplate(scope, object.spec.template)) && !progressOf(object).running)
      return false;
    await audit(scope, 'request-delete', object);
    await advance(scope, object.id, beginDeletion(object, 'requested'));
    return true;
  },
  afterDelete: removeSecrets,
  present: (object, { actor }) => ({ ...object.spec, ...presentProgress(object), isOwn: isOwnedBy(actor, object) }),
  actions: objectActions,
});

async function templateOf(scope: Scope, selector: string): Promise<Template> {
  const stored = await findRecord(scope.tables, 'object_template', selector);
  if (stored) return openRecord(scope, stored);
  const message = `There is no object_template named "${selector}"`;
  throw new ResourceNotFoundError(message, { issues: [{ path: 'template', message }] });
}

/** Attributes that stay as they are need not fit a schema that has changed since. `links` are only the new ones. */
async function attributesOf(scope: Scope, template: Template, given: Fields, current?: OrderedObject) {
  const stays = (attributes: Fields) => current && isDeepStrictEqual(attributes, current.spec.attributes);
  if (stays(given)) return { attributes: given, links: [] };
  const schema = { properties: { attributes: { $id: 'attributes', ...attributeSchemaOf(template.spec) } } };
  const checked = await scope.workspace.schemas.check(schema, { attributes: given }, 'The object is not valid');
  const { attributes } = checked as { attributes: Fields };
  if (stays(attributes)) return { attributes, links: [] };

  if (current) {
    assertMayOrder(scope.actor, template);
    assertChangeable(template, attributes, current);
  }
  assertNamesNoSecret(attributes);
  await assertUnique(scope, template, attributes, current);
  const known = current ? progressOf(current).links : [];
  const links = await linksOf(scope, template, attributes, current);
  return { attributes, links: links.filter((link) => !known.some((old) => isDeepStrictEqual(old, link))) };
}

/** An owner can reveal its secrets, and bears it in their quota, so few may choose one. */
async function ownerOf(scope: Scope, { name, project, spec, previous, isNew }: RecordChange<ObjectSpec>) {
  const { actor, tables } = scope;
  const principal = isNew ? await principalOf(scope, actor) : undefined;
  const usual = principal ? (principal.type === 'user' ? principal.name : null) : previous?.spec.owner;
  // A copy, also one from the trash, is a new order of whoever makes it.
  const isInherited = isNew && previous && spec.owner === previous.spec.owner;
  const owner = spec.owner === undefined || isInherited ? usual : spec.owner;
  if (owner !== usual && !actor.rights.allows('reveal', { type: 'object', project: previous?.project ?? project }))
    throw refusal(actor, `choose the owner of "${name}"`, { operation: 'reveal', type: 'object', project });
  if (!owner) return undefined;
  const user = await tables.records.byName('user', owner);
  const message = `There is no user named "${owner}"`;
  if (!user) throw new ResourceNotFoundError(message, { issues: [{ path: 'owner', message }] });
  return user;
}

async function expiryOf(scope: Scope, template: Template, change: RecordChange<ObjectSpec>, orderedAt: number) {
  const { lifetime, maxLifetime } = template.spec;
  const { previous, isNew } = change;
  const given = change.spec.expiresAt && iso(Date.parse(change.spec.expiresAt));
  if (given === undefined || (previous && given === previous.spec.expiresAt)) {
    const usual = lifetime ?? maxLifetime;
    return isNew ? usual && iso(orderedAt + parseDuration(usual)) : previous?.spec.expiresAt;
  }
  const refuse = (message: string) =>
    new InvalidInputError(`The object is not valid: expiresAt: ${message}`, {
      issues: [{ path: 'expiresAt', message }],
    });
  const time = given === null ? Infinity : Date.parse(given);
  if (time <= Date.now()) throw refuse('must be in the future');
  const latest = maxLifetime === null ? Infinity : orderedAt + parseDuration(maxLifetime);
  if (time > latest) throw refuse(`must be ${iso(latest)} at the latest, ${maxLifetime} after the order`);
  if (previous && !isNew) {
    const isSooner = time < (previous.spec.expiresAt ? Date.parse(previous.spec.expiresAt) : Infinity);
    // To bring its end forward is to delete it, and to put it off is to order more.
    if (isSooner) {
      assertMay(scope.actor, 'delete', previous);
      // Not for the server to repeat once it is approved, since that would delete it at once.
      await judgeDelete(scope, scope.workspace.recordType('object'), previous, { byKeeper: true });
    } else assertMayOrder(scope.actor, template);
  }
  return given;
}
