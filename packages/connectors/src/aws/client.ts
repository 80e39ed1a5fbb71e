import { Readable } from 'node:stream';
import { buildQueryString, HttpResponse } from '@smithy/core/protocols';
import { LIMITS, type TaskContext, TaskError } from '@stepwell/model';
import type { HttpClient, HttpReply } from '../http/http-client.ts';
import { capped } from '../http/read-bytes.ts';
import { endpointOf } from '../http/urls.ts';
import type { SigningKeys } from './credentials.ts';
import type { AwsConnection } from './schemas.ts';
import type { SdkClient, Service } from './service.ts';

interface SignedRequest {
  method: string;
  protocol: string;
  hostname: string;
  port?: number;
  path: string;
  query?: Record<string, string | string[] | null>;
  headers: Record<string, string>;
  body?: string | Uint8Array | Readable;
}

export interface ClientSettings extends Pick<AwsConnection, 'endpoint' | 'tls' | 'proxy'> {
  region: string;
  keys(): Promise<SigningKeys>;
}

const ignore = () => {};

/** Each of these would otherwise come from the worker's environment, its files or the metadata service. */
const FIXED_SETTINGS = {
  authSchemePreference: [],
  defaultsMode: 'standard',
  ignoreConfiguredEndpointUrls: true,
  useDualstackEndpoint: false,
  useFipsEndpoint: false,
  // Whether to try again is the flow's choice.
  maxAttempts: 1,
  retryMode: 'standard',
  // The default sends a stream in a framing that many servers other than S3 itself would store as content.
  requestChecksumCalculation: 'WHEN_REQUIRED',
  responseChecksumValidation: 'WHEN_SUPPORTED',
  // A queue's URL is a mere parameter, and must not decide who gets a signed request.
  useQueueUrlAsEndpoint: false,
  expectContinueHeader: false,
  logger: { debug: ignore, info: ignore, warn: ignore, error: ignore },
  token: () =>
    Promise.reject(new TaskError('This service takes a bearer token, not keys', { code: 'AUTHENTICATION_FAILED' })),
};

/** An SDK client that signs and parses, and leaves the network to `http`. `close` gives up any unread reply. */
export function openClient(service: Service, settings: ClientSettings, http: HttpClient, context: TaskContext) {
  const { region, endpoint, keys, tls, proxy } = settings;
  let latest: HttpReply | undefined;

  async function handle({ method, protocol, hostname, port, path, query, headers, body }: SignedRequest) {
    const url = new URL(`${protocol}//${hostname}${port ? `:${port}` : ''}`);
    // A bucket's name or an ARN among the parameters can change the host.
    context.network.assertHostAllowed(endpointOf(url).host);
    const target = [path, buildQueryString(query ?? {})].filter(Boolean).join('?');
    latest = await http.send({ url, target, method, headers, body, tls, proxy, keepEncoding: true }, context);
    const content = Readable.from(shielded(latest.body), { objectMode: false });
    return { response: new HttpResponse({ statusCode: latest.status, headers: latest.headers, body: content }) };
  }

  const client: SdkClient = service.createClient({
    ...FIXED_SETTINGS,
    region,
    endpoint,
    forcePathStyle: endpoint !== undefined,
    credentials: keys,
    requestHandler: { handle },
  });
  return { client, close: () => latest?.close() };
}

/** The SDK rewrites the message of an error that it meets in a body, so it gets a wrapper to write on. */
async function* shielded(body: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  try {
    yield* capped(body, LIMITS.fileBytes, ' for a file');
  } catch (cause) {
    throw new Error('The reply could not be read', { cause });
  }
}
