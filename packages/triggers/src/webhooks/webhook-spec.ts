import { durationSchema, isPlainObject, parseDuration } from '@stepwell/model';
import { nameSchema, type OpenRecord, rolesSchema } from '@stepwell/workspace';
import { z } from 'zod';

const headerName = z
  .string()
  .trim()
  .regex(/^[\w!#$%&'*+.^`|~-]{1,100}$/, 'must be the name of an HTTP header')
  .toLowerCase();
const secret = nameSchema.describe('The secret that the sender knows too');
const tolerance = durationSchema().default('5m').describe("How far the signed time may be from the server's");

const scheme = <Name extends string>(name: Name) =>
  z.literal(name).describe("A key, a password, a user's token, nothing, or whose kind of signature to check");

const authSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: scheme('key'), secret: secret.optional().describe('In place of a generated key') }),
  z.strictObject({
    type: scheme('basic'),
    secret: secret.optional().describe('Holds the password. Default: a generated key is the password'),
    username: z.string().min(1).max(255).optional().describe("Default: the secret's, or else any"),
  }),
  z.strictObject({ type: scheme('token') }),
  z.strictObject({ type: scheme('none') }),
  z.strictObject({ type: scheme('github'), secret }),
  z.strictObject({ type: scheme('gitlab'), secret, tolerance }),
  z.strictObject({ type: scheme('slack'), secret, tolerance }),
  z.strictObject({ type: scheme('stripe'), secret, tolerance }),
  z.strictObject({ type: scheme('standard'), secret, tolerance }),
  z.strictObject({
    type: scheme('hmac'),
    secret,
    header: headerName.default('x-signature').describe('Holds the signature'),
    algorithm: z
      .enum(['sha1', 'sha256', 'sha384', 'sha512'])
      .default('sha256')
      .describe('The hash function of the HMAC'),
    encoding: z.enum(['hex', 'base64', 'base64url']).default('hex').describe('How the signature is written'),
    prefix: z.string().max(100).default('').describe('What stands before the signature, such as sha256='),
    timestampHeader: headerName.optional().describe('Holds Unix seconds. Then TIMESTAMP.BODY is what is signed'),
    separator: z.string().max(10).default('.').describe('Between the timestamp and the body'),
    tolerance,
  }),
]);

const AUTH_TYPES: string[] = authSchema.options.map(({ shape }) => shape.type.value);

/** A type alone stands for `{ type }`. Vendors' names are taken in any case, since GitHub is how they spell them. */
function withAuthType(given: unknown, context: z.RefinementCtx): unknown {
  const auth = typeof given === 'string' ? { type: given } : given;
  if (!isPlainObject(auth) || typeof auth.type !== 'string') return auth;
  const type = auth.type.trim().toLowerCase();
  if (!AUTH_TYPES.includes(type)) context.addIssue(`must be one of ${AUTH_TYPES.join(', ')}`);
  return { ...auth, type };
}

const rateLimitSchema = z.strictObject(
  {
    limit: z.int().min(1).max(1e9).describe('How many calls may start a run in one window'),
    per: durationSchema().default('1m').describe('The length of the window'),
  },
  {
    error: ({ code }) =>
      code === 'invalid_type' ? 'must be a number of calls a minute, { limit, per }, or null for none' : undefined,
  },
);

export const webhookSpec = z
  .strictObject({
    flow: nameSchema.describe('The flow that a call starts'),
    enabled: z.boolean().default(true).describe('A disabled one answers 404'),
    auth: z
      .preprocess(withAuthType, authSchema)
      .default({ type: 'key' })
      .describe('How a caller is recognised. A type alone stands for `{ type }`. Default: a generated key'),
    input: z
      .enum(['request', 'body'])
      .default('request')
      .describe('What the flow gets: the whole request, or only its body'),
    wait: durationSchema()
      .default('30s')
      .describe('How long a caller is kept waiting for the flow, up to 10m. 0s: not at all'),
    deliveryIdHeader: headerName.nullable().default(null).describe("A header that holds the sender's id of a delivery"),
    rateLimit: z
      .preprocess((given) => (typeof given === 'number' ? { limit: given } : given), rateLimitSchema.nullable())
      .default({ limit: 600, per: '1m' })
      .describe('A number is calls a minute, and null is no limit. Default: 600 a minute'),
    roles: rolesSchema.optional(),
  })
  .refine(({ wait }) => parseDuration(wait) <= 600_000, {
    path: ['wait'],
    message: 'must be at most 10m',
    when: ({ issues, value }) => issues.length === 0 && isPlainObject(value),
  });

export type WebhookSpec = z.output<typeof webhookSpec>;
export type Webhook = OpenRecord<WebhookSpec>;
export type Auth = WebhookSpec['auth'];

export function secretOf(auth: Auth): string | undefined {
  return 'secret' in auth ? auth.secret : undefined;
}

export function hasGeneratedKey(auth: Auth): boolean {
  return (auth.type === 'key' || auth.type === 'basic') && auth.secret === undefined;
}

/** Below the server's root, and below /api/v1. */
export function callPathOf(name: string): string {
  return `/webhook/${encodeURIComponent(name)}/call`;
}
