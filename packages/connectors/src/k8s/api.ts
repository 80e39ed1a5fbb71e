import { randomUUID } from 'node:crypto';
import { isPlainObject, LIMITS, parseJsonExactly, type TaskContext, TaskError } from '@stepwell/model';
import { basicAuthorization } from '../http/headers.ts';
import type { HttpClient, HttpReply } from '../http/http-client.ts';
import { encodeFields } from '../http/query.ts';
import { readBytes } from '../http/read-bytes.ts';
import type { Access } from './access.ts';
import { type KubeObject, withoutManagedFields } from './objects.ts';
import { failureOf } from './refusals.ts';

export interface ApiRequest {
  method?: string;
  query?: Record<string, string | number | boolean | undefined>;
  body?: unknown;
  contentType?: string;
  accept?: string;
  /** In place of the task's, for work that follows an abort. */
  signal?: AbortSignal;
}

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
    this.#logWarnings(reply.headers.warning);
    if (reply.status >= 300) throw await failureOf(reply);
    return reply;
  }

  #logWarnings(header = ''): void {
    for (const [, warning = ''] of header.matchAll(/299 \S+ "((?:[^"\\]|\\.)*)"/g)) {
      if (this.#warnings.has(warning)) continue;
      this.#warnings.add(warning);
      this.context.log('warn', `Kubernetes warns: ${warning.replace(/\\(.)/g, '$1')}`);
    }
  }
}

/** JSON in which a bigint keeps every digit. */
function serialise(value: unknown): string {
  const mark = randomUUID();
  const text = JSON.stringify(value, (_key, item) => (typeof item === 'bigint' ? `${mark}${item}` : item));
  return text.replace(new RegExp(`"${mark}(-?\\d+)"`, 'g'), '$1');
}
