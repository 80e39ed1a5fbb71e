import type { ErrorRecord } from './error-record.ts';

export const ACTIVE_STATUSES = ['QUEUED', 'RUNNING', 'WAITING', 'PAUSED', 'CANCELLING'] as const;
export const ENDED_STATUSES = ['ENDED_SUCCESS', 'ENDED_ERROR', 'ENDED_CANCELLED'] as const;

export type EndedStatus = (typeof ENDED_STATUSES)[number];
export type ExecutionStatus = (typeof ACTIVE_STATUSES)[number] | EndedStatus;
export type ExecutionType = 'FLOW' | 'TASK' | 'SCHEDULER';

export function isEnded(status: string): status is EndedStatus {
  return status.startsWith('ENDED_');
}

/** How an execution ended. */
export interface Outcome {
  status: EndedStatus;
  message?: string;
  output?: unknown;
  error?: ErrorRecord;
}

/** Who did something: a user, an execution, a webhook, or Stepwell itself. */
export interface ActorReference {
  type: string;
  id: string;
  name: string;
}

export interface RoleAssignment {
  name: string;
  /** Whether the executions that this identity starts get the role too. */
  propagate: boolean;
}

export interface Execution {
  id: string;
  /** The flow's name or the task's type, unless the caller gave another. Not unique. */
  name: string;
  type: ExecutionType;
  flow: string | null;
  flowVersion: number | null;
  /** The Git commit that the flow came from. */
  commit: string | null;
  taskType: string | null;
  project: string;
  parentId: string | null;
  rootId: string;
  key: string | null;
  detached: boolean;
  status: ExecutionStatus;
  statusMessage: string | null;
  /** How many times a task has been tried. */
  attempt: number;
  /** The line in the parent's source that started this execution, as `file:line:column`. */
  calledFrom: string | null;
  /** The execution that it is a retry of. */
  retryOf: string | null;
  /** Set if it did not run, because this earlier execution had succeeded in its place. */
  reusedFrom: string | null;
  roles: RoleAssignment[];
  /** A list leaves `input`, `output` and `error` out where they are large. */
  input?: unknown;
  output?: unknown;
  error?: ErrorRecord | null;
  /** What started the root of its tree: a user, a webhook, a schedule. */
  trigger: {
    type: string;
    id: string;
    /** Of a run that a schedule started: when it was due, and its number, from 1. */
    scheduledAt?: string;
    iteration?: number;
  };
  createdBy: ActorReference;
  createdAt: string;
  startedAt: string | null;
  endedAt: string | null;
}

/** What a tree or a strip of outcomes shows of an execution. */
export type ExecutionSummary = Pick<
  Execution,
  | 'id'
  | 'name'
  | 'type'
  | 'taskType'
  | 'parentId'
  | 'detached'
  | 'status'
  | 'statusMessage'
  | 'attempt'
  | 'reusedFrom'
  | 'createdAt'
  | 'startedAt'
  | 'endedAt'
>;

export const LOG_LEVELS = ['debug', 'info', 'warn', 'error'] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

export interface LogLine {
  /** A cursor: later lines have higher ids. */
  id: number;
  executionId: string;
  at: string;
  level: LogLevel;
  message: string;
}
