import { ConflictError, type RoleAssignment } from '@stepwell/model';
import { z } from 'zod';
import { ADMINISTRATOR } from '../access/actor.ts';
import { rolesSchema } from '../access/roles.ts';
import { assertOutranks } from '../records/guards.ts';
import { defineRecordType } from '../records/record-type.ts';
import type { Scope } from '../scope.ts';
import { assertMaySetPassword } from '../sign-in/password-change.ts';
import { hashPassword } from '../sign-in/passwords.ts';
import { tokenActions } from '../sign-in/token-actions.ts';
import { profileShape } from './profile.ts';

export const userType = defineRecordType({
  type: 'user',
  description: 'A person, or a program that has a token',
  spec: z.strictObject({
    ...profileShape,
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
    currentPassword: z
      .string()
      .max(1024)
      .optional()
      .meta({ writeOnly: true, description: 'Write only. Needed to change or remove your own password' }),
    roles: rolesSchema.optional(),
  }),
  example: { displayName: 'Release bot', roles: [] },
  computed: {
    hasPassword: z.boolean().describe('Whether they can sign in with one here'),
    identityProvider: z.string().nullish().describe('Where they sign in, if not here'),
  },
  filters: ['enabled', 'email', 'roles'],
  identity: {
    harmless: [],
    inherits: false,
    ownFields: ['description', 'displayName', 'email', 'password', 'currentPassword'],
  },

  async prepare(scope, { spec: { password, currentPassword, ...spec }, previous, isNew }) {
    if (previous && !isNew && isAdministrator(previous.spec) && !isAdministrator(spec)) {
      await assertAnotherAdministrator(scope, previous);
    }
    if (previous && (!isNew || previous.deletedAt) && password !== undefined)
      await assertMaySetPassword(scope, previous, password, currentPassword);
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
  async live({ tables }, { id }) {
    const identity = await tables.externalIdentities.ofUser(id);
    const provider = identity && (await tables.records.byId(identity.providerId));
    return { identityProvider: provider?.name ?? null };
  },
  actions: tokenActions,
});

function isAdministrator({ enabled, roles = [] }: { enabled?: unknown; roles?: RoleAssignment[] }): boolean {
  return Boolean(enabled) && roles.some(({ name }) => name === ADMINISTRATOR);
}

/** One who signs in through an identity provider does not count: the provider can take the role away, or be down. */
export async function assertAnotherAdministrator({ tables }: Scope, user: { id: string; name: string }): Promise<void> {
  for (const { id, type, spec } of await tables.records.referrers({ type: 'role', name: ADMINISTRATOR })) {
    const isAnother = type === 'user' && id !== user.id && isAdministrator(spec);
    if (isAnother && !(await tables.externalIdentities.ofUser(id))) return;
  }
  throw new ConflictError(`"${user.name}" is the last administrator. Make another local user one first`);
}
