/** One thing that is wrong with a value or a source file. */
export interface Issue {
  /** The field, such as `servers.0.port`. Empty for the value as a whole. */
  path?: string;
  message: string;
  file?: string;
  line?: number;
  column?: number;
}

export interface StepwellErrorOptions {
  cause?: unknown;
  issues?: Issue[];
}

/** The parent of every error that Stepwell throws. */
export class StepwellError extends Error {
  override name = 'StepwellError';
  /** What is wrong, field by field, where that is known. */
  declare readonly issues?: Issue[];

  constructor(message: string, options: StepwellErrorOptions = {}) {
    super(message, options.cause === undefined ? undefined : { cause: options.cause });
    if (options.issues) this.issues = options.issues;
  }
}

/** A fault in Stepwell itself. */
export class InternalError extends StepwellError {
  override name = 'InternalError';
}

/** The caller's roles lack the permission that the message names. */
export class PermissionDeniedError extends StepwellError {
  override name = 'PermissionDeniedError';
}

/** A policy does not allow it, or is broken. */
export class PolicyRefusedError extends PermissionDeniedError {
  override name = 'PolicyRefusedError';
}

export class QuotaExceededError extends PermissionDeniedError {
  override name = 'QuotaExceededError';
}

/** A policy holds the request back until people approve it. */
export class ApprovalRequiredError extends PermissionDeniedError {
  override name = 'ApprovalRequiredError';
  /**
   * The ids of the approvals that it waits for. Only the server knows them.
   * @internal
   */
  declare readonly approvals?: string[];

  constructor(message: string, approvals: string[]) {
    super(message);
    this.approvals = approvals;
  }
}

export class ResourceNotFoundError extends StepwellError {
  override name = 'ResourceNotFoundError';
}

/** The change does not fit the present state: the name is taken, or another record needs this one. */
export class ConflictError extends StepwellError {
  override name = 'ConflictError';
}

/** The record changed after the version that the caller read. */
export class VersionConflictError extends ConflictError {
  override name = 'VersionConflictError';
}

/** A child execution did not succeed. `cause` is the child's own error. */
export class DependencyFailedError extends StepwellError {
  override name = 'DependencyFailedError';
  /** The child's id. */
  declare readonly executionId: string;
  /** What the child had put out when it ended, such as the body of a 500 reply. */
  declare readonly output: unknown;
  declare readonly cause: Error;
}

export class TimeoutExceededError extends StepwellError {
  override name = 'TimeoutExceededError';
}

export class LockTimeoutError extends TimeoutExceededError {
  override name = 'LockTimeoutError';
}

export class DependencyTimeoutError extends TimeoutExceededError {
  override name = 'DependencyTimeoutError';
}

export class MessageResponseTimeoutError extends TimeoutExceededError {
  override name = 'MessageResponseTimeoutError';
}

/** A person was asked, and said no. */
export class MessageRejectedError extends StepwellError {
  override name = 'MessageRejectedError';
}

export class MissingInputError extends StepwellError {
  override name = 'MissingInputError';
}

export class InvalidInputError extends StepwellError {
  override name = 'InvalidInputError';
}

export class ExtraInputError extends StepwellError {
  override name = 'ExtraInputError';
}

export class SchemaValidationError extends StepwellError {
  override name = 'SchemaValidationError';
}

/** A flow's source does not compile. `issues` give file, line and column. */
export class CompileError extends StepwellError {
  override name = 'CompileError';
}

/** One of the stated limits was passed; the message names it. */
export class LimitExceededError extends StepwellError {
  override name = 'LimitExceededError';
}

/** A task was cut off while it acted, so its effect may or may not have happened. */
export class InterruptedError extends StepwellError {
  override name = 'InterruptedError';
}

export interface TaskErrorOptions extends StepwellErrorOptions {
  /** A stable word for the cause, such as `UNKNOWN_HOST`. */
  code: string;
  /** Whether another try could succeed. Default: false. */
  retryable?: boolean;
  /** The least wait before another try, where the other side named one. */
  retryAfterMs?: number;
  /** What the task had gathered when it failed. It becomes the failed execution's output. */
  output?: unknown;
}

/** The system that a task talks to refused, failed or could not be reached. */
export class TaskError extends StepwellError {
  override name = 'TaskError';
  readonly code: string;
  readonly retryable: boolean;
  readonly retryAfterMs?: number;
  readonly output?: unknown;

  constructor(message: string, options: TaskErrorOptions) {
    super(message, options);
    this.code = options.code;
    this.retryable = options.retryable ?? false;
    this.retryAfterMs = options.retryAfterMs;
    this.output = options.output;
  }
}

/** The property by which a thrown value says that it ends the execution; its value is the status. */
export const ENDS_WITH = 'stepwell.endsWith';

/** Ends an execution. No `catch` sees one thrown; a parent meets its child's as `cause`. */
export class LifecycleSignal extends StepwellError {
  override name = 'LifecycleSignal';
}

export class ExecutionCancel extends LifecycleSignal {
  override name = 'ExecutionCancel';
  /** @internal */
  get [ENDS_WITH]() {
    return 'ENDED_CANCELLED';
  }
}

export class ExecutionError extends LifecycleSignal {
  override name = 'ExecutionError';
  /** @internal */
  get [ENDS_WITH]() {
    return 'ENDED_ERROR';
  }
}

export class ExecutionSuccess extends LifecycleSignal {
  override name = 'ExecutionSuccess';
  /** @internal */
  get [ENDS_WITH]() {
    return 'ENDED_SUCCESS';
  }
}
