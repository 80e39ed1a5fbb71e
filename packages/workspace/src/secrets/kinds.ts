import { durationSchema, type Fields, parseDuration, parseInput } from '@stepwell/model';
import { z } from 'zod';

const exact = z.string().min(1, 'must not be empty').max(262_144);

/** Changes a value of one line, and leaves a longer one as it is, such as a key that is kept as a token. */
const oneLine = (clean: (text: string) => string) =>
  z
    .string()
    .max(262_144)
    .overwrite((text) => (/[\r\n]/.test(text.trim()) ? text : clean(text)))
    .min(1, 'must not be empty');

/** Without what a file or a paste adds. A header could not hold a line break. */
const value = oneLine((text) => text.trim());
const optional = value.optional();
/** Its spaces may be meant. */
const password = oneLine((text) => text.replace(/^\ufeff|[\r\n]{1,20}$/g, ''));
/** OpenSSH refuses a key file that has CRLF or lacks the final line break. */
const pem = exact
  .refine((text) => !/^\s*(ssh|ecdsa|sk)-\S+ AAAA/.test(text), {
    message: 'must be PEM text, and this is a public key. Give the file without .pub',
    abort: true,
  })
  .overwrite((text) => `${text.trim().replace(/\r\n?/g, '\n')}\n`)
  .refine(
    (text) => text.includes('-----BEGIN ') || text.startsWith('PuTTY-'),
    'must be PEM text, which starts -----BEGIN',
  );

export const regionSchema = z.string().regex(/^[a-z\d-]+$/, 'must be a region, such as eu-west-1');

/** The bounds are those of AWS STS. */
export const sessionDurationSchema = durationSchema().pipe(
  z
    .string()
    .refine((text) => parseDuration(text) >= 900_000 && parseDuration(text) <= 129_600_000, 'must be from 15m to 36h'),
);

/** One value, under the kind's own name or a usual other one. */
function single(name: string, alias: string) {
  const schema = z
    .strictObject({ [name]: optional, [alias]: optional })
    .refine((values) => Object.keys(values).length === 1, {
      path: [name],
      message: `is required (or "${alias}" in its place)`,
    });
  return { main: [name, alias], schema };
}

const awsAccount = z
  .strictObject({
    cloud: z.literal('aws'),
    accessKey: optional,
    secretKey: optional,
    roleArn: z
      .string()
      .regex(/^arn:[\w-]+:iam::\d+:role\/.+/, 'must be the ARN of a role')
      .optional(),
    externalId: optional,
    via: z.string().optional().describe('Another cloud account, whose session assumes the role'),
    duration: sessionDurationSchema.optional().describe('How long a session lasts. Default: 1h'),
    region: regionSchema.optional(),
    sts: z
      .url({ protocol: /^https?$/ })
      .optional()
      .describe('The STS endpoint'),
  })
  .refine(
    ({ accessKey, secretKey }) => Boolean(accessKey) === Boolean(secretKey),
    'give accessKey and secretKey together',
  )
  .refine(({ accessKey, roleArn }) => accessKey || roleArn, 'give accessKey and secretKey, or a roleArn, or both');

const azureAccount = z
  .strictObject({
    cloud: z.literal('azure'),
    tenantId: value,
    clientId: value,
    subscriptionId: optional,
    clientSecret: optional,
    clientCertificate: pem.optional(),
  })
  .refine((account) => account.clientSecret || account.clientCertificate, 'give clientSecret or clientCertificate');

const gcpAccount = z.strictObject({
  cloud: z.literal('gcp'),
  serviceAccount: z
    .preprocess((given) => (typeof given === 'object' ? JSON.stringify(given) : given), value)
    .refine((text) => /"private_key"\s*:/.test(text), 'must be the JSON key file of a service account'),
});

export const cloudAccountSchema = z.discriminatedUnion('cloud', [awsAccount, azureAccount, gcpAccount]);
export type CloudAccount = z.output<typeof cloudAccountSchema>;
export type AwsAccount = z.output<typeof awsAccount>;

/** `main` names the field that `secret(name)` stands for; with none, it stands for all of them as JSON. */
const KINDS = {
  password: { main: ['password'], schema: z.strictObject({ password, username: optional }) },
  usernamePassword: { main: ['password'], schema: z.strictObject({ username: value, password }) },
  token: { main: ['token'], schema: z.strictObject({ token: value }) },
  text: { main: ['text'], schema: z.strictObject({ text: exact }) },
  bearerToken: single('bearerToken', 'token'),
  accessToken: single('accessToken', 'token'),
  refreshToken: single('refreshToken', 'token'),
  loginToken: single('loginToken', 'token'),
  license: single('license', 'licenseKey'),
  privateKey: { main: ['privateKey'], schema: z.strictObject({ privateKey: pem, passphrase: password.optional() }) },
  sshKey: {
    main: ['sshKey'],
    schema: z.strictObject({ sshKey: pem, passphrase: password.optional(), username: optional }),
  },
  certificate: { main: ['certificate'], schema: z.strictObject({ certificate: pem, privateKey: pem.optional() }) },
  cloudAccessKeys: {
    main: [],
    schema: z.strictObject({
      accessKey: value,
      secretKey: value,
      sessionToken: optional,
      cloud: optional,
      region: optional,
    }),
  },
  cloudAccount: { main: [], schema: cloudAccountSchema },
} satisfies Record<string, { main: string[]; schema: z.ZodType }>;

export type SecretKind = keyof typeof KINDS;
export const SECRET_KINDS = Object.keys(KINDS) as [SecretKind, ...SecretKind[]];
export const SECRET_VALUE_SCHEMAS = Object.fromEntries(SECRET_KINDS.map((kind) => [kind, KINDS[kind].schema]));

/** Settings rather than credentials. They are shown when a secret is read. */
export const PLAIN_FIELDS = ['cloud', 'region', 'sts', 'via', 'duration'];

/** Not masked in a task's output either, where they would blot out ordinary words. */
export const UNMASKED_FIELDS = [...PLAIN_FIELDS, 'username', 'expiresAt'];

export function checkValues(kind: SecretKind, values: Fields): Fields {
  return parseInput(z.object({ values: KINDS[kind].schema }), { values }, `The ${kind} secret is not valid`).values;
}

/** Values that are kept elsewhere, cleaned as if they had been saved here. Fields that the kind lacks are kept. */
export function cleanValues(kind: SecretKind, values: Fields): Fields {
  const { schema } = KINDS[kind];
  const fields: Record<string, z.ZodType | undefined> = 'shape' in schema ? schema.shape : {};
  const entries = Object.entries(values)
    .filter(([, given]) => given !== null)
    .map(([field, given]) => {
      const rule = Object.hasOwn(fields, field) ? fields[field] : undefined;
      return [field, rule?.safeParse(typeof given === 'number' ? String(given) : given).data ?? given];
    });
  return Object.fromEntries(entries);
}

export function mainFieldOf(kind: SecretKind, values: Fields): string | undefined {
  const candidates: string[] = KINDS[kind].main;
  return candidates.find((field) => field in values) ?? candidates[0];
}
