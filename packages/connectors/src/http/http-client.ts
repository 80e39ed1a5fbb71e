import { Readable } from 'node:stream';
import { type TaskContext, TaskError } from '@stepwell/model';
import { abortable } from '../network/abortable.ts';
import { explainNetworkError } from '../network/network-error.ts';
import type { TlsInput } from '../network/tls.ts';
import { ConnectionPool } from './connection-pool.ts';
import { decompress } from './decompress.ts';
import { decodeHeaders, encodeHeaders, type HttpHeaders } from './headers.ts';
import { chooseProxy, type Environment } from './proxy-choice.ts';
import type { ProxyInput } from './proxy-schema.ts';
import { endpointOf } from './urls.ts';

export type HttpContext = Pick<TaskContext, 'signal' | 'network' | 'addSecret'>;

export interface HttpRequest {
  url: URL;
  /** In capitals. */
  method: string;
  headers?: HttpHeaders;
  /** A streamed body is sent in chunks, unless `headers` give its content-length. */
  body?: string | Uint8Array | AsyncIterable<Uint8Array>;
  tls?: TlsInput;
  proxy?: ProxyInput;
  /** The path and query to send in place of those of `url`, since a URL resolves `.` and `..`. */
  target?: string;
  /** Whether to give the reply's body as it came, with its Content-Encoding not undone. */
  keepEncoding?: boolean;
}

export interface HttpReply {
  status: number;
  /** Names are in lower case. Set-Cookie is in `cookies`. */
  headers: Record<string, string>;
  cookies: string[];
  /** The server's certificate (DER), over HTTPS. */
  certificate?: Buffer;
  /** Decompressed. The connection is held until this is read, or `close` is called. */
  body: AsyncIterable<Uint8Array>;
  /** Gives up what is unread of the body. Harmless once it has been read. */
  close(): void;
}

/**
 * Sends single HTTP requests under the address rule, over connections that it keeps alive. It follows no redirect and
 * repeats nothing. Requests made one after another on a client that nobody else uses share one connection.
 */
export class HttpClient {
  readonly #pool = new ConnectionPool();
  readonly #environment: Environment;

  /** `environment` is where the proxy variables are read. */
  constructor(environment: Environment = process.env) {
    this.#environment = environment;
  }

  /** Throws a TaskError that names the cause, or the signal's reason; so does reading the body. */
  async send(request: HttpRequest, context: HttpContext): Promise<HttpReply> {
    const { url, method, body, tls } = request;
    const { signal, network } = context;
    signal.throwIfAborted();
    const proxy = chooseProxy(url, request.proxy, this.#environment, context);
    // Proxies commonly allow CONNECT to port 443 alone, so plain HTTP is handed to them as a request.
    const isForwarded = proxy !== undefined && url.protocol === 'http:';
    const headers = encodeHeaders({ ...request.headers, ...(isForwarded && proxy.headers) });
    const route = { origin: url.origin, tls, proxy, protectedEndpoints: network.protectedEndpoints };
    const lease = await this.#pool.lease(route, network);
    const explain = (error: unknown) => (signal.aborted ? signal.reason : explainHttpError(error, url));

    try {
      const sending = lease.dispatcher.request({
        method,
        path: `${isForwarded ? url.origin : ''}${request.target ?? `${url.pathname}${url.search}`}`,
        headers,
        body: typeof body === 'object' && !(body instanceof Uint8Array) ? Readable.from(body) : body,
        responseHeaders: 'raw',
        signal,
      });
      // undici heeds the signal only once it has a connection.
      const reply = await abortable(sending, signal);
      reply.body.on('error', lease.discard).on('end', lease.release);
      const head = decodeHeaders(reply.headers as unknown as string[]);
      // A 304 may state the length of a body that it does not send, which undici takes for a reply cut short.
      const raw = reply.statusCode === 304 || reply.statusCode === 204 ? withoutBody(reply.body) : reply.body;
      const content = request.keepEncoding ? raw : decompress(raw, head.headers['content-encoding']);
      return {
        status: reply.statusCode,
        ...head,
        certificate: lease.certificate(),
        body: guard(content, explain, lease.discard),
        close: lease.discard,
      };
    } catch (error) {
      lease.discard();
      throw explain(error);
    }
  }

  /** Closes the idle connections now; they would close within seconds anyway. */
  close(): void {
    this.#pool.closeIdle();
  }
}

async function* withoutBody(body: Readable): AsyncIterable<Uint8Array> {
  yield* await body.toArray().catch(() => []);
}

async function* guard(body: AsyncIterable<Uint8Array>, explain: (error: unknown) => unknown, close: () => void) {
  try {
    yield* body;
  } catch (error) {
    throw explain(error);
  } finally {
    close();
  }
}

function explainHttpError(error: unknown, url: URL): unknown {
  const known = explainNetworkError(error, endpointOf(url));
  if (known || !(error instanceof Error)) return known ?? error;
  const code = 'code' in error ? String(error.code) : '';
  if (code === 'UND_ERR_RES_CONTENT_LENGTH_MISMATCH' || /Invalid EOF state/.test(error.message)) {
    const message = `${url.origin} closed the connection in the middle of its reply`;
    return new TaskError(message, { code: 'CONNECTION_LOST', retryable: true });
  }
  if (error.name === 'HTTPParserError' || code === 'UND_ERR_HEADERS_OVERFLOW') {
    return new TaskError(`${url.origin} did not answer in valid HTTP: ${error.message}`, { code: 'BAD_REPLY' });
  }
  if (code.startsWith('UND_ERR') || 'syscall' in error) {
    const message = `The request to ${url.origin} failed: ${error.message}`;
    return new TaskError(message, { code: 'REQUEST_FAILED', retryable: code !== 'UND_ERR_INVALID_ARG' });
  }
  return error;
}
