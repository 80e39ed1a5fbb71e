import type { Issue } from '@stepwell/model';

export const API = '/api/v1';

export type Query = Record<string, string | number | boolean | string[] | undefined>;

/** A problem that the server answered with. Status 0: it did not answer. */
export class ApiError extends Error {
  override name = 'ApiError';
  readonly status: number;
  readonly issues: Issue[];
  /** The ids of those that a policy holds the request back for. */
  readonly approvals: string[];

  constructor(status: number, message: string, issues: Issue[] = [], approvals: string[] = []) {
    super(message);
    this.status = status;
    this.issues = issues;
    this.approvals = approvals;
  }
}

export interface RequestOptions {
  query?: Query;
  /** Sent as JSON, unless it is a Blob. */
  body?: unknown;
  /** The change is refused if the record has another version by now. */
  version?: number;
  csrfToken?: string;
}

export async function request<Reply>(method: string, path: string, options: RequestOptions = {}): Promise<Reply> {
  const { query = {}, body, version, csrfToken } = options;
  const isJson = body !== undefined && !(body instanceof Blob);
  const response = await fetch(`${API}${path}${queryString(query)}`, {
    method,
    body: isJson ? JSON.stringify(body) : (body as Blob | undefined),
    headers: {
      ...(isJson && { 'Content-Type': 'application/json' }),
      ...(csrfToken && { 'X-CSRF-Token': csrfToken }),
      ...(version !== undefined && { 'If-Match': `"${version}"` }),
    },
  }).catch(() => {
    throw new ApiError(0, 'The server does not answer');
  });
  if (response.ok) return response.status === 204 ? (undefined as Reply) : response.json();
  // A proxy's error page is no problem document.
  const problem = await response.json().catch(() => ({}));
  throw new ApiError(
    response.status,
    problem.detail ?? `The server answered ${response.status}`,
    problem.issues,
    problem.approvals,
  );
}

/** With its question mark, and without the values that are empty. */
export function queryString(query: Query): string {
  const pairs = Object.entries(query).flatMap(([name, values]) =>
    [values].flat().flatMap((value) => (value === undefined || value === '' ? [] : [[name, String(value)]])),
  );
  return pairs.length > 0 ? `?${new URLSearchParams(pairs)}` : '';
}

/** Each part becomes one segment, whatever it holds. */
export function pathOf(...parts: string[]): string {
  return parts.map((part) => `/${encodeURIComponent(part)}`).join('');
}
