import type { IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';
import type { Issue } from '@stepwell/model';
import { type Connection, type ConnectionFlags, connectionOf } from './connection.ts';
import { exchange, type Outgoing } from './http-exchange.ts';

/** The server sends something on an event stream every 15 seconds. */
const LONGEST_SILENCE_MS = 60_000;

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

interface ServerEvent {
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
    return this.read(await this.open(target, { method, headers, ...json }));
  }

  /** Gives the reply with its body unread. Throws ApiError unless it is a success. */
  async open(target: string, request: Outgoing = {}): Promise<IncomingMessage> {
    const { url, token } = this.connection;
    const headers = { ...(token && { Authorization: `Bearer ${token}` }), ...request.headers };
    const reply = await exchange(`${url}/api/v1${target}`, { ...request, headers }).catch((error) => {
      if (request.signal?.aborted) throw request.signal.reason;
      if (error instanceof TypeError) throw error;
      throw new UnreachableError(`Cannot reach a Stepwell server at ${url}: ${error.code ?? error.message}`);
    });
    const { statusCode: status = 0 } = reply;
    if (status < 300) return reply;
    const problem = Object(await this.read(reply).catch(() => ({})));
    // Following it could take a password or a secret to another host.
    if (status < 400 && reply.headers.location)
      problem.detail = `${url} answers with a redirect to ${reply.headers.location}. Give the server's own URL`;
    const isSigningIn = target === '/session' && request.method === 'POST';
    if (status === 401 && !token && !isSigningIn)
      problem.detail = `The server at ${url} needs a token. Set STEPWELL_TOKEN, or run: stepwell login`;
    throw new ApiError(status, problem);
  }

  /** A reply's JSON, or undefined if it is empty. */
  async read<Reply>(reply: IncomingMessage): Promise<Reply> {
    const json = await text(this.bytes(reply));
    try {
      return json === '' ? (undefined as Reply) : JSON.parse(json);
    } catch {
      throw new Error(`${this.connection.url} does not answer with JSON. Is it the URL of a Stepwell server?`);
    }
  }

  /** A reply's bytes, as they arrive. */
  async *bytes(reply: IncomingMessage): AsyncGenerator<Uint8Array> {
    const chunks = reply[Symbol.asyncIterator]();
    for (;;) {
      const { done, value } = await chunks.next().catch(() => Promise.reject(this.#lost()));
      if (done) return;
      yield value;
    }
  }

  #lost(): UnreachableError {
    return new UnreachableError(`The connection to ${this.connection.url} was lost`);
  }

  /** Server-sent events, until the server closes the stream. */
  async *events(target: string): AsyncGenerator<ServerEvent> {
    const reply = await this.open(target, { headers: { Accept: 'text/event-stream' } });
    reply.setTimeout(LONGEST_SILENCE_MS, () => reply.destroy());
    let unread = '';
    try {
      for await (const piece of reply.setEncoding('utf8')) {
        unread += piece;
        // Looked for in the new text first, since one event may be many megabytes.
        if (!piece.includes('\n')) continue;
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

/** For the server that a command's flags, variables and config file name. */
export function clientOf(flags: ConnectionFlags): ApiClient {
  return new ApiClient(connectionOf(flags));
}
