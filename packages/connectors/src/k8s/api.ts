import { randomUUID } from 'node:crypto';
import { isPlainObject, LIMITS, parseJsonExactly, shorten, type TaskContext, TaskError } from '@stepwell/model';
import { basicAuthorization } from '../http/headers.ts';
import type { HttpClient, HttpReply } from '../http/http-client.ts';
import { encodeFields } from '../http/query.ts';
import { readBytes } from '../http/read-bytes.ts';
import { jsonObjectIn } from '../http/schemas.ts';
import { codeOfStatus, describeStatus, retryAdvice } from '../http/status.ts';
import type { Access } from './access.ts';
import { type KubeObject, withoutManagedFields } from './objects.ts';

export interface ApiRequest {
  method?: string;
  query?: Record<string, string | number | boolean | undefined>;
  body?: unknown;
  contentType?: string;
  accept?: string;
  /** In place of the task's, for work that follows an abort. */
  signal?: AbortSignal;
}

const OWN_CODES: Record<number, string> = { 410: 'EXPIRED', 415: 'UNSUPPORTED_MEDIA_TYPE' };

/** Server-side apply answers a field of the wrong type, or an unknown one, with a 500 and these words. */
const BAD_APPLY = /failed to create typed (patch|live) object/;

export function hasCode(error: unknown, code: string): error is TaskError {
  return error instanceof TaskError && error.code === code;
}

/** One task's requests to an API server. */
export class KubeApi {
  readonly access: Access;
  readonly context: TaskContext;
  readonly #http: HttpClient;
  readonly #authorization: string | undefined;
  readonly #warnings = new Set<string>();

  constructor(http: HttpClient, access: Access, context: TaskContext) {
    this.#http = http;
    this.access = access;
    this.context = context;
    const { token, login, tls } = access;
    for (const secret of [token, tls.key]) if (secret) context.addSecret(secret);
    this.#authorization = token ? `Bearer ${token}` : login && basicAuthorization(login, context);
  }

  async json<Reply extends object = KubeObject>(path: string, request: ApiRequest = {}): Promise<Reply> {
    const reply = await this.send(path, request);
    const text = (await readBytes(reply.body, 4 * LIMITS.valueBytes, ' for one page')).toString();
    try {
      const value = parseJsonExactly(text);
      if (isPlainObject(value)) return withoutManagedFields(value) as Reply;
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
    throw new TaskError(`${this.access.server.origin} does not answer as a Kubernetes API server does`, {
      code: 'BAD_REPLY',
    });
  }

  /** Like `json`, but gives undefined for what does not exist. */
  async find<Reply extends object = KubeObject>(path: string, request?: ApiRequest): Promise<Reply | undefined> {
    try {
      return await this.json<Reply>(path, request);
    } catch (error) {
      if (hasCode(error, 'NOT_FOUND')) return undefined;
      throw error;
    }
  }

  /** Throws unless the reply is a success. */
  async send(path: string, request: ApiRequest = {}): Promise<HttpReply> {
    const { method = 'GET', query = {}, contentType = 'application/json', accept = 'application/json' } = request;
    const { server, tls, proxy, impersonation } = this.access;
    const { network, signal } = this.context;
    // Rancher and other gateways serve a cluster under a path.
    const url = new URL(`${server.origin}${server.pathname.replace(/\/+$/, '')}${path}`);
    url.search = encodeFields(query);
    const body = request.body === undefined ? undefined : serialise(request.body);
    const headers = {
      accept,
      'user-agent': 'Stepwell',
      ...(body && { 'content-type': contentType }),
      ...(this.#authorization && { authorization: this.#authorization }),
      ...impersonation,
    };
    const way = {
      network,
      signal: request.signal ?? signal,
      addSecret: (value: string) => this.context.addSecret(value),
    };
    const reply = await this.#http.send({ url, method, headers, body, tls, proxy }, way);
    this.#logWarning(reply.headers.warning);
    if (reply.status >= 300) throw await failureOf(reply);
    return reply;
  }

  #logWarning(warning: string | undefined): void {
    if (!warning || this.#warnings.has(warning)) return;
    this.#warnings.add(warning);
    this.context.log('warn', `Kubernetes warns: ${warning.replace(/299 \S+ /g, '')}`);
  }
}

async function failureOf({ status, headers, body }: HttpReply): Promise<TaskError> {
  const found = jsonObjectIn((await readBytes(body, LIMITS.valueBytes)).toString());
  const detail = typeof found?.message === 'string' ? `: ${shorten(found.message, 2000)}` : '';
  const hint = status === 401 ? '. The token or client certificate is wrong, expired or missing' : '';
  const message = `Kubernetes answered ${describeStatus(status)}${detail}${hint}`;
  if (BAD_APPLY.test(detail)) return new TaskError(message, { code: 'INVALID_REQUEST' });
  return new TaskError(message, { code: OWN_CODES[status] ?? codeOfStatus(status), ...retryAdvice(status, headers) });
}

/** JSON in which a bigint keeps every digit. */
function serialise(value: unknown): string {
  const mark = randomUUID();
  const text = JSON.stringify(value, (_key, item) => (typeof item === 'bigint' ? `${mark}${item}` : item));
  return text.replace(new RegExp(`"${mark}(-?\\d+)"`, 'g'), '$1');
}
