import type { StoredRecord } from '@stepwell/store';
import { foldName, NotSignedInError, SYSTEM, type Workspace } from '@stepwell/workspace';
import { admit } from '../accounts.ts';
import { contacting, enabledProviders, unavailable } from '../providers.ts';
import { authenticate } from './directory.ts';

/** The first directory that has the name decides, so a password goes to no other. Longer prefixes come first. */
export async function checkPassword(
  workspace: Workspace,
  typed: string,
  password: string,
): Promise<StoredRecord | undefined> {
  const providers = await enabledProviders(workspace);
  for (const provider of providers.toSorted((a, b) => b.spec.namePrefix.length - a.spec.namePrefix.length)) {
    const { ldap, namePrefix } = provider.spec;
    const name = typed.slice(namePrefix.length);
    const hasPrefix = foldName(typed.slice(0, namePrefix.length)) === foldName(namePrefix);
    if (!ldap || !hasPrefix || !/^\P{Cc}{1,255}$/u.test(name)) continue;

    const asking = contacting(workspace, provider, (contact) => authenticate(ldap, contact, name, password), {
      confidential: password,
    });
    const person = await asking.catch((error) => Promise.reject(unavailable(workspace, provider, error)));
    if (person === undefined) continue;
    if (person === null) return undefined;
    const { user, refusal } = await workspace.write(SYSTEM, (scope) => admit(scope, provider, person));
    if (user) return user;
    await workspace.signIn.noteFailure(provider, { person: person.name, reason: refusal });
    throw new NotSignedInError(refusal);
  }
  return undefined;
}
