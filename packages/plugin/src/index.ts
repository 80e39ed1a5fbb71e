import { shareErrorClasses } from './shared-errors.ts';

export { openSocket } from '@stepwell/connectors';
export {
  defineTask,
  durationSchema,
  type Endpoint,
  InvalidInputError,
  type Json,
  parseDuration,
  parseInput,
  ResourceNotFoundError,
  Shutdown,
  type TaskContext,
  TaskError,
  type TaskSignature,
  type TaskType,
} from '@stepwell/model';
export { z } from 'zod';
export { HttpClient, type HttpReply, type HttpRequest } from './http-client.ts';
export { type MockContext, mockContext, runTask } from './mock-context.ts';
export { NonRecoverableError, RecoverableError } from './task-errors.ts';

shareErrorClasses();
