import { type TaskContext, TaskError } from '@stepwell/model';
import type { HttpClient, HttpReply } from '../http/http-client.ts';
import { appendQuery, encodeFields } from '../http/query.ts';
import { bareUrl, endpointOf, loginIn } from '../http/urls.ts';
import type { AccessTokens } from './access-tokens.ts';
import { type Credentials, signIn } from './credentials.ts';
import { type Hop, isRedirect, nextHop } from './redirect.ts';
import { openBody } from './request-body.ts';
import { lowerCaseNames, requestHeaders } from './request-headers.ts';
import { BODY_FIELDS, type RestInput } from './schemas.ts';

/** What outlives a task: open connections and access tokens. */
export interface RestClients {
  http: HttpClient;
  tokens: AccessTokens;
}

/** The last reply of an exchange, with its body unread, and the request that got it. */
export interface Answer {
  reply: HttpReply;
  method: string;
  url: string;
}

export function methodOf(input: RestInput): string {
  return input.method?.toUpperCase() ?? (BODY_FIELDS.some((field) => input[field] !== undefined) ? 'POST' : 'GET');
}

export function isExpected(status: number, { expectStatus }: RestInput): boolean {
  return [expectStatus].flat().some((pattern) => String(status).startsWith(String(pattern).replace(/x+$/i, '')));
}

/** Signs in, sends the request and follows its redirects. */
export async function exchange(input: RestInput, { http, tokens }: RestClients, context: TaskContext): Promise<Answer> {
  const written = appendQuery(input.url, encodeFields(input.query ?? {}));
  let credentials = await signIn(input, tokens, context);
  let hop = firstHop(new URL(written), input);

  for (let redirects = 0; ; redirects++) {
    let reply = await send(hop, credentials, input, http, context);
    if (reply.status === 401 && hop.sendsCredentials && credentials.renew) {
      reply.close();
      credentials = await credentials.renew();
      reply = await send(hop, credentials, input, http, context);
    }
    if (!isRedirect(reply) || input.maxRedirects === 0 || isExpected(reply.status, input)) {
      // A secret in the URL is masked only if it is still spelt as it was given.
      const isAsWritten = redirects === 0 && !loginIn(new URL(written));
      return { reply, method: hop.method, url: isAsWritten ? written : hop.url.href };
    }
    reply.close();
    if (redirects === input.maxRedirects) {
      throw new TaskError(`${hop.url.origin} still redirects after ${redirects} redirects, the limit of maxRedirects`, {
        code: 'TOO_MANY_REDIRECTS',
      });
    }
    hop = nextHop(hop, reply);
    context.network.assertHostAllowed(endpointOf(hop.url).host);
  }
}

function firstHop(url: URL, input: RestInput): Hop {
  return {
    url: new URL(bareUrl(url)),
    method: methodOf(input),
    headers: lowerCaseNames(input.headers ?? {}),
    tls: input.tls,
    sendsBody: true,
    sendsCredentials: true,
  };
}

async function send(
  hop: Hop,
  { authorization }: Credentials,
  input: RestInput,
  http: HttpClient,
  context: TaskContext,
) {
  const { url, method, tls } = hop;
  const body = hop.sendsBody ? await openBody(input, context.files) : undefined;
  const headers = requestHeaders(hop.headers, body);
  if (authorization && hop.sendsCredentials) headers.authorization = authorization;
  return http.send({ url, method, headers, body: body?.content, tls, proxy: input.proxy }, context);
}
