import { foldName } from '@stepwell/workspace';
import type { Client, Entry } from 'ldapts';
import type { LdapSpec, Person } from '../provider-spec.ts';
import type { Contact } from '../providers.ts';
import { withConnection } from './connection.ts';

/** Result codes that say nothing about the password: busy and unavailable. */
const PASSING_CODES = [51, 52];

/** Undefined if the directory has nobody of that name, and null if that is not their password. */
export async function authenticate(
  spec: LdapSpec,
  contact: Contact,
  name: string,
  password: string,
): Promise<Person | null | undefined> {
  // A bind with no password is an anonymous one, which many directories answer with success. Some end it at a NUL.
  if (password === '' || password.includes('\0')) return null;
  const { ResultCodeError } = await import('ldapts');
  return withConnection(spec, contact, async (client) => {
    const entry = await findEntry(client, spec, name);
    if (!entry) return undefined;
    // Read as the searching account, just as a later check will.
    const person = await personOf(client, spec, entry, name);
    try {
      await client.bind(entry.dn, password);
      return person;
    } catch (error) {
      if (error instanceof ResultCodeError && !PASSING_CODES.includes(error.code)) return null;
      throw error;
    }
  });
}

export function lookUp(spec: LdapSpec, contact: Contact, name: string): Promise<Person | undefined> {
  return withConnection(spec, contact, async (client) => {
    const entry = await findEntry(client, spec, name);
    return entry && personOf(client, spec, entry, name);
  });
}

export function checkDirectory(spec: LdapSpec, contact: Contact): Promise<void> {
  return withConnection(spec, contact, async (client) => {
    const first = { sizeLimit: 1, attributes: [spec.idAttribute] };
    const [entry] = (await client.search(spec.userBase, { ...first, filter: spec.userFilter })).searchEntries;
    if (!entry) throw new Error(`Nobody under ${spec.userBase} matches ${spec.userFilter}`);
    subjectOf(spec, entry);
    if (spec.groupBase) await client.search(spec.groupBase, { ...first, scope: 'base' });
  });
}

export async function assertFiltersParse(spec: LdapSpec, fault: (path: string, message: string) => Error) {
  const { FilterParser } = await import('ldapts');
  for (const field of ['userFilter', 'groupFilter'] as const) {
    try {
      // The parser overlooks one that is missing. In a value they are always escaped.
      if (spec[field].split('(').length !== spec[field].split(')').length)
        throw new Error('its parentheses do not pair');
      FilterParser.parseString(spec[field]);
    } catch (error) {
      throw fault(`ldap.${field}`, `is no LDAP filter: ${(error as Error).message}`);
    }
  }
}

async function findEntry(client: Client, spec: LdapSpec, name: string): Promise<Entry | undefined> {
  const { AndFilter, EqualityFilter, FilterParser } = await import('ldapts');
  // The name goes out as a value, and is never part of a filter's text.
  const byName = new EqualityFilter({ attribute: spec.nameAttribute, value: name });
  const { searchEntries } = await client.search(spec.userBase, {
    filter: new AndFilter({ filters: [FilterParser.parseString(spec.userFilter), byName] }),
    attributes: [spec.nameAttribute, spec.idAttribute, 'displayName', 'cn', 'mail', 'memberOf'],
    explicitBufferAttributes: [spec.idAttribute],
    sizeLimit: 2,
  });
  const [entry, second] = searchEntries;
  // A directory overlooks more than the throttle does, such as soft hyphens, and each spelling would get its own tries.
  return entry && !second && spellingIn(entry, spec, name) ? entry : undefined;
}

async function personOf(client: Client, spec: LdapSpec, entry: Entry, typed: string): Promise<Person> {
  const name = spellingIn(entry, spec, typed) ?? typed;
  return {
    subject: subjectOf(spec, entry),
    name,
    displayName: textsOf(entry, 'displayName')[0] ?? textsOf(entry, 'cn')[0],
    email: textsOf(entry, 'mail')[0],
    groups: await groupsOf(client, spec, entry, name),
    renewal: name,
  };
}

async function groupsOf(client: Client, spec: LdapSpec, entry: Entry, name: string): Promise<string[]> {
  if (!spec.groupBase) return textsOf(entry, 'memberOf');
  const { Filter } = await import('ldapts');
  const filter = spec.groupFilter.replace(/\{(dn|name)\}/g, (_, part) =>
    Filter.escape(part === 'dn' ? entry.dn : name),
  );
  const { searchEntries } = await client.search(spec.groupBase, { filter, attributes: ['1.1'], paged: true });
  return searchEntries.map(({ dn }) => dn);
}

function spellingIn(entry: Entry, { nameAttribute }: LdapSpec, typed: string): string | undefined {
  return textsOf(entry, nameAttribute).find((name) => foldName(name) === foldName(typed));
}

/** Active Directory's `objectGUID` is binary, and is written in hexadecimal. */
function subjectOf({ idAttribute }: LdapSpec, entry: Entry): string {
  const [value] = valuesOf(entry, idAttribute);
  if (!value?.length) throw new Error(`${entry.dn} shows no ${idAttribute}. Set idAttribute to one that it has`);
  const bytes = Buffer.from(value);
  return bytes.every((byte) => byte >= 0x20 && byte < 0x7f) ? bytes.toString() : bytes.toString('hex');
}

function textsOf(entry: Entry, attribute: string): string[] {
  return valuesOf(entry, attribute).map(String);
}

/** A directory spells an attribute in its own way. */
function valuesOf(entry: Entry, attribute: string): (string | Buffer)[] {
  return Object.entries(entry).flatMap(([key, values]) =>
    key.toLowerCase() === attribute.toLowerCase() ? [values].flat() : [],
  );
}
