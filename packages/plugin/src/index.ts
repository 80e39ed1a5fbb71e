import { shareErrorClasses } from './shared-errors.ts';

export { HttpClient, type HttpReply, type HttpRequest, openSocket } from '@stepwell/connectors';
export {
  type Duration,
  defineTask,
  durationSchema,
  type Endpoint,
  ExtraInputError,
  InvalidInputError,
  type Json,
  LimitExceededError,
  MissingInputError,
  PermissionDeniedError,
  parseDuration,
  parseInput,
  ResourceNotFoundError,
  Shutdown,
  StepwellError,
  type StoredFile,
  type TaskContext,
  TaskError,
  type TaskSignature,
  type TaskType,
  TimeoutExceededError,
} from '@stepwell/model';
export { z } from 'zod';
export { type MockContext, mockContext, runTask } from './mock-context.ts';
export { NonRecoverableError, RecoverableError } from './task-errors.ts';

shareErrorClasses();
