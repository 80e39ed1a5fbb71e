import {
  type Fields,
  InvalidInputError,
  isPlainObject,
  type NetworkPolicy,
  parseJsonExactly,
  TaskError,
  type VaultRequest,
  valueAt,
} from '@stepwell/model';
import type { HttpClient } from '../http/http-client.ts';
import { readBytes } from '../http/read-bytes.ts';
import { codeOfStatus } from '../http/status.ts';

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
    const body = (await readBytes(reply.body, LARGEST_REPLY)).toString();
    const data = reply.status === 200 ? valueAt(parseJsonExactly(body), 'data.data') : undefined;
    if (isPlainObject(data)) return data;
    throw refusalOf(reply.status, `${mount}/${path}`);
  } catch (error) {
    if (signal.aborted)
      throw new TaskError(`Vault at ${url.origin} did not answer in time`, { code: 'UNREACHABLE', retryable: true });
    // A parser's message would quote the reply.
    throw error instanceof SyntaxError ? refusalOf(200, `${mount}/${path}`) : error;
  }
}

function refusalOf(status: number, entry: string): TaskError {
  const reasons: Record<number, string> = {
    200: `Vault's reply for ${entry} is not that of a KV version 2 engine`,
    403: `Vault refused to read ${entry}: the token is wrong, has expired or lacks a policy for it`,
    404: `Vault has no entry ${entry}, or that version of it is deleted`,
    503: 'Vault is sealed or down for maintenance',
  };
  const retryable = status === 412 || status === 429 || status >= 500;
  return new TaskError(reasons[status] ?? `Vault answered ${status} for ${entry}`, {
    code: status === 200 ? 'BAD_REPLY' : codeOfStatus(status),
    retryable,
  });
}
