import { type ChildResult, DependencyFailedError, type ErrorRecord, fromErrorRecord } from '@stepwell/model';

/** A task that ends with one of these was wrongly called, so the caller gets the error itself. */
const REFUSALS = [
  'MissingInputError',
  'InvalidInputError',
  'ExtraInputError',
  'PermissionDeniedError',
  'ResourceNotFoundError',
];

/** The child's output, or the error that its caller should see. */
export function outputOf<Output>(child: ChildResult, stack: string): Output {
  if (child.status === 'ENDED_SUCCESS') return child.output as Output;

  const cancelled = child.status === 'ENDED_CANCELLED';
  const record: ErrorRecord = child.error ?? { name: 'ExecutionCancel', message: child.message ?? 'Cancelled' };
  const cause = fromErrorRecord({ stack: '', ...record });
  if (child.type === 'TASK' && REFUSALS.includes(record.name)) throw Object.assign(cause, { stack });

  const subject = `${child.type === 'TASK' ? 'Task' : 'Flow'} ${child.name}`;
  const message = cancelled ? `${subject} was cancelled` : `${subject} failed: ${rootCause(record).message}`;
  const error = new DependencyFailedError(message, { cause });
  throw Object.assign(error, { stack, executionId: child.id, output: child.output });
}

function rootCause(error: ErrorRecord): ErrorRecord {
  return error.name === 'DependencyFailedError' && error.cause ? rootCause(error.cause) : error;
}
