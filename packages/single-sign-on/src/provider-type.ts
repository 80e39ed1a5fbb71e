import { ConflictError, InvalidInputError, parseDuration } from '@stepwell/model';
import {
  assertAnotherAdministrator,
  assertHolds,
  audit,
  defineAction,
  defineRecordType,
  findRecord,
  firstAdministrator,
  NO_INPUT,
  nameSchema,
  requireRecord,
  type Scope,
  SYSTEM,
  saveRecord,
} from '@stepwell/workspace';
import { z } from 'zod';
import { followEdit, withdraw } from './accounts.ts';
import { membershipOf } from './group-mapping.ts';
import { assertFiltersParse, checkDirectory } from './ldap/directory.ts';
import { discover, redirectUriOf } from './oidc/relying-party.ts';
import { EVERYBODY, PROVIDER, type Provider, type ProviderSpec, providerSchema } from './provider-spec.ts';
import { contacting, secretNameOf } from './providers.ts';

export const providerType = defineRecordType({
  type: PROVIDER,
  description: 'Where people sign in, by OpenID Connect or LDAP, and which roles their groups get',
  spec: providerSchema,
  example: { enabled: false, oidc: { issuer: 'https://id.example.com', clientId: 'stepwell' }, groups: [] },
  computed: { redirectUri: z.string().nullable().describe('To register at an OpenID Connect provider') },
  filters: ['enabled'],
  references(spec) {
    const { roles, teams } = membershipOf(spec.groups);
    const secret = secretNameOf(spec);
    return [
      ...roles.map(({ name }) => ({ type: 'role', name })),
      ...teams.map((name) => ({ type: 'team', name })),
      ...(secret ? [{ type: 'secret', name: secret }] : []),
    ];
  },

  async prepare(scope, { name, spec }) {
    assertHoldsAll(scope, `save the identity provider "${name}"`);
    await assertSound(spec);
    return undefined;
  },
  async afterSave(scope, provider, previous) {
    if (previous) await followEdit({ ...scope, actor: SYSTEM }, provider, previous);
  },
  async beforeDelete(scope, { id, name }) {
    assertHoldsAll(scope, `delete the identity provider "${name}"`);
    for (const { userId } of await scope.tables.externalIdentities.ofProvider(id)) {
      const user = await findRecord(scope.tables, 'user', userId);
      if (!user) continue;
      throw new ConflictError(
        `"${user.name}" signs in through "${name}". Switch the provider off, or first unlink or delete its users`,
      );
    }
  },
  present: ({ name, spec }, { workspace }) => ({
    ...spec,
    redirectUri: spec.oidc ? redirectUriOf(workspace, name) : null,
  }),

  actions: {
    check: defineAction({
      description:
        "Reads the issuer's configuration, or binds to the directory and searches. Gives `ok` and a `message`",
      input: NO_INPUT,
      operation: 'update',
      mode: 'slow',
      run({ workspace }, provider: Provider) {
        const { oidc, ldap } = provider.spec;
        return contacting(workspace, provider, async (contact) => {
          if (ldap) await checkDirectory(ldap, contact);
          if (oidc) await discover(oidc, contact);
        }).then(
          () => ({ ok: true, message: ldap ? 'The directory can be searched' : 'The issuer answers' }),
          ({ message }) => ({ ok: false, message }),
        );
      },
    }),
    link: defineAction({
      description:
        'Makes a user that exists sign in through this provider. They lose their password and tokens. It takes every permission',
      input: z.strictObject({
        user: nameSchema.describe("The user's name here"),
        subject: z.string().trim().min(1).max(1000).describe('As the refusal of their sign-in names it'),
      }),
      operation: 'update',
      mode: 'write',
      async run(scope, provider: Provider, { user: name, subject }) {
        const { tables, workspace } = scope;
        const user = await userToTie(scope, name);
        if (await tables.externalIdentities.ofUser(user.id))
          throw new ConflictError(`"${user.name}" is linked to a provider already. Unlink them first`);
        const rival = await tables.externalIdentities.bySubject(provider.id, subject);
        const other = rival && (await findRecord(tables, 'user', rival.userId));
        if (other) throw new ConflictError(`That subject is the user "${other.name}"`);
        if (user.id === (await firstAdministrator(workspace))?.id)
          throw new ConflictError(`"${user.name}" is the first administrator, who stays a local user`);
        await assertAnotherAdministrator(scope, user);

        const system = { ...scope, actor: SYSTEM };
        const fields = { password: null };
        await saveRecord(system, workspace.recordType('user'), { mode: 'update', selector: user.id, fields });
        const now = Date.now();
        const identity = { userId: user.id, providerId: provider.id, subject, groups: [], renewal: null };
        await withdraw(system, provider, { ...identity, confirmedAt: now, checkedAt: now }, 'linked');
        await audit(scope, 'link', user, { provider: provider.name });
        return {};
      },
    }),
    unlink: defineAction({
      description: 'Makes one of its users a local one, without what their groups gave them. It takes every permission',
      input: z.strictObject({ user: nameSchema.describe("The user's name here") }),
      operation: 'update',
      mode: 'write',
      async run(scope, provider: Provider, { user: name }) {
        const user = await userToTie(scope, name);
        const identity = await scope.tables.externalIdentities.ofUser(user.id);
        if (identity?.providerId !== provider.id)
          throw new ConflictError(`"${user.name}" does not sign in through "${provider.name}"`);
        await withdraw({ ...scope, actor: SYSTEM }, provider, identity, 'unlinked');
        await scope.tables.externalIdentities.remove(user.id);
        await audit(scope, 'unlink', user, { provider: provider.name });
        return {};
      },
    }),
  },
});

/** Whoever shapes a provider can become any of its users, and have its secret and people's passwords sent to them. */
function assertHoldsAll({ actor }: Scope, deed: string): void {
  assertHolds(actor, [{}], deed);
}

async function userToTie(scope: Scope, name: string) {
  assertHoldsAll(scope, 'say who a user is');
  await scope.tables.lock('records');
  return requireRecord(scope, 'user', name, 'update');
}

async function assertSound({ oidc, ldap, groups, recheckEvery, trustFor }: ProviderSpec): Promise<void> {
  const fault = (path: string, message: string) =>
    new InvalidInputError(`The identity provider is not valid: ${path} ${message}`, { issues: [{ path, message }] });
  if (Boolean(oidc) === Boolean(ldap)) throw fault('oidc', 'or ldap must be given, and not both');
  if (parseDuration(recheckEvery) > parseDuration(trustFor)) throw fault('recheckEvery', 'must not exceed trustFor');
  if (!ldap) return;
  if (Boolean(ldap.bindDn) !== Boolean(ldap.bindSecret)) throw fault('ldap.bindDn', 'and bindSecret go together');
  // Anybody who may make a group somewhere in the directory can give it any short name.
  const index = groups.findIndex(({ group }) => group !== EVERYBODY && !group.includes('='));
  if (index >= 0)
    throw fault(`groups.${index}.group`, 'must be a whole DN, such as cn=ops,ou=groups,dc=example,dc=com');
  await assertFiltersParse(ldap, fault);
}
