import { z } from 'zod';
import { proxySchema } from '../http/proxy-schema.ts';
import { parseHttpUrl } from '../http/urls.ts';
import { tlsSchema } from '../network/tls.ts';

export const BODY_FIELDS = ['json', 'text', 'form', 'multipart', 'file'] as const;

const httpUrl = z.string().refine((text) => parseHttpUrl(text), 'must be a whole URL that starts http:// or https://');

const scalar = z.union([z.string(), z.number(), z.boolean()]);

const namedValues = z.record(
  z.string(),
  z
    .union([scalar, z.array(scalar).readonly()], { error: 'must be text, a number, a boolean or a list of those' })
    .nullish(),
);

const storedFile = z.strictObject({
  name: z.string().min(1).describe("The file record's name"),
  size: z.number().describe('Its size in bytes'),
  contentType: z.string().describe('Its media type'),
});

const fileReference = z.union([z.string().min(1), storedFile.partial({ size: true, contentType: true })], {
  error: "must be a file record's name, or the file that another task gave",
});

const partDetails = {
  filename: z.string().optional().describe("The file name to send. Default for a file: the end of the record's name"),
  contentType: z.string().optional().describe("The part's media type. Default for a file: the record's"),
};

const part = z.union([
  scalar,
  z.strictObject({ file: fileReference.describe('The file record to send'), ...partDetails }),
  z.strictObject({ text: z.string().describe('The text to send'), ...partDetails }),
]);

const parts = z.union([part, z.array(part).readonly()], {
  error: 'must be text, a number, a boolean, { file } or { text } with filename and contentType, or a list of those',
});

const STATUS_HINT = "must be a status such as 404, a pattern such as '4xx', or a list of those";
const status = z.union([
  z.int().min(100, STATUS_HINT).max(599, STATUS_HINT),
  z.string().regex(/^[1-5](\d\d|\d[xX]|[xX]{2})$/, STATUS_HINT),
]);

const oauth = z.strictObject({
  type: z.literal('oauth2').describe('The OAuth 2 client-credentials grant'),
  tokenUrl: httpUrl.describe('The URL that issues access tokens'),
  clientId: z.string().min(1).describe("The client's id"),
  clientSecret: z.string().optional().describe("The client's secret. Leave it out if `tls.cert` proves the client"),
  scope: z
    .union([z.string(), z.array(z.string()).readonly()])
    .optional()
    .describe('The scopes to ask for'),
  params: z.record(z.string(), z.string()).optional().describe('More fields for the token request, such as `audience`'),
  clientAuth: z
    .enum(['basic', 'body'])
    .default('basic')
    .describe('Whether id and secret go in a Basic header or in the body of the token request'),
});

const auth = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('basic').describe('HTTP Basic authentication'),
    username: z
      .string()
      .regex(/^[^:]*$/, 'cannot hold a colon in Basic authentication')
      .describe('The user name'),
    password: z.string().default('').describe('The password'),
  }),
  z.strictObject({
    type: z.literal('bearer').describe('A bearer token'),
    token: z.string().trim().min(1, 'is empty').describe('The token, without the word Bearer'),
  }),
  oauth,
]);

export const restInput = z
  .strictObject({
    url: httpUrl.describe("The URL to call. With a connector, a path such as '/users/1' is appended to the stored URL"),
    method: z
      .string()
      .regex(/^[A-Za-z][\w-]*$/, 'must be an HTTP method such as GET or POST')
      .refine((method) => method.toUpperCase() !== 'CONNECT', 'cannot be CONNECT; to use a proxy, give proxy')
      .optional()
      .describe('The HTTP method, in any case. Default: GET, or POST when there is a body'),
    query: namedValues.optional().describe("Added to the URL's query. A list repeats its name; null is left out"),
    headers: namedValues.optional().describe('Request headers. A list repeats its name; null removes a default'),
    json: z.unknown().optional().describe('A body: any value, sent as JSON'),
    text: z.string().optional().describe('A body: text, sent as UTF-8'),
    form: namedValues.optional().describe('A body: fields, sent as application/x-www-form-urlencoded'),
    multipart: z
      .record(z.string(), parts.nullish())
      .optional()
      .describe('A body: fields and files, sent as multipart/form-data. A list repeats its name'),
    file: fileReference.optional().describe('A body: the bytes of a file record'),
    auth: auth.optional().describe('How to sign in. It takes the place of an Authorization header'),
    expectStatus: z
      .union([status, z.array(status).min(1, STATUS_HINT).readonly()], { error: STATUS_HINT })
      .default('2xx')
      .describe("The statuses that count as success: a number, a pattern such as '4xx', or a list of those"),
    maxRedirects: z.int().min(0).max(50).default(10).describe('How many redirects to follow. 0 follows none'),
    parseAs: z
      .enum(['auto', 'json', 'text', 'file'])
      .default('auto')
      .describe("How to read the reply's body. 'auto' goes by its Content-Type"),
    saveAs: z.string().min(1).optional().describe("Saves a successful reply's body as the file record of this name"),
    maxBytes: z.int().positive().optional().describe("A lower cap on the size of the reply's body, once decompressed"),
    tls: tlsSchema.optional().describe('Your own authority, a client certificate, and what to verify'),
    proxy: proxySchema.optional(),
  })
  .superRefine((input, context) => {
    const [first, ...others] = BODY_FIELDS.filter((field) => input[field] !== undefined);
    for (const field of others) {
      context.addIssue({ code: 'custom', path: [field], message: `cannot go with ${first}: a request has one body` });
    }
  });

// biome-ignore lint/suspicious/noExplicitAny: only a flow's author knows a reply's shape, and reads it with no cast
const anyJson: z.ZodType<any> = z.unknown();

export const restOutput = z.strictObject({
  status: z.int().describe('The HTTP status'),
  headers: z
    .object({ 'set-cookie': z.array(z.string()).optional().describe('One entry for each cookie') })
    .catchall(z.string())
    .describe("The reply's headers, with names in lower case. A repeated header's values are joined by commas"),
  url: z.string().describe('The URL that answered, after any redirects'),
  json: anyJson.optional().describe('The body, if it is JSON. An integer that a double cannot hold is a string'),
  text: z.string().optional().describe('The body, if it is other text, is empty, or is JSON with such an integer'),
  file: storedFile.optional().describe('The file record that holds the body, if it is binary or `saveAs` was given'),
});

export type RestInput = z.output<typeof restInput>;
export type RestOutput = z.output<typeof restOutput>;
export type NamedValues = z.output<typeof namedValues>;
export type FileReference = z.output<typeof fileReference>;
export type Part = z.output<typeof part>;
export type OAuthInput = z.output<typeof oauth>;
