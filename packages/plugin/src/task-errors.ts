import { type Duration, parseDuration, TaskError } from '@stepwell/model';

interface FailureOptions {
  /** A stable word for the cause, which a flow reads as `error.cause.code`. */
  code?: string;
  cause?: unknown;
  /** What the task had gathered. It becomes the failed execution's output. */
  output?: unknown;
}

/** Another try could succeed. There is one if the call has a `retry` option with tries left. A flow sees a TaskError. */
export class RecoverableError extends TaskError {
  constructor(message: string, { retryAfter, ...options }: FailureOptions & { retryAfter?: Duration } = {}) {
    const retryAfterMs = retryAfter === undefined ? undefined : parseDuration(retryAfter, 'retryAfter');
    super(message, { ...options, code: options.code ?? 'FAILED', retryable: true, retryAfterMs });
  }
}

/** Another try would fail the same way, so there is none, whatever `retry` says. A flow sees a TaskError. */
export class NonRecoverableError extends TaskError {
  constructor(message: string, options: FailureOptions = {}) {
    super(message, { ...options, code: options.code ?? 'FAILED', retryable: false });
  }
}
