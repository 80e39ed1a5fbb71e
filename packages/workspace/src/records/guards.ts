import { isDeepStrictEqual } from 'node:util';
import { ConflictError, type Fields, OPERATIONS, PermissionDeniedError, ResourceNotFoundError } from '@stepwell/model';
import type { RecordKey } from '@stepwell/store';
import { assertAllowed, assertHolds, refusal } from '../access/actor.ts';
import { assignmentsOf, rolesOfIdentity, roleToGrant } from '../access/roles.ts';
import type { Scope } from '../scope.ts';
import type { OpenRecord, RecordType } from './record-type.ts';

/** The fields, header and own, in which two states of a record differ. */
export function changedFields(
  before: Pick<OpenRecord, 'name' | 'description' | 'project' | 'spec'> | undefined,
  after: Pick<OpenRecord, 'name' | 'description' | 'project' | 'spec'>,
): string[] {
  const flat = ({ name, description, project, spec }: typeof after): Fields => ({
    name,
    description,
    project,
    ...spec,
  });
  const [old, next] = [before ? flat(before) : {}, flat(after)];
  return Object.keys({ ...old, ...next }).filter((field) => !isDeepStrictEqual(old[field], next[field]));
}

/** A record that goes to another project, itself or as a copy, must not come within the actor's reach by that. */
export function assertMoveGainsNothing({ actor }: Scope, record: OpenRecord, project: string): void {
  const moved = { type: record.type, project };
  // The copy of what one may read is one's own to change; only its hidden values must stay out of reach.
  const guarded = OPERATIONS.filter((operation) => ['read', 'use', 'reveal'].includes(operation));
  for (const operation of guarded) {
    const isMeaningful = operation === 'read' || record.type === 'secret' || record.type === 'connector';
    if (isMeaningful && actor.rights.allows(operation, moved) && !actor.rights.allows(operation, record)) {
      const deed = `take the ${record.type} "${record.name}" to project "${project}"`;
      throw refusal(actor, deed, { operation, type: record.type, project: record.project });
    }
  }
}

export function assertMayMove(scope: Scope, record: OpenRecord, project: string): void {
  const moved = { type: record.type, project };
  assertAllowed(scope.actor, 'create', moved);
  // To its old project the record is as good as deleted.
  assertAllowed(scope.actor, 'delete', record);
  assertMoveGainsNothing(scope, record, project);
}

/** Roles that are added must be the actor's to give, and to direct an identity takes holding all that it holds. */
export async function assertMayShapeIdentity(scope: Scope, type: RecordType, next: OpenRecord, current?: OpenRecord) {
  if (!type.identity) return;
  const had = current ? assignmentsOf(current) : [];
  for (const role of assignmentsOf(next)) {
    if (!had.some((old) => isDeepStrictEqual(old, role))) await roleToGrant(scope, role.name);
  }
  // Or one could strip a stronger identity, take it over, and wait for somebody to give its roles back.
  const isStripped = had.some((old) => !assignmentsOf(next).some((role) => isDeepStrictEqual(old, role)));
  if (current && isStripped) await assertOutranks(scope, current, 'take a role from');
  const harmless = ['description', 'roles', ...type.identity.harmless];
  const directing = changedFields(current, next).find((field) => !harmless.includes(field));
  if (current && directing) await assertOutranks(scope, next, `change the ${directing} of`);
}

/** The actor holds every permission of that identity. */
export async function assertOutranks({ actor, tables }: Scope, identity: OpenRecord, deed: string): Promise<void> {
  if (identity.id === actor.id) return;
  const roles = await rolesOfIdentity(tables, identity);
  assertHolds(
    actor,
    roles.flatMap((role) => role.permissions),
    `${deed} the ${identity.type} "${identity.name}"`,
  );
}

export async function assertNotReadOnly({ tables }: Scope, record: OpenRecord): Promise<void> {
  const bundle = record.bundle === null ? undefined : await tables.records.byName('bundle', record.bundle);
  if (!bundle?.spec.readOnly) return;
  throw new PermissionDeniedError(
    `The ${record.type} "${record.name}" belongs to the read-only bundle "${bundle.name}". ` +
      'Clone it, or set readOnly to false on the bundle',
  );
}

export async function assertReferencesExist(
  { tables }: Scope,
  record: RecordKey,
  references: RecordKey[],
): Promise<void> {
  for (const { type, name } of references) {
    if (await tables.records.byName(type, name)) continue;
    throw new ResourceNotFoundError(
      `The ${record.type} "${record.name}" needs the ${type} "${name}", and there is none. Create that first, or name another`,
      {
        issues: [{ message: `There is no ${type} named "${name}"` }],
      },
    );
  }
}

/** `deed` completes "cannot be ...". */
export async function assertNotNeeded({ tables }: Scope, record: OpenRecord, deed: string): Promise<void> {
  const others = (await tables.records.referrers(record, 7)).filter(({ id }) => id !== record.id);
  if (others.length === 0) return;
  const names = others.slice(0, 5).map(({ type, name }) => `the ${type} "${name}"`);
  if (others.length > 5) names.push('others');
  throw new ConflictError(
    `The ${record.type} "${record.name}" cannot be ${deed}: it is needed by ${names.join(', ')}. Change or delete what needs it first`,
  );
}
