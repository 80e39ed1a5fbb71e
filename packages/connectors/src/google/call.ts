import { assertValueLimits, isPlainObject, type TaskContext } from '@stepwell/model';
import type { HttpClient, HttpReply } from '../http/http-client.ts';
import { JoinedPages } from '../http/joined-pages.ts';
import { readContent } from '../http/reply-body.ts';
import { endpointOf } from '../http/urls.ts';
import type { Discovery, Method } from './discovery.ts';
import { failureOf } from './failure.ts';
import { assertFits, buildRequest } from './request.ts';
import type { GoogleInput, GoogleOutput } from './schemas.ts';
import { CLOUD_SCOPE, readAccount, type ServiceAccountTokens } from './service-account.ts';

export interface GoogleClients {
  http: HttpClient;
  discovery: Discovery;
  tokens: ServiceAccountTokens;
}

/** Calls a method, and again for each further page. */
export async function call(
  input: GoogleInput,
  { http, discovery, tokens }: GoogleClients,
  context: TaskContext,
): Promise<GoogleOutput> {
  const account = readAccount(input);
  const method = await discovery.method(input, context);
  assertFits(method, input);
  const grant = { ...input, account, scopes: input.scopes ?? [defaultScope(method, input)] };

  async function send(page: GoogleInput, fresh = false): Promise<HttpReply> {
    const authorization = `Bearer ${await tokens.get(grant, context, { fresh })}`;
    const request = await buildRequest(method, page, context.files);
    // The document names the host, so it was not known when the task's endpoints were checked.
    context.network.assertHostAllowed(endpointOf(request.url).host);
    const reply = await http.send(
      { ...request, headers: { ...request.headers, authorization, 'user-agent': 'Stepwell' } },
      context,
    );
    if (reply.status < 300) return reply;
    const failure = await failureOf(reply, `${input.api} ${method.name}`);
    // A token that was revoked while it was kept. The request had no effect, so it may be sent again.
    if (reply.status === 401 && !fresh) return send(page, true);
    throw failure;
  }

  const joined = new JoinedPages({ cursors: /^(nextPageToken|pageToken|tokenPagination|nextLink)$/ });
  let page: GoogleInput | undefined = withTokenField(input, method);
  while (page) {
    const reply = await send(page);
    const {
      json = null,
      text,
      file,
    } = await readContent(reply, { parseAs: 'auto', saveAs: input.saveAs }, context.files).finally(reply.close);
    if (!isPlainObject(json)) {
      const output = { result: json, pages: 1, ...(text && { text }), ...(file && { file }) };
      assertValueLimits(output, 'The reply');
      return output;
    }
    joined.add(json);
    const token = json[method.tokenField ?? 'nextPageToken'];
    page =
      typeof token === 'string' && token && joined.pages !== input.maxPages ? nextPage(page, method, token) : undefined;
  }
  return { result: joined.result, pages: joined.pages };
}

/** Delegation is granted scope by scope, and seldom for the whole cloud. An API lists its widest scope first. */
function defaultScope({ scopes }: Method, { subject }: GoogleInput): string {
  if (!subject && scopes.includes(CLOUD_SCOPE)) return CLOUD_SCOPE;
  return scopes.find((scope) => !scope.startsWith(CLOUD_SCOPE)) ?? CLOUD_SCOPE;
}

/** A `fields` mask that left the token out would make the first page look like the only one. */
function withTokenField(input: GoogleInput, { tokenField }: Method): GoogleInput {
  const { fields } = input.parameters;
  if (
    !tokenField ||
    typeof fields !== 'string' ||
    fields.split(',').some((field) => ['', '*', tokenField].includes(field.trim()))
  )
    return input;
  return { ...input, parameters: { ...input.parameters, fields: `${fields},${tokenField}` } };
}

function nextPage(page: GoogleInput, { pageToken }: Method, token: string): GoogleInput | undefined {
  if (!pageToken) return undefined;
  const { name, place } = pageToken;
  const present = isPlainObject(page[place]) ? page[place] : {};
  return present[name] === token ? undefined : { ...page, [place]: { ...present, [name]: token } };
}
