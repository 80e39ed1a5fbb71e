import {
  type ActorReference,
  DEFAULT_PROJECT,
  type Operation,
  type Permission,
  PermissionDeniedError,
} from '@stepwell/model';
import type { Grant } from '@stepwell/store';
import { z } from 'zod';
import { describePermission, Rights, type Target } from './rights.ts';

export const ADMINISTRATOR = 'administrator';

export interface HeldRole extends Grant {
  permissions: Permission[];
}

/** An identity with the roles that it holds at this moment. */
export interface Actor extends ActorReference {
  roles: HeldRole[];
  rights: Rights;
  /** Where its new records go unless it says otherwise. */
  project: string;
  /** Of an execution, the root of its tree. */
  rootId?: string;
}

/** Stepwell itself, as it installs bundles or tidies up. */
export const SYSTEM: Actor = {
  type: 'system',
  id: 'system',
  name: 'stepwell',
  roles: [],
  rights: new Rights([{}]),
  project: DEFAULT_PROJECT,
};

export const actorReferenceSchema = z.object({
  type: z.string().describe('A record type, `execution`, or `system` for Stepwell itself'),
  id: z.string().describe('It stays the same after a rename'),
  name: z.string().describe('As it was at that time'),
});

export function referenceTo({ type, id, name }: ActorReference): ActorReference {
  return { type, id, name };
}

export function assertAllowed(actor: Actor, operation: Operation, target: Target & { name?: string }): void {
  if (actor.rights.allows(operation, target)) return;
  const what = target.name === undefined ? `${target.type} records` : `the ${target.type} "${target.name}"`;
  throw refusal(actor, `${operation} ${what}`, { operation, type: target.type, project: target.project });
}

/** Nobody hands out, or takes over, more than they hold. `deed` completes "may not ...". */
export function assertHolds(actor: Actor, permissions: Permission[], deed: string): void {
  const lacking = actor.rights.firstLacking(permissions);
  if (lacking) throw refusal(actor, deed, lacking);
}

export function refusal(actor: Actor, deed: string, missing: Permission): PermissionDeniedError {
  return new PermissionDeniedError(
    `The ${actor.type} "${actor.name}" may not ${deed}: it lacks the permission ${describePermission(missing)}`,
  );
}
