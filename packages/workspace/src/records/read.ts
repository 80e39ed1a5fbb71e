import {
  type AnyRecord,
  type Fields,
  looksLikeId,
  type Operation,
  type RecordHeader,
  ResourceNotFoundError,
  shorten,
} from '@stepwell/model';
import type { StoredRecord, Tables, Visibility } from '@stepwell/store';
import { type Actor, assertAllowed } from '../access/actor.ts';
import type { Scope } from '../scope.ts';
import { isStorable } from './names.ts';
import type { OpenRecord, RecordType } from './record-type.ts';

/** A live record by name or id, with no check of rights. */
export async function findRecord(
  { records }: Tables,
  type: string,
  selector: string,
): Promise<StoredRecord | undefined> {
  if (!isStorable(selector)) return undefined;
  if (!looksLikeId(selector)) return records.byName(type, selector.normalize('NFC'));
  const record = await records.byId(selector.toLowerCase());
  return record?.type === type && record.deletedAt === null ? record : undefined;
}

/** Of several with one name, the last that was deleted. */
export async function findInTrash(
  { records }: Tables,
  type: string,
  selector: string,
): Promise<StoredRecord | undefined> {
  if (!isStorable(selector)) return undefined;
  const names = [selector.normalize('NFC')];
  const [record] = looksLikeId(selector)
    ? [await records.byId(selector.toLowerCase())]
    : await records.list({ type, inTrash: true, names, order: 'updatedAt', descending: true, limit: 1 });
  return record?.type === type && record.deletedAt !== null ? record : undefined;
}

/** A live record on which the actor may do `operation`. */
export async function requireRecord<Spec = Fields>(scope: Scope, type: string, selector: string, operation: Operation) {
  const record = await findRecord(scope.tables, type, selector);
  if (!record) throw notFound(type, selector);
  assertMay(scope.actor, operation, record);
  return openRecord<Spec>(scope, record);
}

export function notFound(type: string, selector: string, where = ''): ResourceNotFoundError {
  // Executions have names too, which many may share.
  if (type === 'execution' && !looksLikeId(selector))
    return new ResourceNotFoundError(`An execution is given by its id, and "${shorten(selector, 300)}" is none`);
  const which = `${looksLikeId(selector) ? 'with the id' : 'named'} "${shorten(selector, 300)}"`;
  return new ResourceNotFoundError(`There is no ${type} ${which}${where}`);
}

/**
 * As `assertAllowed`, with what needs no permission: reading one's own record, or the files and messages of one's own
 * run, and anything on a record that one owns.
 */
export function assertMay(actor: Actor, operation: Operation, record: Omit<StoredRecord, 'spec' | 'sealed'>): void {
  if (!(operation === 'read' ? mayRead : isOwnedBy)(actor, record)) assertAllowed(actor, operation, record);
}

export function mayRead(actor: Actor, record: Omit<StoredRecord, 'spec' | 'sealed'>): boolean {
  const isOwn = record.id === actor.id || (actor.rootId !== undefined && record.source?.owner.id === actor.rootId);
  return isOwn || isOwnedBy(actor, record) || isAddressedTo(actor, record) || actor.rights.allows('read', record);
}

/** The user whose id is a record's `derived.ownerId` has it to themselves, as with an object that they ordered. */
export function isOwnedBy(actor: Actor, { derived }: Pick<StoredRecord, 'derived'>): boolean {
  return actor.type === 'user' && derived.ownerId === actor.id;
}

/** A record whose `derived.audience` lists ids of users and roles may be read by those, as a message is. */
export function isAddressedTo(actor: Actor, { derived }: Pick<StoredRecord, 'derived'>): boolean {
  return Array.isArray(derived.audience) && audienceOf(actor).some((id) => (derived.audience as string[]).includes(id));
}

function audienceOf({ type, id, roles }: Actor): string[] {
  return type === 'user' ? [id, ...roles.map(({ roleId }) => roleId)] : [];
}

export function openRecord<Spec = Fields>(
  { workspace }: Pick<Scope, 'workspace'>,
  { sealed, spec, ...record }: StoredRecord,
): OpenRecord<Spec> {
  const hidden = sealed === null ? {} : workspace.keys.openJson<Fields>(sealed, record.id);
  return { ...record, spec: { ...spec, ...hidden } as Spec };
}

export function presentRecord(scope: Scope, type: RecordType, record: OpenRecord): AnyRecord {
  return { ...headerOf(record), ...(type.present?.(record, scope) ?? without(record.spec, type.sealed)) };
}

/** The reply to a change. The right to make one does not show the record's other fields. */
export function presentChanged(scope: Scope, type: RecordType, record: OpenRecord): RecordHeader {
  const { actor } = scope;
  const isShown = record.id === actor.id || isOwnedBy(actor, record) || actor.rights.allows('read', record);
  return isShown ? presentRecord(scope, type, record) : headerOf(record);
}

export function headerOf(record: OpenRecord<unknown>): RecordHeader {
  const { id, type, name, description, project, bundle, source, version, createdBy, updatedBy, deletedAt } = record;
  const time = (milliseconds: number) => new Date(milliseconds).toISOString();
  return {
    id,
    recordType: type,
    name,
    description,
    project,
    bundle,
    source,
    version,
    createdAt: time(record.createdAt),
    createdBy,
    updatedAt: time(record.updatedAt),
    updatedBy,
    ...(deletedAt !== null && { deletedAt: time(deletedAt) }),
  };
}

export function visibilityFor(actor: Actor, type: string): Visibility {
  const reach = actor.rights.reach('read', type);
  return reach === 'all' ? reach : { ...reach, ids: [actor.id], audience: audienceOf(actor) };
}

export function without<Value extends Fields>(fields: Value, keys: readonly string[] = []): Value {
  return Object.fromEntries(Object.entries(fields).filter(([key]) => !keys.includes(key))) as Value;
}
