import type { ActorReference, ErrorRecord, ExecutionStatus, ExecutionType, Json, Outcome } from '@stepwell/model';
import { decode, encode } from '../schema.ts';

/** A role that an execution holds, and the identity whose own rights it rests on. */
export interface Grant {
  roleId: string;
  name: string;
  propagate: boolean;
  /** Null when Stepwell itself gave it. */
  sponsorId: string | null;
  /** Whether the sponsor had this very role, as opposed to others with all its permissions. */
  held: boolean;
}

/** What no query asks about. */
export interface ExecutionDetails {
  key?: string;
  calledFrom?: string;
  runtime?: number;
  commit?: string;
  /** How long a flow may run. */
  timeoutMs?: number;
  /** What it is held for: a time, another execution's end, a free place among so many. */
  startAt?: number;
  startAfter?: string;
  queueLimit?: number;
  /** It was started whatever the concurrency limit and maintenance mode said. */
  forced?: boolean;
  /** A flow of its tree has answered the webhook's caller. */
  hasReplied?: boolean;
  /** Of a run that a schedule started. */
  tick?: { scheduledAt: string; iteration: number };
  /** The worker group of a task. */
  group?: string;
  /** The group of the tasks below a flow that name none. */
  taskGroup?: string;
  /** When a task that failed is tried again. */
  retryAt?: number;
  /** How many of a task's attempts count against its `retry` option. */
  failures?: number;
  /** A hash of the request that gave the unique key, to notice another request with the same key. */
  requestHash?: string;
  /** The earlier execution whose steps it reuses, up to the one below it that `from` names. */
  retry?: { of: string; from?: string };
  /** The execution whose key and events it shares: the first of its line of retries. */
  seedId?: string;
  /** It did not run: this earlier execution's result stands for it. */
  reusedFrom?: string;
  paused?: boolean;
  /** What a paused flow was waiting for. */
  waitsFor?: string | null;
  /** Its part in a deployment: the whole, one job of its plan, or the flow of a module. */
  deployment?: { id: string; part: 'walk' | 'node' | 'operation'; job?: number };
  /** Stands in a log before its lines and those of all below it, in place of their names. */
  logLabel?: string;
  /** Why the execution is being stopped. */
  stop?: Outcome;
}

/** An execution without its large values. */
export interface ExecutionHead {
  seq: number;
  id: string;
  type: ExecutionType;
  name: string;
  flow: string | null;
  flowVersion: number | null;
  bundleHash: string | null;
  taskType: string | null;
  project: string;
  parentId: string | null;
  rootId: string;
  /** The place of its command among the parent's. */
  position: number | null;
  depth: number;
  detached: boolean;
  status: ExecutionStatus;
  statusMessage: string | null;
  /** Queued, and not to be started yet. */
  held: boolean;
  attempt: number;
  /** The process whose attempt has claimed a task. */
  owner: string | null;
  /** Children from before this position are no longer wanted. */
  fence: number;
  /** When the reconciler has to look at it, such as at the end of a cancel's grace period. */
  deadline: number | null;
  /** The key that the execution's own key derives from. */
  keyNumber: number;
  /** At most one execution has it. */
  uniqueKey: string | null;
  /** Executions with one key share a concurrency limit. */
  queueKey: string | null;
  /** What started the root of its tree. */
  triggerType: string;
  triggerId: string;
  createdBy: ActorReference;
  grants: Grant[];
  details: ExecutionDetails;
  createdAt: number;
  startedAt: number | null;
  endedAt: number | null;
}

export interface ExecutionValues {
  /** Encrypted: what a task's next attempt needs. */
  sealed: string | null;
  input: Json;
  output: Json;
  error: ErrorRecord | null;
}

export type StoredExecution = ExecutionHead & ExecutionValues;

export const HEAD_COLUMNS = [
  'seq',
  'id',
  'type',
  'name',
  'flow',
  'flowVersion',
  'bundleHash',
  'taskType',
  'project',
  'parentId',
  'rootId',
  'position',
  'depth',
  'detached',
  'status',
  'held',
  'statusMessage',
  'attempt',
  'owner',
  'fence',
  'deadline',
  'keyNumber',
  'uniqueKey',
  'queueKey',
  'triggerType',
  'triggerId',
  'createdBy',
  'grants',
  'details',
  'createdAt',
  'startedAt',
  'endedAt',
] as const satisfies (keyof ExecutionHead)[];

const ENCODED = ['name', 'statusMessage', 'createdBy', 'grants', 'details', 'error', 'input', 'output'];

const FLAGS = ['detached', 'held'];

export function toRow<Row>(fields: Partial<StoredExecution>): Row {
  const row: Record<string, unknown> = { ...fields };
  for (const column of ENCODED) if (column in row) row[column] = encode(row[column]);
  for (const column of FLAGS) if (column in row) row[column] = Number(row[column]);
  return row as Row;
}

export function fromRow<Execution extends ExecutionHead>(row: object): Execution {
  const fields: Record<string, unknown> = { ...row };
  for (const column of ENCODED) {
    const text = fields[column];
    if (column in fields) fields[column] = typeof text === 'string' ? decode(text) : undefined;
  }
  for (const column of FLAGS) if (column in fields) fields[column] = fields[column] === 1;
  return fields as Execution;
}
