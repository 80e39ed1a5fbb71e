// All that is compiled into a flow's bundle. Zod is not: only a flow that uses it while running pays for it.
export {
  ApprovalRequiredError,
  CompileError,
  ConflictError,
  DependencyFailedError,
  DependencyTimeoutError,
  ExecutionCancel,
  ExecutionError,
  ExecutionSuccess,
  ExtraInputError,
  InternalError,
  InterruptedError,
  InvalidInputError,
  LifecycleSignal,
  LimitExceededError,
  LockTimeoutError,
  MessageRejectedError,
  MessageResponseTimeoutError,
  MissingInputError,
  PermissionDeniedError,
  PolicyRefusedError,
  QuotaExceededError,
  ResourceNotFoundError,
  SchemaValidationError,
  StepwellError,
  TaskError,
  TimeoutExceededError,
  VersionConflictError,
} from '@stepwell/model';
export { callServer } from './deploy.ts';
export { runFlow } from './run-flow.ts';
export { secret } from './secret.ts';
