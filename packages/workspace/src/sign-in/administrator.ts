import { DEFAULT_PROJECT } from '@stepwell/model';
import { type Actor, ADMINISTRATOR, SYSTEM } from '../access/actor.ts';
import { assignmentsOf } from '../access/roles.ts';
import { audit } from '../audit.ts';
import { findRecord } from '../records/read.ts';
import { saveRecord } from '../records/write.ts';
import type { Scope } from '../scope.ts';
import type { Workspace } from '../workspace.ts';
import { hashToken, issueToken } from './tokens.ts';

const FIRST_ADMINISTRATOR = 'firstAdministrator';
const LINK_LIFETIME = 86_400_000;

export interface SetUp {
  isFirstStart: boolean;
  /** Only when one was generated. */
  token?: string;
}

/** Makes the default project, the administrator role and the first administrator, whose token is `token` if given. */
export function setUp(workspace: Workspace, token?: string): Promise<SetUp> {
  return workspace.write(SYSTEM, async (scope) => {
    const { tables } = scope;
    await tables.lock('records');
    const known = await tables.properties.get<string>(FIRST_ADMINISTRATOR);
    const userId = known ?? (await createFoundation(scope));
    const isFirstStart = known === undefined;
    const isCurrent = token === undefined ? !isFirstStart : await tables.tokens.byHash(hashToken(token));
    if (isCurrent || !(await findRecord(tables, 'user', userId))) return { isFirstStart };

    for (const { id, kind } of await tables.tokens.ofUser(userId))
      if (kind === 'initial') await tables.tokens.remove(id);
    const issued = await issueToken(tables, { userId, kind: 'initial', name: 'First start', lifetime: null, token });
    return { isFirstStart, token: token === undefined ? issued.token : undefined };
  });
}

export async function firstAdministrator(workspace: Workspace): Promise<Actor | undefined> {
  const { read } = workspace.store;
  const user = await findRecord(read, 'user', (await read.properties.get<string>(FIRST_ADMINISTRATOR)) ?? '');
  return user && workspace.directory.identity(user);
}

/** A token that signs this user in once, within a day. */
export async function signInLinkToken({ store }: Workspace, userId: string): Promise<string> {
  const link = { userId, kind: 'link', name: 'Sign-in link', lifetime: LINK_LIFETIME } as const;
  return (await store.transaction((tables) => issueToken(tables, link))).token;
}

/** Recovers access from the host: makes or repairs an administrator, ends their tokens and sessions, gives a new token. */
export function resetAdministrator(workspace: Workspace, name: string, password?: string) {
  return workspace.write(SYSTEM, async (scope) => {
    const present = await findRecord(scope.tables, 'user', name);
    // Recovery must not depend on an identity provider.
    if (present) await scope.tables.externalIdentities.remove(present.id);
    const others = present ? assignmentsOf(present).filter((role) => role.name !== ADMINISTRATOR) : [];
    const fields = { enabled: true, roles: [{ name: ADMINISTRATOR, propagate: true }, ...others], password };
    const { record } = await saveRecord(scope, workspace.recordType('user'), { mode: 'merge', selector: name, fields });
    for (const { id } of await scope.tables.tokens.ofUser(record.id)) await scope.tables.tokens.remove(id);
    await audit(scope, 'reset-administrator', record);
    const issued = await issueToken(scope.tables, { userId: record.id, kind: 'api', name: 'Reset', lifetime: null });
    return { userId: record.id, token: issued.token };
  });
}

async function createFoundation(scope: Scope): Promise<string> {
  const create = async (type: string, fields: object) =>
    (await saveRecord(scope, scope.workspace.recordType(type), { mode: 'create', fields })).record;
  await create('project', { name: DEFAULT_PROJECT, description: 'Where records go that name no other project' });
  await create('role', { name: ADMINISTRATOR, description: 'May do anything', permissions: [{}] });
  const { id } = await create('user', { name: 'admin', roles: [{ name: ADMINISTRATOR, propagate: true }] });
  await scope.tables.properties.set(FIRST_ADMINISTRATOR, id);
  return id;
}
