import { LIMITS, shorten, TaskError } from '@stepwell/model';
import type { HttpReply } from '../http/http-client.ts';
import { readBytes } from '../http/read-bytes.ts';
import { jsonObjectIn } from '../http/schemas.ts';
import { codeOfStatus, describeStatus, retryAdvice } from '../http/status.ts';

const OWN_CODES: Record<number, string> = { 410: 'EXPIRED', 415: 'UNSUPPORTED_MEDIA_TYPE' };

/** The server answers an apply or a strategic patch that it cannot make sense of with a 500 and such words. */
const BAD_CHANGE = [
  /failed to create typed (patch|live) object/,
  /failed to convert new object .* unable to convert unstructured object/,
  /does not contain declared merge key/,
  /list element types are not identical/,
  /unknown patch type/,
];

/** After a merge this is the whole object, which may be a Secret and would push the cause out of the message. */
const QUOTED_PATCH = /^ *"" is invalid: patch: Invalid value: "[^"\\]*(?:\\.[^"\\]*)*"/;

/** The error for a reply that is no success. */
export async function failureOf({ status, headers, body }: HttpReply): Promise<TaskError> {
  const said = jsonObjectIn((await readBytes(body, LIMITS.valueBytes)).toString())?.message;
  const detail =
    typeof said === 'string' ? `: ${shorten(said.replace(QUOTED_PATCH, 'The patch is invalid'), 2000)}` : '';
  const hint = status === 401 ? '. The token or client certificate is wrong, expired or missing' : '';
  const message = `Kubernetes answered ${describeStatus(status)}${detail}${hint}`;
  if (BAD_CHANGE.some((words) => words.test(detail))) return new TaskError(message, { code: 'INVALID_REQUEST' });
  return new TaskError(message, { code: OWN_CODES[status] ?? codeOfStatus(status), ...retryAdvice(status, headers) });
}
