import { STATUS_CODES } from 'node:http';

/** Such as `404 Not Found`. */
export function describeStatus(status: number): string {
  return `${status} ${STATUS_CODES[status] ?? ''}`.trim();
}

const CAUSES: Record<number, string> = {
  400: 'INVALID_REQUEST',
  401: 'AUTHENTICATION_FAILED',
  403: 'PERMISSION_DENIED',
  404: 'NOT_FOUND',
  409: 'CONFLICT',
  412: 'CONFLICT',
  422: 'INVALID_REQUEST',
  429: 'THROTTLED',
};

/** The code of an API's refusal, so that one cause has one code whichever API it is. */
export function codeOfStatus(status: number): string {
  return CAUSES[status] ?? 'UNEXPECTED_STATUS';
}

/** Options for the TaskError about an OAuth server that gave no token. It answers 400 to most wrong credentials. */
export function tokenRefusal(status: number, headers: Record<string, string | undefined>) {
  const advice = retryAdvice(status, headers);
  return { code: advice.retryable ? codeOfStatus(status) : 'AUTHENTICATION_FAILED', ...advice };
}

/** Whether and when a request that got this reply is worth another try, as options for a TaskError. */
export function retryAdvice(status: number, headers: Record<string, string | undefined>) {
  return { retryable: status >= 500 || [408, 425, 429].includes(status), retryAfterMs: retryAfterMs(headers) };
}

function retryAfterMs(headers: Record<string, string | undefined>): number | undefined {
  const value = headers['retry-after']?.trim() ?? '';
  if (/^\d{1,10}(\.\d+)?$/.test(value)) return Math.ceil(Number(value) * 1000);
  const time = parseHttpDate(value);
  // Measured on the server's own clock where it is given, since ours may differ.
  return time === undefined ? undefined : Math.max(0, time - (parseHttpDate(headers.date ?? '') ?? Date.now()));
}

function parseHttpDate(text: string): number | undefined {
  if (!/\d\d:\d\d:\d\d/.test(text)) return undefined;
  // The asctime form ends in the year and names no zone, but is in GMT like the others.
  const time = Date.parse(/ \d{4}$/.test(text) ? `${text} GMT` : text);
  return Number.isNaN(time) ? undefined : time;
}
