import { ConflictError, type RoleAssignment } from '@stepwell/model';
import { z } from 'zod';
import { ADMINISTRATOR } from '../access/actor.ts';
import { rolesSchema } from '../access/roles.ts';
import { assertOutranks } from '../records/guards.ts';
import { defineRecordType } from '../records/record-type.ts';
import type { Scope } from '../scope.ts';
import { hashPassword } from '../sign-in/passwords.ts';
import { tokenActions } from '../sign-in/token-actions.ts';

export const userType = defineRecordType({
  type: 'user',
  description: 'A person, or a program that has a token',
  spec: z.strictObject({
    displayName: z.string().max(200).default(''),
    email: z.email().nullable().default(null),
    enabled: z
      .boolean()
      .default(true)
      .describe('A disabled user cannot sign in, and their executions lose their roles'),
    password: z
      .string()
      .min(8, 'must be at least 8 characters long')
      .max(1024)
      .nullish()
      .describe('Write only. Left out, it stays as it is; null removes it'),
    roles: rolesSchema.optional(),
  }),
  example: { displayName: 'Release bot', roles: [] },
  computed: { hasPassword: z.boolean() },
  filters: ['enabled', 'email', 'roles'],
  identity: { harmless: [], inherits: false, ownFields: ['description', 'displayName', 'email', 'password'] },

  async prepare(scope, { spec: { password, ...spec }, previous, isNew }) {
    if (previous && !isNew && isAdministrator(previous.spec) && !isAdministrator(spec)) {
      await assertAnotherAdministrator(scope, previous);
    }
    // A copy of a user is another person; one that comes out of the trash is the same.
    const kept = isNew && !previous?.deletedAt ? {} : previous?.derived;
    const derived = password === undefined ? kept : { passwordHash: password && (await hashPassword(password)) };
    return { spec, derived };
  },
  async afterSave({ tables }, user, previous) {
    if (!previous || previous.derived.passwordHash === user.derived.passwordHash) return;
    for (const { id, kind } of await tables.tokens.ofUser(user.id))
      if (kind === 'session') await tables.tokens.remove(id);
  },
  async beforeDelete(scope, user) {
    await assertOutranks(scope, user, 'delete');
    if (isAdministrator(user.spec)) await assertAnotherAdministrator(scope, user);
  },
  async afterDelete({ tables }, user) {
    for (const { id } of await tables.tokens.ofUser(user.id)) await tables.tokens.remove(id);
  },
  present: ({ spec, derived }) => ({ ...spec, hasPassword: Boolean(derived.passwordHash) }),
  actions: tokenActions,
});

export function isAdministrator({ enabled, roles = [] }: { enabled?: unknown; roles?: RoleAssignment[] }): boolean {
  return Boolean(enabled) && roles.some(({ name }) => name === ADMINISTRATOR);
}

async function assertAnotherAdministrator({ tables }: Scope, user: { id: string; name: string }): Promise<void> {
  const holders = await tables.records.referrers({ type: 'role', name: ADMINISTRATOR });
  if (holders.some(({ id, type, spec }) => type === 'user' && id !== user.id && isAdministrator(spec))) return;
  throw new ConflictError(`"${user.name}" is the last administrator. Make another user one first`);
}
