import type { RoleAssignment } from '@stepwell/model';
import { EVERYBODY, type ProviderSpec } from './provider-spec.ts';

type Mapping = ProviderSpec['groups'];

export interface Membership {
  roles: RoleAssignment[];
  teams: string[];
}

/** The entries that apply to somebody in these groups. */
export function entriesFor({ groups: mapping, ldap }: ProviderSpec, groups: string[]): Mapping {
  const keyOf = ldap ? canonicalDn : (group: string) => group;
  const own = new Set(groups.map(keyOf));
  return mapping.filter(({ group }) => group === EVERYBODY || own.has(keyOf(group)));
}

export function membershipOf(entries: Mapping): Membership {
  const roles = new Map<string, boolean>();
  for (const { name, propagate } of entries.flatMap((entry) => entry.roles))
    roles.set(name, propagate || Boolean(roles.get(name)));
  return {
    roles: [...roles].map(([name, propagate]) => ({ name, propagate })),
    teams: [...new Set(entries.flatMap((entry) => entry.teams))],
  };
}

/** The same for each way to write a DN: in any case, with spaces around its separators, with `\,` or `\2C`. */
export function canonicalDn(dn: string): string {
  const decode = (escapes: string) => Buffer.from(escapes.replaceAll('\\', ''), 'hex').toString();
  const parts = [...dn.matchAll(/((?:\\.|[^\\,+=])*)([,+=]|$)/gs)].map(([, text = '', separator]) => [
    text
      .replace(/((?:\\[\da-f]{2})+)|\\(.)/gis, (_, escapes, character) => character ?? decode(escapes))
      .trim()
      .toLowerCase(),
    separator,
  ]);
  return JSON.stringify(parts);
}
