import { LimitExceededError } from './errors.ts';
import { formatBytes } from './limits.ts';

/** A limit on size, which HTTP has a status of its own for. To a flow it is a LimitExceededError like any other. */
export class TooLargeError extends LimitExceededError {
  constructor(subject: string, limitBytes: number, more = '') {
    super(`${subject} is larger than the limit of ${formatBytes(limitBytes)}${more}`);
  }
}
