import type { Permission, RoleAssignment } from '@stepwell/model';
import type { Grant, RecordKey, StoredRecord, Tables } from '@stepwell/store';
import { z } from 'zod';
import { nameSchema } from '../records/names.ts';
import { findRecord, notFound } from '../records/read.ts';
import type { Scope } from '../scope.ts';
import { type Actor, assertHolds, type HeldRole } from './actor.ts';

export const roleAssignmentSchema = z.strictObject({
  name: nameSchema.describe("The role's name"),
  propagate: z.boolean().default(true).describe('Whether the executions that it starts get the role too'),
});

const roleSelector = z.string().describe("The role's name or id");
export const addRoleInput = roleAssignmentSchema.extend({ name: roleSelector });
export const removeRoleInput = z.strictObject({ name: roleSelector });

/** A role may be given by its name alone. */
export const rolesSchema = z
  .array(z.preprocess((role) => (typeof role === 'string' ? { name: role } : role), roleAssignmentSchema))
  .max(100)
  .describe('The roles that it holds. A name alone will do for each');

export function assignmentsOf(identity: Pick<StoredRecord, 'spec'>): RoleAssignment[] {
  return (identity.spec.roles as RoleAssignment[] | undefined) ?? [];
}

export function permissionsOf(role: StoredRecord): Permission[] {
  return role.spec.permissions as Permission[];
}

/** The teams that a user is a member of, by name. */
export function teamsOf({ records }: Tables, user: Pick<StoredRecord, 'id'>): Promise<StoredRecord[]> {
  return records.list({ type: 'team', fields: [['audience', [user.id]]] });
}

/** The users who hold a role, themselves or through a team. */
export async function holdersOf({ records }: Tables, role: RecordKey): Promise<StoredRecord[]> {
  const identities = await records.referrers(role);
  const members = identities.flatMap(({ type, spec }) => (type === 'team' ? (spec.members as string[]) : []));
  const found = await Promise.all([...new Set(members)].map((name) => records.byName('user', name)));
  const users = [...identities, ...found].filter((record): record is StoredRecord => record?.type === 'user');
  return [...new Map(users.map((user) => [user.id, user])).values()];
}

/** The roles of a user, with those of their teams, or of a webhook or another identity that is a record. */
export async function rolesOfIdentity(
  tables: Tables,
  identity: Pick<StoredRecord, 'id' | 'type' | 'spec'>,
): Promise<HeldRole[]> {
  const teams = identity.type === 'user' ? await teamsOf(tables, identity) : [];
  const assignments = new Map<string, boolean>();
  for (const { name, propagate } of [identity, ...teams].flatMap(assignmentsOf))
    assignments.set(name, propagate || Boolean(assignments.get(name)));

  const roles: HeldRole[] = [];
  for (const [name, propagate] of assignments) {
    const role = await tables.records.byName('role', name);
    if (!role) continue;
    roles.push({
      roleId: role.id,
      name,
      propagate,
      sponsorId: identity.id,
      held: true,
      permissions: permissionsOf(role),
    });
  }
  return roles;
}

/** Finds a role that the actor is about to give to another, which takes holding all of its permissions. */
export async function roleToGrant({ actor, tables }: Scope, selector: string): Promise<StoredRecord> {
  const role = await findRecord(tables, 'role', selector);
  if (!role) throw notFound('role', selector);
  assertHolds(actor, permissionsOf(role), `grant the role "${role.name}"`);
  return role;
}

/** The name of a role that is to be taken away. A misspelt one must not look as if it had been. */
export async function roleToTake({ tables }: Scope, held: { name: string }[], selector: string): Promise<string> {
  const role = held.find(({ name }) => name === selector) ?? (await findRecord(tables, 'role', selector));
  if (!role) throw notFound('role', selector);
  return role.name;
}

/** The roles of an execution that the actor starts: those that it chose, or else its own that propagate. */
export async function grantsFor(scope: Scope, chosen: RoleAssignment[] | undefined): Promise<Grant[]> {
  const { actor } = scope;
  if (!chosen) return actor.roles.filter((role) => role.propagate).map(toGrant);

  const grants: Grant[] = [];
  for (const { name, propagate } of chosen) {
    const role = await roleToGrant(scope, name);
    const own = actor.roles.find(({ roleId }) => roleId === role.id);
    const covered = { roleId: role.id, name: role.name, sponsorId: sponsorOf(actor), held: false };
    grants.push({ ...(own ? toGrant(own) : covered), propagate });
  }
  return grants;
}

export function toGrant({ permissions: _, ...grant }: HeldRole): Grant {
  return grant;
}

function sponsorOf(actor: Actor): string | null {
  if (actor.type === 'system') return null;
  return actor.type === 'execution' ? (actor.roles[0]?.sponsorId ?? null) : actor.id;
}
