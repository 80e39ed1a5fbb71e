import { InvalidInputError, isPlainObject, toBase64, withoutSignatures } from '@stepwell/model';
import { call } from './bridge.ts';

export interface WebhookResponse {
  /** Default: 200. */
  status?: number;
  /** One that is undefined or null is not sent. */
  headers?: Record<string, string | number | undefined | null>;
  /** Text and bytes are sent as they are, and anything else as JSON. */
  body?: unknown;
}

export async function respond(response: WebhookResponse = {}): Promise<boolean> {
  const isKnown = (field: string) => ['status', 'headers', 'body'].includes(field);
  if (!isPlainObject(response as unknown) || !Object.keys(response).every(isKnown))
    throw new InvalidInputError('respond takes { status, headers, body }');
  const headers = Object.entries(response.headers ?? {}).flatMap(([name, value]) =>
    value === undefined || value === null ? [] : [[name, String(value)]],
  );
  const reply = { status: response.status, headers: Object.fromEntries(headers), ...contentOf(response.body) };
  return call('webhook.respond', withoutSignatures(reply));
}

function contentOf(body: unknown) {
  if (body === undefined) return {};
  if (body instanceof Uint8Array) return { base64: toBase64(body), contentType: 'application/octet-stream' };
  if (typeof body === 'string') return { text: body, contentType: 'text/plain; charset=utf-8' };
  return { text: JSON.stringify(withoutSignatures(body)), contentType: 'application/json; charset=utf-8' };
}
