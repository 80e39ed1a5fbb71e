export type { Duration, Execution, Issue, Page, Permission, StoredFile } from '@stepwell/model';
export { z } from 'zod';
export type { Untyped } from './bridge.ts';
export type { ChildHandle, WaitOptions } from './children.ts';
export type { DeployOptions, ModuleInput, OperateOptions } from './deploy.ts';
export type { Callback, EventOptions } from './events.ts';
export type { LockOptions } from './locks.ts';
export type { MapOptions } from './map.ts';
export type { MessageAnswer, MessageRequest, MessageResponse } from './messages.ts';
export type { ChildCallOptions, RetryOptions, RoleChoice, StartOptions } from './options.ts';
export type {
  ExecutionHandle,
  FileHandle,
  IdentityHandle,
  RecordHandle,
  RoleHandle,
  SettingHandle,
} from './records.ts';
export type { WebhookResponse } from './respond.ts';
export type { Context } from './run-flow.ts';
export type { Calendar, CalendarRange, CalendarRule, SchedulerInput, Tick, TickOptions } from './scheduling.ts';
export type { Self } from './self.ts';
export type { ListFilter, System } from './system.ts';
export type { TaskInput, TaskOutput, Tasks } from './task-types.ts';
export type { Mail, UserHandle } from './user.ts';
export * from './values.ts';
