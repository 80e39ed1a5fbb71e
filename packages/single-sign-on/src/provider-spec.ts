import { durationSchema } from '@stepwell/model';
import { nameSchema, type OpenRecord, rolesSchema } from '@stepwell/workspace';
import { z } from 'zod';

export const PROVIDER = 'identity_provider';
/** As a group, it stands for all whom the provider knows. */
export const EVERYBODY = '*';

const text = () => z.string().trim().min(1);
const attribute = () => text().regex(/^[a-z][\w-]*$/i, 'must be the name of an attribute');
const ca = z
  .string()
  .includes('-----BEGIN ', 'must be PEM text, which starts -----BEGIN')
  .optional()
  .describe("Certificates (PEM) of the authorities to trust in place of the system's");

/** Over plain HTTP anybody on the way could name themselves any user. */
export function isSafeEndpoint({ protocol, hostname }: URL): boolean {
  return protocol === 'https:' || (protocol === 'http:' && /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname));
}

function urlSchema(fits: (url: URL) => boolean, message: string) {
  const isBare = ({ username, password, search, hash }: URL) => !(username || password || search || hash);
  return text().refine((given) => URL.canParse(given) && isBare(new URL(given)) && fits(new URL(given)), message);
}

const oidcSchema = z.strictObject({
  issuer: urlSchema(
    (url) => isSafeEndpoint(url) && !url.pathname.includes('/.well-known/'),
    'must be an https:// URL with no login, query or /.well-known/ part. Only loopback may use http://',
  ).describe("The provider's address, below which it has /.well-known/openid-configuration"),
  clientId: text().describe('Under which Stepwell is registered there'),
  clientSecret: nameSchema.optional().describe('The name of the secret that holds it. A public client has none'),
  clientAuthentication: z.enum(['basic', 'post']).default('basic').describe('How the client secret is sent'),
  scopes: z.array(text()).default(['profile', 'email']).describe('Asked for beside `openid`'),
  nameClaim: text()
    .default('preferred_username')
    .describe('The claim that names a new user. `email` counts only while `email_verified` is not false'),
  groupsClaim: text().default('groups').describe('A claim, or a path into one such as `realm_access.roles`'),
  ca,
});

const ldapSchema = z.strictObject({
  url: urlSchema(
    ({ protocol, hostname, pathname }) => /^ldaps?:$/.test(protocol) && hostname !== '' && pathname.length <= 1,
    'must be ldaps://HOST or ldap://HOST, with or without a port',
  ).describe('`ldaps://HOST` or `ldap://HOST`, with or without a port'),
  startTls: z.boolean().default(true).describe('For ldap://. Without it, passwords cross the network in clear'),
  bindDn: text().optional().describe('The account that searches. Default: anonymous'),
  bindSecret: nameSchema.optional().describe('The name of the secret that holds its password'),
  userBase: text().describe('The DN under which people are'),
  userFilter: text().default('(objectClass=person)').describe('What an entry must match to sign in'),
  nameAttribute: attribute().default('uid').describe('The one that holds the name which people sign in with'),
  idAttribute: attribute().default('entryUUID').describe('One that never changes, and is never used again'),
  groupBase: text().optional().describe("The DN under which groups are. Default: the person's `memberOf` is read"),
  groupFilter: text()
    .regex(/\{(dn|name)\}/, 'must hold {dn} or {name}, or everybody would be in every group')
    .default('(member={dn})')
    .describe("With `groupBase`: finds a person's groups, by `{dn}` or `{name}`"),
  ca,
});

const mappingSchema = z.strictObject({
  group: text().describe(`As the provider names it; in LDAP, its DN. \`${EVERYBODY}\` is everybody`),
  roles: rolesSchema.default([]).describe('The roles that its members get'),
  teams: z.array(nameSchema).default([]).describe('The teams that its members join'),
});

export const providerSchema = z.strictObject({
  displayName: z.string().max(200).default('').describe('Shown on the sign-in page'),
  enabled: z.boolean().default(true).describe('Switched off, it takes its roles from its users and signs them out'),
  oidc: oidcSchema.optional().meta({ title: 'OpenID Connect' }).describe('Give this or `ldap`'),
  ldap: ldapSchema.optional().meta({ title: 'LDAP' }).describe('Give this or `oidc`'),
  groups: z.array(mappingSchema).max(1000).default([]).describe('Only members of these may sign in'),
  namePrefix: z.string().max(50).default('').describe('Put before the names of its users'),
  recheckEvery: durationSchema().default('5m').describe('How often the provider is asked about each user'),
  trustFor: durationSchema().default('1d').describe('How long a user keeps access while it does not vouch for them'),
});

export type ProviderSpec = z.output<typeof providerSchema>;
export type Provider = OpenRecord<ProviderSpec>;
export type OidcSpec = z.output<typeof oidcSchema>;
export type LdapSpec = z.output<typeof ldapSchema>;

/** What a provider says of somebody. */
export interface Person {
  subject: string;
  name: string | undefined;
  displayName: string | undefined;
  email: string | undefined;
  groups: string[];
  /** What it takes to ask about them again: a refresh token, or their name in the directory. */
  renewal: string | undefined;
}
