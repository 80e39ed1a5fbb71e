import {
  type Fields,
  InvalidInputError,
  isPlainObject,
  type Json,
  type NetworkPolicy,
  parseJsonExactly,
  StepwellError,
  TaskError,
  type VaultRequest,
  valueAt,
} from '@stepwell/model';
import type { HttpClient } from '../http/http-client.ts';
import { readBytes } from '../http/read-bytes.ts';
import { codeOfStatus, retryAdvice } from '../http/status.ts';

const TIME_LIMIT_MS = 30_000;
const LARGEST_REPLY = 4 * 1024 * 1024;

/** Reads one entry of a KV version 2 engine. Redirects are not followed, so the token goes nowhere else. */
export async function readVault(http: HttpClient, request: VaultRequest, network: NetworkPolicy): Promise<Fields> {
  const { mount, path, version, namespace, token, ca } = request;
  const segments = [...mount.split('/'), 'data', ...path.split('/')].filter(Boolean);
  if (segments.includes('..')) throw new InvalidInputError("A Vault path cannot hold '..'");
  const url = new URL(`${request.url.trim().replace(/\/+$/, '')}/v1/${segments.map(encodeURIComponent).join('/')}`);
  if (version !== undefined) url.searchParams.set('version', String(version));

  const signal = AbortSignal.timeout(TIME_LIMIT_MS);
  const headers = { 'x-vault-token': token.trim(), ...(namespace && { 'x-vault-namespace': namespace }) };
  try {
    const reply = await http.send(
      { url, method: 'GET', headers, tls: { ca, verify: true } },
      { signal, network, addSecret() {} },
    );
    const body = jsonIn(await readBytes(reply.body, LARGEST_REPLY));
    const data = valueAt(body, 'data.data');
    if (reply.status === 200 && isPlainObject(data)) return data;
    const { retryable, retryAfterMs } = retryAdvice(reply.status, reply.headers);
    throw new TaskError(causeOf(reply.status, body, request), {
      code: reply.status === 200 ? 'BAD_REPLY' : codeOfStatus(reply.status),
      // 412 comes from a replica that has not caught up.
      retryable: retryable || reply.status === 412,
      retryAfterMs,
    });
  } catch (error) {
    if (signal.aborted)
      throw new TaskError(`Vault at ${url.origin} did not answer in time`, { code: 'UNREACHABLE', retryable: true });
    // The client names the field as a task has it.
    if (error instanceof StepwellError) error.message = error.message.replace(/\btls\.ca\b/, 'vault.ca');
    throw error;
  }
}

function jsonIn(bytes: Buffer): Json {
  try {
    return parseJsonExactly(bytes.toString());
  } catch {
    // A parser's message would quote the reply.
    return null;
  }
}

/** One status has several causes, which the body tells apart. It is never quoted, since it may not be Vault's. */
function causeOf(status: number, body: Json, { mount, path, version }: VaultRequest): string {
  const entry = `${mount}/${path}`;
  const remarks = JSON.stringify([valueAt(body, 'errors'), valueAt(body, 'warnings')]);
  if (status === 307) return 'This Vault server is on standby. Give the address of the active one as vault.url';
  if (status === 429) return `Vault refused to read ${entry}: its rate limit is used up`;
  if (status === 503) return 'Vault is sealed or down for maintenance';
  if (status < 500 && !isPlainObject(body))
    return `The reply (${status}) is not Vault's. vault.url must be the server's address, such as https://vault.example.com:8200`;
  if (status === 200) return `Vault's reply for ${entry} is not that of a KV version 2 engine`;
  if (status === 403 && remarks.includes('invalid token')) return 'The Vault token is wrong, revoked or has expired';
  if (status === 403) return `Vault refused to read ${entry}: the token needs a policy to read ${mount}/data/${path}`;
  if (status !== 404) return `Vault answered ${status} for ${entry}`;

  if (remarks.includes('no handler for route'))
    return `Vault has no engine at ${mount}. Check vault.mount, and that vault.url does not end in /v1`;
  if (remarks.includes('Invalid path for a versioned'))
    return `${mount} is a folder in an engine. Give only the engine as vault.mount, and the rest in vault.path`;
  const deleted = valueAt(body, 'data.metadata.version');
  if (typeof deleted === 'number') return `Version ${deleted} of ${entry} is deleted in Vault`;
  return `Vault has no ${version ? `version ${version} of` : 'entry'} ${entry}, or its engine is not KV version 2`;
}
