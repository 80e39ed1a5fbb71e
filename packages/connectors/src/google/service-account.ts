import { createHash, createPrivateKey, sign } from 'node:crypto';
import { InvalidInputError, parseInput, shorten, TaskError } from '@stepwell/model';
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import { cleanPem } from '../fields/pasted-text.ts';
import type { HttpClient, HttpContext } from '../http/http-client.ts';
import { encodeFields } from '../http/query.ts';
import { readBytes } from '../http/read-bytes.ts';
import { httpUrl, jsonObjectIn } from '../http/schemas.ts';
import { describeStatus, tokenRefusal } from '../http/status.ts';
import type { GoogleConnection } from './schemas.ts';

export const CLOUD_SCOPE = 'https://www.googleapis.com/auth/cloud-platform';

const GOOGLE_TOKEN_URL = 'https://oauth2.googleapis.com/token';
const ASSERTION_SECONDS = 3600;
const RENEWAL_MARGIN_MS = 60_000;

const accountSchema = z.object({
  // The other types of credentials file name programs to run, files to read or URLs to fetch.
  type: z.literal('service_account', 'must be "service_account"').optional(),
  client_email: z.string().min(1),
  private_key: z.string().min(1),
  private_key_id: z.string().optional(),
  token_uri: httpUrl.default(GOOGLE_TOKEN_URL),
});

export type ServiceAccount = z.output<typeof accountSchema>;
export type Grant = Omit<GoogleConnection, 'credentials'> & { account: ServiceAccount };

export function readAccount({ credentials }: GoogleConnection): ServiceAccount {
  const fields = typeof credentials === 'string' ? jsonObjectIn(credentials) : credentials;
  if (!fields) {
    const problem = String(credentials).trimStart().startsWith('{')
      ? 'is not valid JSON. It may be cut short, or have real line breaks in private_key'
      : "must be a service account's JSON key, not a path";
    throw new InvalidInputError(`GOOGLE input: credentials ${problem}`);
  }
  return parseInput(accountSchema, fields, 'GOOGLE credentials');
}

/** Trades a service account's signature for access tokens (RFC 7523), and keeps each until shortly before it expires. */
export class ServiceAccountTokens {
  readonly #http: HttpClient;
  readonly #tokens = new LRUCache<string, string>({ max: 1000 });

  constructor(http: HttpClient) {
    this.#http = http;
  }

  async get(grant: Grant, context: HttpContext, { fresh = false } = {}): Promise<string> {
    const { account, scopes, subject, tls, proxy } = grant;
    context.addSecret(account.private_key);
    // The private key is part of the key, so that only a task that has it gets the token.
    const key = createHash('sha256')
      .update(JSON.stringify([account, scopes, subject, tls, proxy]))
      .digest('hex');
    let token = fresh ? undefined : this.#tokens.get(key);
    if (!token) {
      this.#tokens.delete(key);
      const { value, lifetimeMs } = await this.#request(grant, context);
      if (lifetimeMs > RENEWAL_MARGIN_MS) this.#tokens.set(key, value, { ttl: lifetimeMs - RENEWAL_MARGIN_MS });
      token = value;
    }
    context.addSecret(token);
    return token;
  }

  async #request(grant: Grant, context: HttpContext) {
    const { account, tls, proxy } = grant;
    const body = encodeFields({
      grant_type: 'urn:ietf:params:oauth:grant-type:jwt-bearer',
      assertion: assertionOf(grant),
    });
    const headers = { 'content-type': 'application/x-www-form-urlencoded' };
    const reply = await this.#http.send(
      { url: new URL(account.token_uri), method: 'POST', headers, body, tls, proxy },
      context,
    );
    const fields = jsonObjectIn((await readBytes(reply.body, 1024 * 1024, ' for a token')).toString()) ?? {};
    if (reply.status === 200 && typeof fields.access_token === 'string') {
      return { value: fields.access_token, lifetimeMs: Math.floor(Number(fields.expires_in) * 1000) };
    }
    const reasons = [fields.error, fields.error_description].filter((reason) => typeof reason === 'string');
    const answer = shorten(reasons.join(': ') || describeStatus(reply.status), 500);
    throw new TaskError(
      `Google did not sign in ${account.client_email}: ${answer}`,
      tokenRefusal(reply.status, reply.headers),
    );
  }
}

function assertionOf({ account, scopes, subject }: Grant): string {
  const now = Math.floor(Date.now() / 1000);
  const header = { alg: 'RS256', typ: 'JWT', kid: account.private_key_id };
  const claims = {
    iss: account.client_email,
    sub: subject,
    scope: [scopes].flat().join(' '),
    aud: GOOGLE_TOKEN_URL,
    iat: now,
    exp: now + ASSERTION_SECONDS,
  };
  const signed = [header, claims].map((part) => Buffer.from(JSON.stringify(part)).toString('base64url')).join('.');
  try {
    return `${signed}.${sign('sha256', Buffer.from(signed), createPrivateKey(cleanPem(account.private_key))).toString('base64url')}`;
  } catch {
    throw new InvalidInputError('GOOGLE credentials: private_key is not a private key in PEM form');
  }
}
