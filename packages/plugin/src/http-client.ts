import { HttpClient as Client, type HttpReply as Reply, type HttpRequest as Request } from '@stepwell/connectors';
import type { TaskContext } from '@stepwell/model';

// The client of the built-in task types, less the options that only they need.

export type HttpRequest = Pick<Request, 'url' | 'method' | 'headers' | 'body' | 'tls' | 'proxy'>;
export type HttpReply = Pick<Reply, 'status' | 'headers' | 'cookies' | 'body' | 'close'>;

/** Sends single requests under the address rule, over connections that it keeps alive. It follows no redirect. */
export interface HttpClient {
  /** Throws a TaskError that names the cause, or the signal's reason; so does reading the body. */
  send(request: HttpRequest, context: TaskContext): Promise<HttpReply>;
}

export const HttpClient: new () => HttpClient = Client;
