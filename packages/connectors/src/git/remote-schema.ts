import { z } from 'zod';
import { tokenText } from '../fields/values.ts';
import { proxySchema } from '../http/proxy-schema.ts';
import { ROUTE_SECRET_FIELDS } from '../http/schemas.ts';
import { tlsSchema } from '../network/tls.ts';
import { targetFields } from '../ssh/connection/target.ts';

/** The fields that say where a repository is, and how to sign in to it. */
export const remoteFields = {
  url: z.string().describe('The repository: https://host/path, ssh://user@host:port/path or user@host:path'),
  username: z
    .string()
    .trim()
    .optional()
    .describe("The user name. Default: the URL's, or else `x-access-token` over HTTPS and `git` over SSH"),
  password: z.string().optional().describe('The password, just as it is, with no encoding'),
  token: tokenText.optional().describe('For HTTPS: an access token, which is sent in place of a password'),
  tls: tlsSchema.optional().describe('For HTTPS: your own authority, a client certificate, and what to verify'),
  proxy: proxySchema
    .optional()
    .describe("For HTTPS: an HTTP proxy, or false for none. Default: the worker's HTTPS_PROXY and NO_PROXY"),
  key: targetFields.key.describe('For SSH: the text of a private key, in OpenSSH, PEM or PuTTY format'),
  passphrase: targetFields.passphrase,
  hostKey: targetFields.hostKey,
};

export type RemoteInput = z.output<z.ZodObject<typeof remoteFields>>;

export const REMOTE_SECRET_FIELDS = ['password', 'token', 'key', 'passphrase', ...ROUTE_SECRET_FIELDS];
