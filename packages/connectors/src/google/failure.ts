import { LIMITS, shorten, TaskError } from '@stepwell/model';
import { z } from 'zod';
import type { HttpReply } from '../http/http-client.ts';
import { readBytes } from '../http/read-bytes.ts';
import { jsonObjectIn } from '../http/schemas.ts';
import { codeOfStatus, describeStatus, retryAdvice } from '../http/status.ts';

const errorSchema = z
  .object({
    message: z.string(),
    status: z.string(),
    errors: z.array(z.object({ reason: z.string().optional() })),
    details: z.array(z.object({ retryDelay: z.string().optional() })),
  })
  .partial()
  .catch({});

export async function failureOf({ status, headers, body }: HttpReply, action: string): Promise<TaskError> {
  const result = jsonObjectIn((await readBytes(body, LIMITS.valueBytes)).toString()) ?? null;
  const error = errorSchema.parse(result?.error);
  const advice = retryAdvice(status, headers);
  // Compute Engine, Drive and others answer 403 to too many requests.
  const isThrottled = error.errors?.some(({ reason = '' }) => /^(user)?rateLimitExceeded$/i.test(reason));
  const code = isThrottled ? 'THROTTLED' : codeOfStatus(status);
  const delay = Number.parseFloat(error.details?.find(({ retryDelay }) => retryDelay)?.retryDelay ?? '');
  const detail = error.message ? `: ${shorten(error.message, 2000)}` : '';
  return new TaskError(`${action} failed with ${describeStatus(status)}${detail}`, {
    code,
    retryable: isThrottled || error.status === 'ABORTED' || (advice.retryable && status !== 501),
    retryAfterMs: delay >= 0 ? Math.ceil(delay * 1000) : advice.retryAfterMs,
    output: { result, pages: 0 },
  });
}
