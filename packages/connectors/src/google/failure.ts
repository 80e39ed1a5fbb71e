import { LIMITS, shorten, TaskError } from '@stepwell/model';
import { z } from 'zod';
import { jsonObjectIn } from '../http/api-schemas.ts';
import type { HttpReply } from '../http/http-client.ts';
import { readBytes } from '../http/read-bytes.ts';
import { describeStatus, retryAdvice } from '../http/status.ts';

const errorSchema = z
  .object({
    message: z.string(),
    status: z.string(),
    errors: z.array(z.object({ reason: z.string().optional() })),
    details: z.array(z.object({ retryDelay: z.string().optional() })),
  })
  .partial()
  .catch({});

/** Older APIs give only a reason of their own, and no canonical status. */
const STATUSES: Record<number, string> = {
  400: 'INVALID_ARGUMENT',
  401: 'UNAUTHENTICATED',
  403: 'PERMISSION_DENIED',
  404: 'NOT_FOUND',
  409: 'CONFLICT',
  412: 'FAILED_PRECONDITION',
  429: 'RESOURCE_EXHAUSTED',
  503: 'UNAVAILABLE',
};

export async function failureOf({ status, headers, body }: HttpReply, action: string): Promise<TaskError> {
  const result = jsonObjectIn((await readBytes(body, LIMITS.valueBytes)).toString()) ?? null;
  const error = errorSchema.parse(result?.error);
  const advice = retryAdvice(status, headers);
  // Compute Engine, Drive and others answer 403 to too many requests.
  const isThrottled = error.errors?.some(({ reason = '' }) => /^(user)?rateLimitExceeded$/i.test(reason));
  const code = isThrottled ? 'RESOURCE_EXHAUSTED' : (error.status ?? STATUSES[status] ?? 'API_ERROR');
  const delay = Number.parseFloat(error.details?.find(({ retryDelay }) => retryDelay)?.retryDelay ?? '');
  const detail = error.message ? `: ${shorten(error.message, 2000)}` : '';
  return new TaskError(`${action} failed with ${describeStatus(status)}${detail}`, {
    code,
    retryable: isThrottled || code === 'ABORTED' || (advice.retryable && status !== 501),
    retryAfterMs: delay >= 0 ? Math.ceil(delay * 1000) : advice.retryAfterMs,
    output: { result, pages: 0 },
  });
}
