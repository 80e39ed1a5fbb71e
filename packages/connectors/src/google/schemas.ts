import { z } from 'zod';
import { fileName, fileReference, storedFile } from '../fields/files.ts';
import { anyJson, maxPages, scopesSchema } from '../fields/values.ts';
import { httpUrl, namedValues, routeFields } from '../http/schemas.ts';

export const googleConnection = z.strictObject({
  credentials: z
    .union([z.string(), z.record(z.string(), z.unknown())], { error: "must be a service account's JSON key" })
    .describe("A service account's JSON key, as text or as an object"),
  scopes: scopesSchema.optional().describe('The OAuth scopes to ask for. Default: one that the method lists'),
  subject: z.string().trim().min(1).optional().describe('A Workspace user to act as, by domain-wide delegation'),
  ...routeFields,
});

export const googleInput = googleConnection.extend({
  // The name becomes part of a host name.
  api: z
    .string()
    .regex(/^[a-z][\w-]*$/i, "must be an API's name, such as compute")
    .describe("The API, such as 'compute' or 'sheets'"),
  version: z
    .string()
    .regex(/^[a-z\d][\w.-]*$/i, 'must be a version such as v1')
    .describe("Its version, such as 'v1'"),
  method: z.string().min(1).describe("The method with its resources, such as 'instances.list'"),
  parameters: namedValues.default({}).describe("The method's path and query parameters"),
  body: z.unknown().optional().describe("The request's body, sent as JSON"),
  file: fileReference.optional().describe('A file record to upload. `body` is then its metadata'),
  saveAs: fileName.optional().describe("Downloads the method's media to the file record of this name"),
  maxPages,
  discoveryUrl: httpUrl.optional().describe("The URL of the API's discovery document, if Google does not list it"),
  endpoint: httpUrl.optional().describe("A root URL in place of the document's, such as a regional endpoint"),
});

export const googleOutput = z.strictObject({
  result: anyJson.describe('The reply, with the lists of all pages joined. Null if it is not JSON'),
  pages: z.int().describe('How many pages `result` holds'),
  text: z.string().optional().describe('The reply, if it is other text'),
  file: storedFile.optional().describe('The file record that holds the reply, if it is binary or `saveAs` was given'),
});

export type GoogleConnection = z.output<typeof googleConnection>;
export type GoogleInput = z.output<typeof googleInput>;
export type GoogleOutput = z.output<typeof googleOutput>;
