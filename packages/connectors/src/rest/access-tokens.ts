import { createHash } from 'node:crypto';
import { shorten, TaskError } from '@stepwell/model';
import { LRUCache } from 'lru-cache';
import { basicAuthorization } from '../http/headers.ts';
import type { HttpClient, HttpContext, HttpRequest } from '../http/http-client.ts';
import { encodeFields } from '../http/query.ts';
import { readBytes } from '../http/read-bytes.ts';
import { jsonObjectIn } from '../http/schemas.ts';
import { describeStatus, tokenRefusal } from '../http/status.ts';
import { abortable } from '../network/abortable.ts';
import type { OAuthInput } from './schemas.ts';

/** An OAuth client, and the way to its token endpoint. */
export type Grant = OAuthInput & Pick<HttpRequest, 'tls' | 'proxy'>;

interface Token {
  value: string;
  renewAt: number;
}

const LARGEST_REPLY = 1024 * 1024;
const ASSUMED_LIFETIME_MS = 5 * 60_000;
const RENEWAL_MARGIN_MS = 60_000;

/** Fetches client-credentials tokens, and keeps each in memory until shortly before it expires. */
export class AccessTokens {
  readonly #http: HttpClient;
  readonly #tokens = new LRUCache<string, Token>({ max: 1000 });
  readonly #pending = new Map<string, Promise<Token>>();

  constructor(http: HttpClient) {
    this.#http = http;
  }

  /** `refused` is a token that just got a 401. It is not handed out again. */
  async get(grant: Grant, context: HttpContext, refused?: string): Promise<string> {
    // The secret is part of the key, so that only a task that knows it gets the token.
    const key = createHash('sha256').update(JSON.stringify(grant)).digest('hex');
    const pending = this.#pending.get(key);
    // Another task's request may fail merely because that task was cancelled, so its failure is not shared.
    if (pending) await abortable(Promise.allSettled([pending]), context.signal);

    let token = this.#tokens.get(key);
    if (!token || token.value === refused || token.renewAt <= Date.now())
      token = await this.#renew(key, grant, context);
    context.addSecret(token.value);
    return token.value;
  }

  async #renew(key: string, grant: Grant, context: HttpContext): Promise<Token> {
    this.#tokens.delete(key);
    const request = requestToken(this.#http, grant, context).then((token) => {
      this.#tokens.set(key, token);
      return token;
    });
    this.#pending.set(key, request);
    return request.finally(() => this.#pending.delete(key));
  }
}

async function requestToken(http: HttpClient, grant: Grant, context: HttpContext): Promise<Token> {
  const url = new URL(grant.tokenUrl);
  const askedAt = Date.now();
  const reply = await http.send({ url, tls: grant.tls, proxy: grant.proxy, ...tokenRequest(grant, context) }, context);
  const fields = jsonObjectIn(String(await readBytes(reply.body, LARGEST_REPLY, ' for an OAuth token'))) ?? {};

  const { access_token: value, expires_in: seconds } = fields;
  if (reply.status >= 300 || typeof value !== 'string' || !value) {
    const reasons = [fields.error, fields.error_description].filter((reason) => typeof reason === 'string');
    const answer = shorten([describeStatus(reply.status), ...reasons].join(': '), 500);
    throw new TaskError(
      `The OAuth server ${url.origin} gave no access token. It answered ${answer}`,
      tokenRefusal(reply.status, reply.headers),
    );
  }
  const lifetime = Number(seconds ?? Number.NaN) >= 0 ? Number(seconds) * 1000 : ASSUMED_LIFETIME_MS;
  return { value, renewAt: askedAt + lifetime - Math.min(RENEWAL_MARGIN_MS, lifetime / 2) };
}

function tokenRequest(
  { clientId, clientSecret, clientAuthentication, scopes, parameters }: Grant,
  context: HttpContext,
) {
  const inHeader = clientAuthentication === 'basic' && clientSecret !== undefined;
  // RFC 6749, section 2.3.1: both are form-encoded before they go into the header.
  const login = { username: encodeURIComponent(clientId), password: encodeURIComponent(clientSecret ?? '') };
  return {
    method: 'POST',
    headers: {
      'user-agent': 'Stepwell',
      accept: 'application/json',
      'content-type': 'application/x-www-form-urlencoded',
      ...(inHeader && { authorization: basicAuthorization(login, context) }),
    },
    body: encodeFields({
      grant_type: 'client_credentials',
      scope: [scopes ?? []].flat().join(' ') || undefined,
      ...parameters,
      ...(!inHeader && { client_id: clientId, client_secret: clientSecret }),
    }),
  };
}
