import type { Issue } from '@stepwell/model';
import type { Connection } from './connection.ts';

/** The server answered with a problem. */
export class ApiError extends Error {
  readonly status: number;
  readonly issues?: Issue[];

  constructor(status: number, problem: { name?: string; detail?: string; issues?: Issue[] }) {
    super(problem.detail ?? `The server answered ${status}`);
    this.name = problem.name ?? 'ApiError';
    this.status = status;
    this.issues = problem.issues;
  }
}

export class UnreachableError extends Error {}

export interface ServerEvent {
  event: string;
  id?: string;
  data: string;
}

/** A path below /api/v1. What is put into it becomes one segment, or one value of the query. */
export function path(parts: TemplateStringsArray, ...values: (string | number | boolean)[]): string {
  return String.raw({ raw: parts }, ...values.map(encodeURIComponent));
}

export class ApiClient {
  readonly connection: Connection;

  constructor(connection: Connection) {
    this.connection = connection;
  }

  /** Sends JSON and gives the reply's JSON. */
  async call<Reply>(
    method: string,
    target: string,
    body?: unknown,
    headers: Record<string, string> = {},
  ): Promise<Reply> {
    const json =
      body === undefined
        ? {}
        : { body: JSON.stringify(body), headers: { 'Content-Type': 'application/json', ...headers } };
    return this.read(await this.send(target, { method, headers, ...json }));
  }

  async read<Reply>(response: Response): Promise<Reply> {
    const text = await response.text().catch(() => Promise.reject(this.#lost()));
    try {
      return text === '' ? (undefined as Reply) : JSON.parse(text);
    } catch {
      throw new Error(`${this.connection.url} does not answer with JSON. Is it the URL of a Stepwell server?`);
    }
  }

  /** Throws ApiError unless the reply is a success. */
  async send(target: string, init: RequestInit = {}): Promise<Response> {
    const { url, token } = this.connection;
    const headers = { ...(token && { Authorization: `Bearer ${token}` }), ...init.headers };
    // A redirect could take a password to another host. Refusing them also keeps fetch from buffering an upload.
    const response = await fetch(`${url}/api/v1${target}`, { ...init, headers, redirect: 'error' }).catch((error) => {
      if (init.signal?.aborted) throw error;
      const reason = error.cause?.code ?? error.cause?.message ?? error.message;
      if (reason === 'unexpected redirect')
        throw new Error(`${url} answers with a redirect, which is not followed. Give the server's own URL`);
      throw new UnreachableError(`Cannot reach a Stepwell server at ${url}: ${reason}`);
    });
    if (response.ok) return response;
    const problem = Object(await response.json().catch(() => ({})));
    const isSigningIn = target === '/session' && init.method === 'POST';
    if (response.status === 401 && !token && !isSigningIn)
      problem.detail = `The server at ${url} needs a token. Set STEPWELL_TOKEN, or run: stepwell login`;
    throw new ApiError(response.status, problem);
  }

  /** A reply's bytes, as they arrive. */
  async *bytes({ body }: Response): AsyncGenerator<Uint8Array> {
    const reader = body?.getReader();
    while (reader) {
      const { done, value } = await reader.read().catch(() => Promise.reject(this.#lost()));
      if (done) return;
      yield value;
    }
  }

  #lost(): UnreachableError {
    return new UnreachableError(`The connection to ${this.connection.url} was lost`);
  }

  /** Server-sent events, until the server closes the stream. */
  async *events(target: string): AsyncGenerator<ServerEvent> {
    const { body } = await this.send(target, { headers: { Accept: 'text/event-stream' } });
    let unread = '';
    try {
      for await (const text of body?.pipeThrough(new TextDecoderStream()) ?? []) {
        unread += text;
        // Looked for in the new text first, since one event may be many megabytes.
        if (!text.includes('\n')) continue;
        const blocks = unread.split('\n\n');
        unread = blocks.pop() ?? '';
        for (const block of blocks) {
          const fields = block
            .split('\n')
            .map((line) => [line.slice(0, line.indexOf(':')), line.slice(line.indexOf(':') + 2)]);
          const event: Partial<ServerEvent> = Object.fromEntries(fields);
          if (event.event && event.data) yield event as ServerEvent;
        }
      }
    } catch {
      throw this.#lost();
    }
  }
}
