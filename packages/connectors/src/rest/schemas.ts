import { z } from 'zod';
import { fileName, fileReference, storedFile } from '../fields/files.ts';
import { atMostOneOf } from '../fields/rules.ts';
import { anyJson, scopesSchema, tokenText } from '../fields/values.ts';
import { httpUrl, namedValues, routeFields, scalar } from '../http/schemas.ts';

export const BODY_FIELDS = ['json', 'text', 'form', 'multipart', 'file'] as const;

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
  clientId: z.string().trim().min(1).describe("The client's id"),
  clientSecret: z
    .string()
    .trim()
    .optional()
    .describe("The client's secret. Leave it out if `tls.cert` proves the client"),
  scopes: scopesSchema.optional().describe('The OAuth scopes to ask for'),
  parameters: z
    .record(z.string(), z.string())
    .optional()
    .describe('More fields for the token request, such as `audience`'),
  clientAuthentication: z
    .enum(['basic', 'post'])
    .default('basic')
    .describe('Whether id and secret go in a Basic header or in the body of the token request'),
});

const auth = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('basic').describe('HTTP Basic authentication'),
    username: z
      .string()
      .trim()
      .regex(/^[^:]*$/, 'cannot hold a colon in Basic authentication')
      .describe('The account to sign in as'),
    password: z.string().default('').describe("The account's password"),
  }),
  z.strictObject({
    type: z.literal('bearer').describe('A bearer token'),
    token: tokenText.min(1, 'is empty').describe('The token that follows the word Bearer'),
  }),
  oauth,
]);

export const restInput = z
  .strictObject({
    url: httpUrl.describe("The URL to call. With a connector, a path such as '/users/1' is appended to the stored URL"),
    method: z
      .string()
      .trim()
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
    saveAs: fileName.optional().describe("Saves a successful reply's body as the file record of this name"),
    maxBytes: z.int().positive().optional().describe("A lower cap on the size of the reply's body, once decompressed"),
    ...routeFields,
  })
  .superRefine(atMostOneOf(BODY_FIELDS));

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
export type Part = z.output<typeof part>;
export type OAuthInput = z.output<typeof oauth>;
