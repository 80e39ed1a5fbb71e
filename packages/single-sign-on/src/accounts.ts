import { isDeepStrictEqual } from 'node:util';
import { type Fields, type RoleAssignment, shorten } from '@stepwell/model';
import type { ExternalIdentity, StoredRecord } from '@stepwell/store';
import { audit, findRecord, foldName, nameSchema, type Scope, saveRecord } from '@stepwell/workspace';
import { z } from 'zod';
import { entriesFor, type Membership, membershipOf } from './group-mapping.ts';
import { type Person, PROVIDER, type Provider } from './provider-spec.ts';

// All of these take a scope in which Stepwell itself acts.

export type Admission = { user: StoredRecord; refusal?: undefined } | { user?: undefined; refusal: string };

/**
 * Brings the user of a person up to date with what their provider has just said, and makes one if there is none.
 * It gives a refusal and does not throw it, so that what the person loses by it is committed.
 */
export async function admit(scope: Scope, { id, version }: Provider, person: Person): Promise<Admission> {
  const { tables, workspace } = scope;
  await tables.lock('records');
  const provider = (await findRecord(tables, PROVIDER, id)) as Provider | undefined;
  if (provider?.version !== version) return { refusal: 'The identity provider has just been changed. Try again' };

  const known = await tables.externalIdentities.bySubject(id, person.subject);
  const present = known && (await findRecord(tables, 'user', known.userId));
  const entries = entriesFor(provider.spec, person.groups);
  if (entries.length === 0 || present?.spec.enabled === false) {
    const refusal = entries.length === 0 ? 'None of your groups may use Stepwell' : 'Your user is disabled';
    if (known) await withdraw(scope, provider, known, entries.length === 0 ? 'no mapped group' : 'disabled');
    return { refusal };
  }
  const name = present?.name ?? `${provider.spec.namePrefix}${person.name}`;
  const refusal = present ? undefined : await faultOfNewName(scope, name, person);
  if (refusal) return { refusal };

  const profile = profileOf(person);
  const create = { mode: 'create', fields: { name, ...profile } } as const;
  const userId = present?.id ?? (await saveRecord(scope, workspace.recordType('user'), create)).record.id;
  const now = Date.now();
  await tables.externalIdentities.put({
    userId,
    providerId: id,
    subject: person.subject,
    groups: person.groups,
    confirmedAt: now,
    checkedAt: now,
    renewal: sealRenewal(scope, userId, person.renewal),
  });
  await assign(scope, userId, membershipOf(provider.spec.groups), membershipOf(entries), profile);
  return { user: (await tables.records.byId(userId)) as StoredRecord };
}

/** Takes away what the mapping gave, and ends the user's sessions and tokens. Signing in again undoes the first. */
export async function withdraw(scope: Scope, provider: Provider, identity: ExternalIdentity, reason: string) {
  const { tables } = scope;
  if (identity.confirmedAt === null) return;
  await tables.externalIdentities.put({ ...identity, groups: [], renewal: null, confirmedAt: null });
  await assign(scope, identity.userId, membershipOf(provider.spec.groups), membershipOf([]));
  for (const { id } of await tables.tokens.ofUser(identity.userId)) await tables.tokens.remove(id);
  const user = await tables.records.byId(identity.userId);
  await audit(scope, 'withdraw-access', user, { provider: provider.name, reason });
}

/** Applies an edit of a provider to its users at once, by the groups that they were last known to be in. */
export async function followEdit(scope: Scope, provider: Provider, previous: Provider): Promise<void> {
  const { spec } = provider;
  const governed = membershipOf([...previous.spec.groups, ...spec.groups]);
  for (const identity of await scope.tables.externalIdentities.ofProvider(provider.id)) {
    if (identity.confirmedAt === null) continue;
    const entries = entriesFor(spec, identity.groups);
    // A refresh token must not follow the record to another issuer.
    const isMoved = spec.oidc?.issuer !== previous.spec.oidc?.issuer;
    if (spec.enabled && !isMoved && entries.length > 0)
      await assign(scope, identity.userId, governed, membershipOf(entries));
    else await withdraw(scope, previous, identity, 'the provider was changed');
  }
}

export function sealRenewal({ workspace }: Scope, userId: string, renewal: string | undefined): string | null {
  return renewal === undefined ? null : workspace.keys.sealJson(renewal, `renewal:${userId}`);
}

export function openRenewal({ workspace }: Pick<Scope, 'workspace'>, { userId, renewal }: ExternalIdentity) {
  return renewal === null ? undefined : workspace.keys.openJson<string>(renewal, `renewal:${userId}`);
}

/** Of the roles and teams that the mapping governs, the user gets exactly those that are wanted. Others stay. */
async function assign(scope: Scope, userId: string, governed: Membership, wanted: Membership, profile: Fields = {}) {
  const { tables, workspace } = scope;
  const user = await findRecord(tables, 'user', userId);
  if (!user) return;
  const save = async (record: StoredRecord, fields: Fields) => {
    if (isDeepStrictEqual({ ...record.spec, ...fields }, record.spec)) return;
    const keeper = { bundle: record.bundle, source: record.source };
    await saveRecord(scope, workspace.recordType(record.type), { mode: 'update', selector: record.id, fields, keeper });
  };
  const own = (user.spec.roles as RoleAssignment[]).filter(
    (role) => !governed.roles.some(({ name }) => name === role.name),
  );
  await save(user, { ...profile, roles: [...own, ...wanted.roles] });

  for (const name of governed.teams) {
    const team = await findRecord(tables, 'team', name);
    const members = (team?.spec.members ?? []) as string[];
    const belongs = wanted.teams.includes(name);
    if (!team || members.includes(user.name) === belongs) continue;
    await save(team, { members: belongs ? [...members, user.name] : members.filter((other) => other !== user.name) });
  }
}

/** A name is never a reason to become a user that exists, nor one that could be mistaken for it. */
async function faultOfNewName({ tables }: Scope, name: string, person: Person): Promise<string | undefined> {
  if (!person.name) return 'The identity provider gave no user name for you';
  if (!nameSchema.safeParse(name).success || /\p{Cf}/u.test(name)) return 'Your name cannot be the name of a user here';
  const isTaken = (await findRecord(tables, 'user', name)) ?? (await findRecord(tables, 'user', foldName(name)));
  if (!isTaken) return undefined;
  return `Another user has the name "${name}". If that is you, an administrator can link it to the subject "${person.subject}"`;
}

function profileOf({ displayName, email }: Person): Fields {
  return {
    ...(displayName && { displayName: shorten(displayName, 190) }),
    ...(z.email().safeParse(email).success && { email }),
  };
}
