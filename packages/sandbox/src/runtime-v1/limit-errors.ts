import { formatBytes, LIMITS, LimitExceededError } from '@stepwell/model';

export function computeLimitError(): LimitExceededError {
  return new LimitExceededError(
    `The flow passed the limit of ${LIMITS.computeMs / 1000} s of computing time between two awaits of a task, ` +
      'a record or a timer. Look for an endless loop, or move heavy work into a task',
  );
}

export function memoryLimitError(): LimitExceededError {
  return new LimitExceededError(
    `The flow ran out of memory: the limit is ${formatBytes(LIMITS.memoryBytes)}. Keep large data in files`,
  );
}

export function stackLimitError(): LimitExceededError {
  return new LimitExceededError(
    'The flow passed the limit of the call stack. Look for endless recursion, or a value that is nested very deeply',
  );
}
